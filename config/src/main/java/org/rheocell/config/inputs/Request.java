package org.rheocell.config.inputs;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.keys.Settings;
import org.rheocell.formats.table.StrainTables;
import org.rheocell.formats.text.Numbers;
import org.rheocell.formats.tissue.CentreTables;

/**
 * What a file is to be read as.
 *
 * @param choices the keys that choose its columns and its frame, by their last names, where they are set
 */
public record Request(Kind kind, Map<String, String> choices) {
    private static final String AXIS = "axis";
 private static final String DISORDER = "disorder";

    public enum Kind {
        TISSUE,
        STRAIN,
        /** The Q and the stress in a strain table. */
        RESPONSE;

        /** The key of the file, where a table is that of phase k. */
        Key<DataFile> file(int k) {
            return this == TISSUE ? Keys.TISSUE_FILE : PhaseKeys.FILE.at(k);
        }

        public List<Key<Object>> choices(int k) {
            return this == TISSUE
                    ? List.of(Keys.X_COLUMN, Keys.Y_COLUMN, Keys.FRAME)
                    : List.of(PhaseKeys.TIME_COLUMN.at(k), PhaseKeys.STRAIN_COLUMN.at(k), PhaseKeys.AXIS.at(k));
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Request of(Kind kind, Settings settings, int phase) {
        Map<String, String> choices = new TreeMap<>();
        kind.choices(phase).stream()
                .filter(settings::has)
                .forEach(key -> choices.put(key.name().replaceFirst(".*\\.", ""), settings.shown(key)));
        choices.remove(AXIS, "auto");
        return new Request(kind, choices);
    }

    /** With an axis, in degrees from x. */
    public Request along(double degrees) {
        return with(AXIS, Numbers.format(degrees));
    }

    /** For an image whose tiling is to be as disordered as its cells are. */
    public Request keepingDisorder() {
        return with(DISORDER, "kept");
    }

    private Request with(String choice, String value) {
        Map<String, String> more = new TreeMap<>(choices);
        more.put(choice, value);
        return new Request(kind, more);
    }

private @Nullable Double axis() {
        return choices.containsKey(AXIS) ? Double.valueOf(choices.get(AXIS)) : null;
    }

    CentreTables.Choices forCentres() {
        return new CentreTables.Choices(
                choices.get("xColumn"),
                choices.get("yColumn"),
                choices.get("frame"),
                Objects.requireNonNullElse(axis(), 0.0), choices.containsKey(DISORDER));
    }

    StrainTables.Choices forStrain() {
        return new StrainTables.Choices(choices.get("timeColumn"), choices.get("strainColumn"), axis());
    }
}
