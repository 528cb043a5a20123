package org.rheocell.config.inputs;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rheocell.formats.table.StrainTables;
import org.rheocell.formats.text.Numbers;
import org.rheocell.formats.tissue.CentreTables;

/**
 * What a file is to be read as.
 *
 * @param choices the keys that choose its columns and its frame, by their last names, where they are set
 */
public record ParseOptions(Kind kind, Map<String, String> choices) {
    private static final String AXIS = "axis";
    private static final String DISORDER = "disorder";
    private static final String MESH = "mesh";

    public enum Kind {
        TISSUE,
        STRAIN,
        /** The Q and the stress in a strain table. */
        RESPONSE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public ParseOptions {
        choices = new TreeMap<>(choices);
        choices.remove(AXIS, "auto");
    }

    /** With an axis, in degrees from x. */
    public ParseOptions along(double degrees) {
        return with(AXIS, Numbers.format(degrees));
    }

    /** For an image whose tiling is to be as disordered as its cells are. */
    public ParseOptions keepingDisorder() {
        return with(DISORDER, "kept");
    }

    /** For an image that gives an explant its own mesh. */
    public ParseOptions asExplant() {
        return with(MESH, "own");
    }

    private ParseOptions with(String choice, String value) {
        Map<String, String> more = new TreeMap<>(choices);
        more.put(choice, value);
        return new ParseOptions(kind, more);
    }

    private @Nullable Double axis() {
        return choices.containsKey(AXIS) ? Double.valueOf(choices.get(AXIS)) : null;
    }

    CentreTables.Choices forCentres() {
        return new CentreTables.Choices(
                choices.get("xColumn"),
                choices.get("yColumn"),
                choices.get("frame"),
                Objects.requireNonNullElse(axis(), 0.0),
                choices.containsKey(DISORDER),
                choices.containsKey(MESH));
    }

    public StrainTables.Choices forStrain() {
        return new StrainTables.Choices(choices.get("timeColumn"), choices.get("strainColumn"), axis());
    }
}
