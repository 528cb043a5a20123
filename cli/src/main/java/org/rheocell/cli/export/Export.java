package org.rheocell.cli.export;

import java.nio.file.Path;
import java.util.List;
import org.rheocell.config.ReplicateId;
import org.rheocell.persistence.results.Results;

/** One format of the export command. */
public interface Export {
    /** Writes these replicates into a directory, and returns the number of their saved tissues. With none, it writes nothing. */
    int write(Results results, List<ReplicateId> replicates, Path target);
}
