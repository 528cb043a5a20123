package org.rheocell.engine.internal.migration;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.rheocell.engine.internal.state.Archive;

/**
 * Opens a stored state of any version. Versions 1 to 3, of Rheocell 0.1.0 to 0.3.0, held their values by position, and this
 * gives each its name. What a version lacks keeps its first value.
 */
public final class StateMigration {
    private final ByteBuffer in;
    private final int version;
    private final Archive root = Archive.forWriting();
    private Archive out = root;
    private int cells;
    private int faces;
    private int vertices;
    private int edges;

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
            if (state.out.keep("procedure", state.in.getInt()) == fingerprint) {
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
            state.ints("cellCount").doubles("centre", 2).values();
        });
    }

    private void values() {
        section("").doubles("p0", 1).doubles("flow", 3);
        for (String table : List.of("cells", "edges")) {
            section(table);
            for (int left = in.getInt(); left > 0; left--) {
                sized(text());
            }
        }
    }

    private void mesh() {
        cells = section("mesh").out.keep("cells", in.getInt());
        double[] box = out.keep("box", Archive.doubles(in, 4));
        faces = out.keep("faces", version < 3 ? cells : in.getInt());
        if (version >= 3) {
            doubles("centre", 2);
        }
        vertices = 2 * (box[0] * box[3] == box[1] * box[2] ? faces - 2 : faces);
        edges = 3 * vertices / 2;
        doubles("position", 2 * vertices).doubles("a0", cells).doubles("p0", cells);
        ints("origin", 2 * edges)
                .ints("next", 2 * edges)
                .ints("face", 2 * edges)
                .ints("first", faces)
                .ints("image", 2 * edges);
        if (version >= 2 && out.keep("traits", in.getInt()) != 0) {
            ints("id", cells).ints("mother", cells).ints("type", cells).doubles("growth", cells);
        }
    }

    private void replicate(double[] flow) {
        mesh();
        if (version >= 3 && flow.length > 0) {
            section("").ints("phasesBegun").longs("laterForces");
        }
        for (int k = 0, count = version < 2 ? 0 : in.getInt(); k < count; k++) {
            forceState("forces/" + k);
        }
        section("").longs("steps").ints("nextSample");
        if (out.keep("minimising", in.getInt()) != 0) {
            minimiser();
        }
        if (flow.length > 0) {
            section("").doubles("elapsed freeStrain lastTime lastStrain", 1);
            if (version >= 3) {
                progress();
            } else {
                earlyProgress(flow);
            }
        }
    }

    private void forceState(String force) {
        section(force).longs("random used");
        for (String kind : List.of("cells", "edges", "tissue")) {
            section(force + "/" + kind);
            for (int left = in.getInt(); left > 0; left--) {
                int letters = in.getInt();
                int length = in.getInt();
                doubles(List.of(new String(Archive.ints(in, letters), 0, letters)), length);
            }
        }
    }

    private void minimiser() {
        section("minimiser")
                .doubles("softening damping lowestEnergy residual", 1)
                .ints("idleSteps steps")
                .ints("flips", edges);
        if (version >= 2) {
            ints("saddles").longs("random").doubles("bracing", faces).doubles("displacement", 2 * vertices);
        }
        if (version >= 3) {
            doubles("windowEnergy", 1);
        }
    }

    private void stepper() {
        section("stepper")
                .doubles("timeScale proposed lastStep windowProgress", 1)
                .ints(version < 3 ? "windowSteps" : "windowSteps stalledSteps")
                .doubles("lastVelocity", 2 * vertices);
    }

    private void turnover() {
        section("turnover").longs("random used").doubles("hazardLeft", 1).ints("credit nextId divisions deaths");
    }

    private void progress() {
        doubles("rates", 2).section("cuts").ints("latest").sized("numbers").stepper();
        turnover();
        for (int left = in.getInt(); left > 0; left--) {
            String name = text();
            int end = in.getInt() + in.position();
            section(name);
            switch (name) {
                case "rheology" -> doubles("lastQ", 1).longs("flips");
                case "strains" ->
                    List.of("free", "freeBefore")
                            .forEach(strain -> out.keep(strain, new double[] {in.getDouble(), 0, in.getDouble()}));
                case "parts of R" -> doubles("lastQ", 1).doubles("smooth", 3).doubles("divisionJump deathJump", 1);
                case "contacts" -> ints("unknown").ints("earlier", in.getInt());
                case "displacements" ->
                    ints("unknown steps")
                            .doubles("strain", 3)
                            .sized("sums")
                            .sized("centroids")
                            .sized("starts");
                default -> in.position(end);
            }
        }
    }

    private void earlyProgress(double[] flow) {
        double lastQ = in.getDouble();
        out.keep("rates", new double[] {in.getDouble(), 0});
        section("rheology").longs("flips").out.keep("lastQ", lastQ);
        section("parts of R").doubles("smooth", 3).out.keep("lastQ", lastQ);
        stepper();
        boolean followed = false;
        if (version == 2) {
            turnover();
            section("parts of R").doubles("divisionJump deathJump", 1);
            followed = in.getInt() != 0;
            if (in.getInt() != 0 && followed) {
                double strain = in.getDouble();
                section("displacements")
                        .out
                        .keep(
                                "strain",
                                Arrays.stream(flow).map(entry -> strain * entry).toArray());
                ints("steps")
                        .doubles("sums centroids", 2 * cells)
                        .section("contacts")
                        .ints("earlier", in.getInt());
            }
        } else if (in.remaining() > Double.BYTES * edges) {
            // Noise was the only force with a state.
            section("forces/0").longs("random used").section("forces/0/edges").doubles("tension", edges);
        }
        section("displacements").out.keep("unknown", !followed);
        section("contacts").out.keep("unknown", !followed);
    }

    private StateMigration section(String name) {
        out = name.isEmpty() ? root : root.section(name);
        return this;
    }

    private String text() {
        int letters = in.getInt();
        return new String(Archive.ints(in, letters), 0, letters);
    }

    private StateMigration sized(String name) {
        return doubles(List.of(name), in.getInt());
    }

    /** Here and below, the names are parted by spaces. */
    private StateMigration doubles(String names, int length) {
        return doubles(List.of(names.split(" ", -1)), length);
    }

    private StateMigration doubles(List<String> names, int length) {
        names.forEach(name -> out.keep(name, Archive.doubles(in, length)));
        return this;
    }

    private StateMigration ints(String names) {
        return ints(names, 1);
    }

    private StateMigration ints(String names, int length) {
        List.of(names.split(" ", -1)).forEach(name -> out.keep(name, Archive.ints(in, length)));
        return this;
    }

    private StateMigration longs(String names) {
        List.of(names.split(" ", -1)).forEach(name -> out.keep(name, in.getLong()));
        return this;
    }
}
