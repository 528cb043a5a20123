package org.rheocell.formats;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** The kinds of {@link Finding}. docs/findings.md explains each. Scripts match them, so none may be renamed. */
public enum Code {
    INPUT_DOUBT,
    MIXED_VERSIONS,
    MIXED_AREAS,
    SADDLE,
    EQUAL_REPLICATES,
    THIN_BOX,
    SHORT_STEPS,
    FEW_SAMPLES,
    IDLE_KEY,
    FEEBLE_PROPULSION,
    CROWDED_TURNOVER,
    TYPES_OVERRIDDEN,
    SUBSTRATE_DRAG,
    TENSE_WOUND,
    STRESSED_START,
    FAR_PLACE,
    EMPTY_REGION,
    NOT_CARRIED_OVER,
    START_CHANGED,
    PLUGIN,
    UNBALANCED_START,
    SHORT_EDGES,
    EMPTY_ABLATION,
    ABLATION_AT_RIM,
    CUT_LOST,
    NO_TRIANGLES,
    JAMMED,
    TEARING,
    CELLS_LOST,
    TURNOVER_RATE,
    TURNOVER_DRIFT,
    FAILED_REPLICATES,
    TARGET_MISSED,
    UNUSED_SOURCE,
    UNDETERMINED,
    NO_ERRORS,
    POOR_FIT,
    EXTRAPOLATION,
    OTHER_TISSUE,
    MOVIE_FLAW,
    UNBALANCED_IMAGE,
    NO_TENSION_LAW,
    CALIBRATION_DOUBT;

    public Finding of(String message) {
        return new Finding(this, message, Optional.empty(), OptionalInt.empty());
    }

    /** About a key of the experiment. */
    public Finding of(Object key, String message) {
        return new Finding(this, message, Optional.of(key.toString()), OptionalInt.empty());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
