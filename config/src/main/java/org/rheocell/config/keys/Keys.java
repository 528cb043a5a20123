package org.rheocell.config.keys;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.inputs.EarlierRun;
import org.rheocell.engine.Force;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.force.AnisotropicTension;
import org.rheocell.engine.force.AreaElasticity;
import org.rheocell.engine.force.AreaFriction;
import org.rheocell.engine.force.BodyForce;
import org.rheocell.engine.force.BoundaryTension;
import org.rheocell.engine.force.Crawling;
import org.rheocell.engine.force.EdgeFriction;
import org.rheocell.engine.force.FluctuatingTension;
import org.rheocell.engine.force.PerimeterElasticity;
import org.rheocell.engine.force.PerimeterFriction;
import org.rheocell.engine.force.Propulsion;
import org.rheocell.engine.force.RimTension;
import org.rheocell.engine.force.SubstrateFriction;
import org.rheocell.engine.force.WoundTension;
import org.rheocell.formats.FileLimits;

/** The built-in keys outside lists. The defaults are the paper's. Forces declare their own keys. */
public final class Keys {
    /** In the order in which they are summed, which shows in the last bits of results. */
    public static final List<ForceKind> FORCES = Stream.<Class<? extends Force>>of(
                    AreaElasticity.class,
                    PerimeterElasticity.class,
                    AreaFriction.class,
                    PerimeterFriction.class,
                    EdgeFriction.class,
                    SubstrateFriction.class,
                    AnisotropicTension.class,
                    Crawling.class,
                    BoundaryTension.class,
                    RimTension.class,
                    WoundTension.class,
                    Propulsion.class,
                    FluctuatingTension.class,
                    BodyForce.class)
            .map(ForceKind::builtIn)
            .toList();

    private static final List<Key<?>> DECLARED =
            FORCES.stream().flatMap(force -> force.keys().stream()).collect(Collectors.toCollection(ArrayList::new));

    public static final Key<Double> P0 = firstOf(PerimeterElasticity.class);
    public static final Key<Double> AREA_FRICTION = firstOf(AreaFriction.class);
    public static final Key<Double> PERIMETER_FRICTION = firstOf(PerimeterFriction.class);
    public static final Key<Double> EDGE_FRICTION = firstOf(EdgeFriction.class);
    public static final Key<Double> SUBSTRATE_FRICTION = firstOf(SubstrateFriction.class);
    public static final Key<Double> ANISOTROPIC_TENSION = firstOf(AnisotropicTension.class);
    public static final Key<Double> CRAWL = firstOf(Crawling.class);
    public static final Key<Double> BOUNDARY_TENSION = firstOf(BoundaryTension.class);
    public static final Key<Double> RIM_TENSION = firstOf(RimTension.class);
    public static final Key<Double> WOUND_TENSION = firstOf(WoundTension.class);
    public static final Key<Double> PROPULSION = firstOf(Propulsion.class);
    public static final Key<Double> NOISE = firstOf(FluctuatingTension.class);
    public static final Key<Double> BODY_FORCE_X = firstOf(BodyForce.class);
    public static final Key<Double> BODY_FORCE_Y =
            ForceKind.real(BodyForce.class.getRecordComponents()[1], "");

    public static final Key<Long> CELLS =
            declare("tissue.cells", new Key.Whole(4, FileLimits.CELLS), 200L, "Number of cells, of mean area 1");
    public static final Key<String> INITIAL =
            declare("tissue.initial", choice("voronoi", "honeycomb"), "voronoi", "The tiling to start from");
    public static final Key<DataFile> TISSUE_FILE = declare(
            "tissue.file",
            new Key.FileName<>(DataFile.class),
            null,
            "A tissue file, a table of cell centres or a segmented image to start from instead, relative to this file");
    public static final Key<Object> X_COLUMN = declare(
            "tissue.xColumn", new Key.Label(), null, "The heading of x in a table of centres, if it is not recognised");
    public static final Key<Object> Y_COLUMN = declare("tissue.yColumn", new Key.Label(), null, "Likewise for y");
    public static final Key<Object> FRAME = declare(
            "tissue.frame",
            new Key.Label(),
            null,
            "Which frame of a table or movie: a value in its frame column, or else from 0");
    public static final Key<Boolean> REDRAW = declare(
            "tissue.redraw",
            new Key.Flag(),
            false,
            "Give each replicate a random tissue with the size, Q and disorder of tissue.file");
    public static final Key<EarlierRun> FROM = declare(
            "tissue.from",
            new Key.FileName<>(EarlierRun.class),
            null,
            "A finished run to go on from instead: each replicate starts as it ended there");
    public static final Key<Long> FROM_POINT = declare(
            "tissue.fromPoint", new Key.Whole(0, Limits.POINTS - 1), null, "That run's sweep point, if it has several");
    public static final Key<Double> BOX_STRAIN = declare(
            "tissue.boxStrain",
            new Key.Real(-6, false, 6),
            0.0,
            "Lx = sqrt(N) e^s and Ly = sqrt(N) e^-s; left out, 0 unless the box would get too thin");
    public static final String FREE = "free";
    public static final Key<Object> AREA = declare(
            "tissue.area",
            new Key.RealOr(new Key.Real(0.01, false, 100), FREE),
            null,
            "The cells' mean area, or free for no isotropic stress (default: free in uniaxial, biaxial and strip, else 1)");
    public static final Key<Boolean> MINIMIZE =
            declare("tissue.minimize", new Key.Flag(), true, "Minimise the energy before the protocol begins");
    public static final Key<Double> POLYDISPERSITY = declare(
            "tissue.polydispersity",
            new Key.Real(0, false, 1),
            0.0,
            "Relative spread of preferred areas; p0 scales with their square root");
    public static final Key<Double> T1_CUTOFF =
            declare("model.t1Cutoff", new Key.Real(1e-6, false, 0.5), 0.01, "An edge shorter than this flips");
    public static final Key<Double> T2_AREA = declare(
            "model.t2Area",
            new Key.Real(0, false, 1),
            0.0,
            "A triangle with less area vanishes; under growth, any such cell dies");
    public static final Key<String> RIMS =
            declare("model.rims", choice("fuse", "repel"), "fuse", "What free rims do where they meet");
    public static final Key<Double> TURNOVER_RATE =
            declare("turnover.rate", Key.NOT_NEGATIVE, 0.0, "Divisions per cell and unit of time; as many cells die");
    public static final Key<Double> GROWTH = declare(
            "turnover.growth",
            Key.NOT_NEGATIVE,
            0.0,
            "Further divisions per cell and unit of time, which no death answers");
    public static final Key<String> TURNOVER_AXIS = declare(
            "turnover.axis", choice("long", "random"), "long", "Cells divide across their long axis, or at random");
    public static final Key<Double> TURNOVER_TIME = declare(
            "turnover.time",
            Key.POSITIVE,
            1.0,
            "The time in which a cell grows before it divides, or shrinks before it dies");
    public static final Key<String> GEOMETRY = declare(
            "geometry",
            choice(Arrays.stream(Geometry.values()).map(Geometry::key).toArray(String[]::new)),
            "pure",
            "Shear: pure, or for any strain simple or pure-unbounded. Stretch: uniaxial or biaxial. No box: explant. Walls: channel, strip or plates");
    public static final Key<Object> WALL_FRICTION = declare(
            "walls.friction",
            new Key.RealOr(new Key.Real(0, false, Key.LARGEST), "noSlip"),
            "noSlip",
            "Friction per length against sliding along walls and obstacles, or noSlip");
    public static final Key<Boolean> STICKY =
            declare("walls.sticky", new Key.Flag(), true, "Whether walls and obstacles can pull on cells");
    public static final Key<Double> CONFINEMENT =
            declare("confinement.radius", new Key.Real(1, false, 1e6), null, "A circular wall round an explant");
    public static final Key<Long> REPLICATES =
            declare("ensemble.replicates", new Key.Whole(1, Limits.REPLICATES), 10L, "Tissues per sweep point");
    public static final Key<Long> SEED =
            declare("ensemble.seed", new Key.Whole(Long.MIN_VALUE, Long.MAX_VALUE), 1L, "Seed of the random starts");
    public static final Key<Long> MAX_REPLICATES = declare(
            "ensemble.maxReplicates",
            new Key.Whole(1, Limits.REPLICATES),
            100L,
            "The most to which targetSem grows an ensemble");
    public static final Key<Double> TARGET_SEM_Q = declare(
            "ensemble.targetSem.Q", Key.POSITIVE, null, "Add replicates until the steady Q has this standard error");
    public static final Key<Double> TARGET_SEM_SIGMA =
            declare("ensemble.targetSem.sigma", Key.POSITIVE, null, "Likewise for the steady stress");
    public static final Key<String> METHOD = declare(
            "integrator.method",
            choice("implicit", "euler"),
            "implicit",
            "euler is the paper's method, and several hundred times as slow");
    public static final Key<Double> ACCURACY = declare(
            "integrator.accuracy",
            new Key.Real(0.25, false, 1000),
            1.0,
            "4 takes steps four times as short, with at most a quarter of the error");
    public static final Key<Long> SAMPLES =
            declare("output.samples", new Key.Whole(1, Limits.SAMPLES), 100L, "Equal sampling intervals per phase");
    public static final Key<Long> TISSUES = declare(
            "output.tissues",
            new Key.Whole(0, Limits.SAMPLES),
            0L,
            "Extra tissues saved per phase, besides the first and the last");
    public static final Key<Boolean> DECOMPOSITION =
            declare("output.decomposition", new Key.Flag(), false, "Also compute R's parts from the triangles");
    public static final Key<Boolean> EVENTS = declare(
            "output.events", new Key.Flag(), false, "Keep the time, place and cells of every T1, division and death");
    public static final Key<Long> FRAMES = declare(
            "output.frames",
            new Key.Whole(0, Limits.SAMPLES),
            null,
            "Frames in the film of each point's first replicate (default: 25, or fewer for large runs)");

    public static final Key<Double> CHECKPOINT_SECONDS =
            declare("checkpoint.seconds", Key.NOT_NEGATIVE, 10.0, "The most work per tissue that a kill can lose");

    private static final List<String> SECTIONS = List.of(
            "tissue",
            "model",
            "friction",
            "activity",
            "noise",
            "turnover",
            "geometry",
            "walls",
            "confinement",
            "bodyForce",
            "ensemble",
            "integrator",
            "output",
            "checkpoint");

    /** Changing these changes no result, so a run may continue with other values. */
    public static final Set<String> HARMLESS = names(CHECKPOINT_SECONDS);

    /** These decide how many replicates there are, and nothing about any one of them. */
    public static final Set<String> SIZES = names(REPLICATES, MAX_REPLICATES, TARGET_SEM_Q, TARGET_SEM_SIGMA);

    /** These hold for a whole run. */
    public static final Set<String> UNSWEPT = names(REPLICATES, DECOMPOSITION, EVENTS, CHECKPOINT_SECONDS);

    private Keys() {}

    /** In the order in which they are written. */
    static List<Key<?>> general() {
        return DECLARED.stream()
                .sorted(Comparator.comparingInt(
                        key -> SECTIONS.indexOf(key.name().replaceFirst("\\..*", ""))))
                .toList();
    }

    private static <T> Key<T> declare(String name, Key.Type<T> type, @Nullable T fallback, String meaning) {
        Key<T> key = new Key<>(name, type, fallback, meaning);
        DECLARED.add(key);
        return key;
    }

    private static Key<Double> firstOf(Class<? extends Force> force) {
        return ForceKind.real(force.getRecordComponents()[0], "");
    }

    private static Set<String> names(Key<?>... keys) {
        return Arrays.stream(keys).map(Key::name).collect(Collectors.toSet());
    }

    private static Key.Type<String> choice(String... options) {
        return new Key.Choice(List.of(options));
    }
}
