package org.rheocell.config.keys;

import java.util.List;
import java.util.Map;
import org.rheocell.engine.Force;

/** The forces that plug-ins add to the model, as far as keys and settings need to know them. */
public interface AddedForces {
    List<ForceKind> forces();

    /** Those that are switched on. What one throws fails its replicate. */
    List<Force> create(Settings settings);

    /** The sections of the loaded forces that are active. */
    List<String> activities(Settings settings);

    /** Whether a loaded force propels, or pushes from outside. */
    boolean needSubstrate(Settings settings);

    /** The start of the hash of each force's file, by its section. */
    Map<String, String> hashes();

    boolean isEmpty();
}
