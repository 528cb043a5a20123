package org.rheocell.engine.internal.migration;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.rheocell.engine.internal.state.Archive;

/**
 * Opens a stored state of any version. Versions 1 to 3, of Rheocell 0.1.0 to 0.3.0, held their values by position, and this
 * gives each its name. What a version lacks keeps its first value.
 */
public final class StateMigration {
    private static final String STEPPER = "d1 timeScale proposed lastStep windowProgress; i1 windowSteps";
    private static final String TURNOVER = "l1 random used; d1 hazardLeft; i1 credit nextId divisions deaths";
    private static final Map<String, String> MEASUREMENTS = Map.ofEntries(
            Map.entry("rheology", "d1 lastQ; l1 flips"),
            Map.entry("parts of R", "d1 lastQ; d3 smooth; d1 divisionJump deathJump"),
            Map.entry("contacts", "i1 unknown; i* earlier"),
            Map.entry("displacements", "i1 unknown steps; d3 strain; d* sums centroids starts"));

    private final ByteBuffer in;
    private final int version;
    private final Archive root = Archive.forWriting();
    private Map<String, Integer> lengths = Map.of();

    private StateMigration(byte[] bytes) {
        in = ByteBuffer.wrap(bytes);
        version = in.getInt();
        if (version < 1 || isNewer(bytes)) {
            throw new IllegalArgumentException("the stored state has version " + version
                    + ", and this engine reads 1 to " + Archive.VERSION + "; use a newer Rheocell");
        }
    }

    public static boolean isNewer(byte[] bytes) {
        return ByteBuffer.wrap(bytes).getInt() > Archive.VERSION;
    }

    private static Archive open(byte[] bytes, Consumer<StateMigration> byPosition) {
        StateMigration state = new StateMigration(bytes);
        if (state.version == Archive.VERSION) {
            return Archive.read(state.in);
        }
        byPosition.accept(state);
        return state.root.reopened();
    }

    /** The flow is the xx, xy and yy of the box's, and empty for moduli. */
    public static Archive checkpoint(byte[] bytes, int fingerprint, double... flow) {
        return open(bytes, state -> {
            // Another procedure's checkpoint may have another layout.
            if (state.root.keep("procedure", state.in.getInt()) == fingerprint) {
                state.replicate(flow);
            }
        });
    }

    public static Archive snapshot(byte[] bytes) {
        return open(bytes, state -> {
            state.mesh();
            state.values();
        });
    }

    public static Archive snapshotBesideTissue(byte[] bytes) {
        return open(bytes, state -> {
            state.take("", "i1 cellCount; d2 centre");
            state.values();
        });
    }

    private void values() {
        take("", "d1 p0; d3 flow");
        for (String table : List.of("cells", "edges")) {
            for (int left = in.getInt(); left > 0; left--) {
                root.section(table).keep(text(in.getInt()), Archive.doubles(in, in.getInt()));
            }
        }
    }

    private void mesh() {
        take("mesh", version < 3 ? "i1 cells; d4 box" : "i1 cells; d4 box; i1 faces; d2 centre");
        Archive known = root.section("mesh").reopened();
        int cells = known.keep("cells", 0);
        int faces = root.section("mesh").keep("faces", known.keep("faces", cells));
        int vertices =
                2 * (Arrays.stream(known.keep("box", new double[0])).allMatch(side -> side == 0) ? faces - 2 : faces);
        lengths = Map.of(
                "C", cells, "2C", 2 * cells, "F", faces, "2V", 2 * vertices, "E", 3 * vertices / 2, "2E", 3 * vertices);
        take("mesh", "d2V position; dC a0 p0; i2E origin next face; iF first; i2E image");
        if (version >= 2 && flag("mesh", "traits")) {
            take("mesh", "iC id mother type; dC growth");
        }
    }

    private void replicate(double[] flow) {
        mesh();
        if (version >= 3 && flow.length > 0) {
            take("", "i1 phasesBegun; l1 laterForces");
        }
        for (int k = 0, count = version < 2 ? 0 : in.getInt(); k < count; k++) {
            forceState("forces/" + k);
        }
        take("", "l1 steps; i1 nextSample");
        if (flag("", "minimising")) {
            take("minimiser", "d1 softening damping lowestEnergy residual; i1 idleSteps steps; iE flips");
            take(
                    "minimiser",
                    (version < 2 ? "" : "i1 saddles; l1 random; dF bracing; d2V displacement")
                            + (version < 3 ? "" : "; d1 windowEnergy"));
        }
        if (flow.length > 0) {
            take("", "d1 elapsed freeStrain lastTime lastStrain");
            if (version >= 3) {
                progress();
            } else {
                earlyProgress(flow);
            }
        }
    }

    private void forceState(String force) {
        take(force, "l1 random used");
        for (String kind : List.of("cells", "edges", "tissue")) {
            for (int left = in.getInt(); left > 0; left--) {
                int[] sizes = Archive.ints(in, 2);
                root.section(force + "/" + kind).keep(text(sizes[0]), Archive.doubles(in, sizes[1]));
            }
        }
    }

    private void progress() {
        take("", "d2 rates");
        take("cuts", "i1 latest; d* numbers");
        take("stepper", STEPPER + " stalledSteps; d2V lastVelocity");
        take("turnover", TURNOVER);
        for (int left = in.getInt(); left > 0; left--) {
            String name = text(in.getInt());
            // The length of its state.
            in.getInt();
            take(name, MEASUREMENTS.getOrDefault(name, ""));
            for (String strain : name.equals("strains") ? List.of("free", "freeBefore") : List.<String>of()) {
                root.section(name).keep(strain, new double[] {in.getDouble(), 0, in.getDouble()});
            }
        }
    }

    private void earlyProgress(double[] flow) {
        root.section("parts of R").keep("lastQ", root.section("rheology").keep("lastQ", in.getDouble()));
        root.keep("rates", new double[] {in.getDouble(), 0});
        take("rheology", "l1 flips");
        take("parts of R", "d3 smooth");
        take("stepper", STEPPER + "; d2V lastVelocity");
        boolean followed = false;
        if (version == 2) {
            take("turnover", TURNOVER);
            take("parts of R", "d1 divisionJump deathJump");
            followed = in.getInt() != 0;
            if (in.getInt() != 0 && followed) {
                double strain = in.getDouble();
                root.section("displacements")
                        .keep(
                                "strain",
                                Arrays.stream(flow).map(entry -> strain * entry).toArray());
                take("displacements", "i1 steps; d2C sums centroids");
                take("contacts", "i* earlier");
            }
        } else if (in.remaining() > 2 * Long.BYTES) {
            // Noise was the only force with a state.
            take("forces/0", "l1 random used; dE edges/tension");
        }
        root.section("displacements").keep("unknown", !followed);
        root.section("contacts").keep("unknown", !followed);
    }

    private boolean flag(String section, String name) {
        return section(section).keep(name, in.getInt()) != 0;
    }

    private Archive section(String name) {
        return name.isEmpty() ? root : root.section(name);
    }

    private String text(int letters) {
        return new String(Archive.ints(in, letters), 0, letters);
    }

    /**
     * Reads groups of values, which are parted by semicolons. Each begins with its type (int, long or double) and its length: a
     * number, a count of cells, faces, vertices or edges, or * where it is stored before the values. Then come the names.
     */
    private void take(String section, String layout) {
        for (String group : layout.split("; ", -1)) {
            String[] words = group.split(" ", -1);
            for (int k = 1; k < words.length; k++) {
                String size = words[0].substring(1);
                int length = size.equals("*")
                        ? in.getInt()
                        : lengths.containsKey(size) ? lengths.get(size) : Integer.parseInt(size);
                switch (group.charAt(0)) {
                    case 'i' -> section(section).keep(words[k], Archive.ints(in, length));
                    case 'l' -> section(section).keep(words[k], in.getLong());
                    default -> section(section).keep(words[k], Archive.doubles(in, length));
                }
            }
        }
    }
}
