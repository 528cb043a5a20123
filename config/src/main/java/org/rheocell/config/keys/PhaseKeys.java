package org.rheocell.config.keys;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.keys.KeyList.Item;

/** The keys of a protocol's phases, in the order in which they are written. */
public final class PhaseKeys {
    public static final KeyList LIST = new KeyList("protocol", "phases", Limits.PHASES);

    public static final double USUAL_STEP = 0.002;

    public static final Item<String> TYPE = LIST.declare(
            "type",
            new Key.Choice(List.of("constant", "oscillatory", "quasistatic", "rest", "stress", "table")),
            null,
            "The kind of phase");
    public static final Item<Double> RATE = LIST.declare("rate", Key.ANY, null, "Shear rate, of either sign");
    public static final Item<Double> STRAIN =
            LIST.declare("strain", Key.ANY, null, "Strain to add; give this or duration");
    public static final Item<Double> STEP = LIST.declare(
            "step",
            new Key.Real(0, true, 0.1),
            null,
            "The most strain between two quasistatic minima (default: " + USUAL_STEP + ")");
    public static final Item<Double> AMPLITUDE = LIST.declare("amplitude", Key.ANY, null, "Strain amplitude");
    public static final Item<Double> OMEGA = LIST.declare("omega", Key.POSITIVE, null, "Angular frequency");
    public static final Item<Double> CYCLES = LIST.declare("cycles", Key.POSITIVE, null, "Number of periods");
    public static final Item<Double> STRESS = LIST.declare("stress", Key.ANY, null, "The stress σ to hold");
    public static final Item<DataFile> FILE = LIST.declare(
            "file",
            new Key.FileName<>(DataFile.class),
            null,
            "A table with the columns t and gamma, relative to this file");
    public static final Item<Object> TIME_COLUMN = LIST.declare(
            "timeColumn", new Key.Label(), null, "The heading of the table's time, if it is not recognised");
    public static final Item<Object> STRAIN_COLUMN =
            LIST.declare("strainColumn", new Key.Label(), null, "Likewise for its strain");
    public static final Item<Object> AXIS = LIST.declare(
            "axis",
            new Key.RealOr(new Key.Real(-180, false, 180), "auto"),
            null,
            "Degrees from x of the axis along which a table with gamma_xy is followed (default: auto, its net strain's)");
    public static final Item<Double> TIME_SCALE = LIST.declare(
            "timeScale",
            new Key.Real(1 / Key.LARGEST, false, Key.LARGEST),
            null,
            "Multiplies the table's times (default: 1)");
    public static final Item<Double> STRAIN_SCALE = LIST.declare(
            "strainScale", Key.ANY, null, "Multiplies its strains, as fractions; 0.5 for a rheometer's (default: 1)");
    public static final Item<Double> STRESS_SCALE = LIST.declare(
            "stressScale", Key.ANY, null, "Multiplies its stresses, which are then compared with the simulation's");
    public static final Item<Double> DURATION = LIST.declare("duration", Key.POSITIVE, null, "Length in time");
    public static final Item<Long> SAMPLES = LIST.declare(
            "samples",
            new Key.Whole(1, Limits.SAMPLES),
            null,
            "Sampling intervals in this phase, instead of output.samples");
    public static final Item<Double> FIRST_SAMPLE = LIST.declare(
            "firstSample", Key.POSITIVE, null, "Space the samples logarithmically, from this time in the phase on");

    public static final RegionKeys ABLATE = new RegionKeys(LIST, "ablate");
    public static final Item<Double> CUT_X = LIST.declare(
            "cut.x", Key.ANY, null, "Cut the interface nearest to this point, from the middle of the tissue");
    public static final Item<Double> CUT_Y = LIST.declare("cut.y", Key.ANY, null, "Likewise");

    /** The keys that each type of phase takes, besides {@link #IN_EVERY_PHASE}. */
    public static final Map<String, List<Item<?>>> BY_TYPE = new TreeMap<>(Map.of(
            "constant",
            List.of(RATE, STRAIN, DURATION),
            "quasistatic",
            List.of(STRAIN, STEP),
            "rest",
            List.of(DURATION),
            "stress",
            List.of(STRESS, DURATION),
            "table",
            List.of(FILE, TIME_COLUMN, STRAIN_COLUMN, AXIS, TIME_SCALE, STRAIN_SCALE, STRESS_SCALE),
            "oscillatory",
            List.of(AMPLITUDE, OMEGA, CYCLES)));

    public static final List<Item<?>> IN_EVERY_PHASE = Stream.<Item<?>>concat(
                    Stream.of(TYPE, SAMPLES, FIRST_SAMPLE, CUT_X, CUT_Y), ABLATE.keys().stream())
            .toList();

    /** A phase needs every other key that it takes, except that a constant one has two ways to end. */
    public static final Set<Item<?>> OPTIONAL =
            Set.of(STEP, TIME_COLUMN, STRAIN_COLUMN, AXIS, TIME_SCALE, STRAIN_SCALE, STRESS_SCALE, FIRST_SAMPLE);

    private PhaseKeys() {}

    /** Whether a phase may change a general key. */
    public static boolean canBeSet(Key<?> key) {
        return key.name().matches("(model|friction|activity|noise|turnover|walls|bodyForce|forces)\\..*");
    }

    /** The key by which a phase does so. */
    public static <T> Item<T> setting(Key<T> general) {
        return new Item<>(LIST.name, new Key<>("set." + general.name(), general.type(), null, general.meaning()));
    }
}
