package org.rheocell.config.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.experiment.ExperimentWriter;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Stage;
import org.rheocell.config.warnings.SettingWarnings;
import org.rheocell.engine.Column;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.Procedure;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;

/** Everything that decides a run's results: which tissues there are, and what is done to each. */
public final class RunPlan {

    private static final long USUAL_FRAMES = 25;

    /** Cells times frames over all points, unless {@code output.frames} is given. */
    private static final long FILM_CELLS = 40_000;

    private final Experiment experiment;
    private final Study study;
    private final Shard shard;
    private final List<Integer> grown;
    private final List<String> versions;
    private final Map<Integer, Setup> setups = new ConcurrentHashMap<>();
    private final Map<Integer, Procedure> procedures = new ConcurrentHashMap<>();

    /** Shears each tissue by the experiment's protocol. */
    public RunPlan(Experiment experiment) {
        this(experiment, new Study.TimeSeries());
    }

    public RunPlan(Experiment experiment, Study study) {
        this(experiment, study, Shard.WHOLE, List.of(), List.of(Version.current()));
    }

    private RunPlan(Experiment experiment, Study study, Shard shard, List<Integer> grown, List<String> versions) {
        this.versions = versions.stream().distinct().sorted().toList();
        this.grown = List.copyOf(grown);
        this.shard = shard;
        this.experiment = experiment;
        this.study = study;
    }

    public Experiment experiment() {
        return experiment;
    }

    public RunPlan with(Experiment other) {
        return new RunPlan(other, study, shard, grown, versions);
    }

    /** With the code of its plug-ins, which a stored run has only the hashes of. */
    public RunPlan withLoaded(Plugins loaded) {
        Plugins recorded = experiment.plugins();
        if (!loaded.identity().equals(recorded.identity())) {
            throw new BadInputException(
                    "--plugin: this run is computed with " + recorded + ", and this command has " + loaded + "; "
                            + (recorded.isEmpty()
                                    ? "leave --plugin out"
                                    : "name the same files with --plugin. The run's folder " + Plugins.COPIES
                                            + " has copies; read them first if the run is not your own"));
        }
        return loaded.isEmpty() ? this : with(experiment.with(loaded.limitedTo(recorded)));
    }

    /** The same experiment, with only that shard's tissues. */
    public RunPlan in(Shard part) {
        return new RunPlan(experiment, study, part, grown, versions);
    }

    /** With the sizes, by point, to which {@code ensemble.targetSem} has grown the ensembles. */
    public RunPlan grownTo(List<Integer> sizes) {
        return new RunPlan(experiment, study, shard, sizes, versions);
    }

    public RunPlan computedBy(List<String> programs) {
        return new RunPlan(experiment, study, shard, grown, programs);
    }

    /** The versions of Rheocell that have computed some of the run. */
    public List<String> versions() {
        return versions;
    }

    /** Those, for people. */
    public String version() {
        return String.join(" and ", versions);
    }

    /** The experiment with every default filled in. */
    public String toYaml() {
        return ExperimentWriter.toYaml(experiment, version());
    }

    /** Empty until an ensemble has grown. */
    public List<Integer> grown() {
        return grown;
    }

    /** A point's replicates, over all shards. */
    public int size(int point) {
        return Math.max(experiment.replicates(), grown.isEmpty() ? 0 : grown.get(point));
    }

    public Shard shard() {
        return shard;
    }

    public Study study() {
        return study;
    }

    public Setup setup(int point) {
        return setups.computeIfAbsent(
                point, index -> Setup.of(experiment, experiment.point(index), study instanceof Study.TimeSeries));
    }

    public List<Setup> setups() {
        return IntStream.range(0, experiment.pointCount()).mapToObj(this::setup).toList();
    }

    public Procedure procedure(int point) {
        return procedures.computeIfAbsent(
                point, index -> study.procedure(setup(index).point()));
    }

    /** The run's tissues, in order. */
    public Stream<ReplicateId> replicates() {
        return IntStream.range(0, experiment.pointCount()).boxed().flatMap(this::replicates);
    }

    public Stream<ReplicateId> replicates(int point) {
        int count = size(point);
        return IntStream.range(0, count)
                .filter(replicate -> shard.holds((long) point * count + replicate))
                .mapToObj(replicate -> new ReplicateId(point, replicate));
    }

    /** Those of the procedure's columns, which all points share, that have one of these roles. */
    private List<String> names(Column.Role... roles) {
        return Arrays.stream(roles)
                .flatMap(role -> procedure(0).describeColumns().stream().filter(column -> column.role() == role))
                .map(Column::name)
                .toList();
    }

    /** The columns that say where in the procedure a sample lies. */
    public List<String> positionColumns() {
        return names(Column.Role.POSITION);
    }

    /** The columns whose means and errors are the run's headline. */
    public List<String> mainColumns() {
        return names(Column.Role.MAIN);
    }

    /** Every column whose means and errors are kept, the main ones first. */
    public List<String> averagedColumns() {
        return names(Column.Role.MAIN, Column.Role.AVERAGED);
    }

    /** The samples at which a replicate keeps a frame for its film, evenly spread. */
    public IntPredicate frames(ReplicateId id) {
        Point point = setup(id.point()).point();
        long intervals = procedure(id.point()).sampleCount() - 1L;
        // Saved tissues are frames too.
        long frames = id.replicate() > 0
                ? 0
                : point.settings()
                        .find(Keys.FRAMES)
                        .orElse(
                                point.settings().get(Keys.TISSUES) >= USUAL_FRAMES / 2
                                        ? 0
                                        : Math.min(
                                                USUAL_FRAMES,
                                                FILM_CELLS
                                                        / experiment.pointCount()
                                                        / setup(id.point()).usualCells()));
        return sample -> sample > 0 && sample * frames / intervals > (sample - 1) * frames / intervals;
    }

    /** The averaged columns that show what a stretch, a free edge, a hole, a cut, a wall, growth or a quasistatic phase does, as far as some point has one. */
    public List<String> rimColumns() {
        List<Setup> all = setups();
        Set<Geometry> geometries = all.stream().map(Setup::geometry).collect(Collectors.toSet());
        boolean stretched = geometries.stream().anyMatch(Geometry::changesArea);
        // Points share their starts, and each look at one may read a file.
        Set<List<Object>> starts = new HashSet<>();
        boolean holes = all.stream()
                .filter(setup -> starts.add(
                        List.of(setup.point().tissueInput(), setup.point().origin())))
                .anyMatch(Setup::hasHoles);
        boolean obstacles = setup(0).hasObstacles();
        Set<String> pushed =
                all.stream().flatMap(setup -> setup.pushedAlong().stream()).collect(Collectors.toSet());
        boolean grows = all.stream().anyMatch(Setup::grows);
        boolean sized = grows || setup(0).point().settings().has(Keys.AREA);
        Map<String, Boolean> shown = Map.ofEntries(
                Map.entry(
                        "sigma_iso",
                        grows || (geometries.stream().anyMatch(Geometry::hasBox) && (stretched || holes || sized))),
                Map.entry("area", stretched || geometries.stream().anyMatch(Geometry::hasFreeSides) || holes || sized),
                Map.entry("strain_y", geometries.stream().anyMatch(Geometry::hasFreeWidth)),
                Map.entry("hole_area", holes),
                Map.entry("cells", grows),
                Map.entry("modulus", all.stream().anyMatch(setup -> setup.any(Stage::isQuasistatic))),
                Map.entry("wall_force_x", geometries.stream().anyMatch(kind -> kind.hasWalls() && !kind.isDisc())),
                Map.entry(
                        "wall_force_y",
                        geometries.stream().anyMatch(kind -> kind.hasWalls() && (kind.isDisc() || kind.rotates()))),
                Map.entry("drag_x", obstacles),
                Map.entry("drag_y", obstacles),
                Map.entry("velocity_x", pushed.contains("x")),
                Map.entry("velocity_y", pushed.contains("y")),
                Map.entry("cut_length", setup(0).any(Stage::cuts)));
        return averagedColumns().stream()
                .filter(column -> shown.getOrDefault(column, false))
                .toList();
    }

    /** Empty unless they are computed. */
    public List<String> partsOfR() {
        return procedure(0).columns().stream()
                .filter(column -> column.startsWith("R_"))
                .toList();
    }

    /** The position columns that differ between replicates, because some phase holds the stress or there is no box. */
    public List<String> freeColumns() {
        return setups().stream()
                        .anyMatch(setup -> setup.any(Stage::holdsStress)
                                || !setup.geometry().isDriven())
                ? List.of("gamma", "rate")
                : List.of();
    }

    /** One line for each thing that would give other results than the stored plan does. */
    public List<String> differencesFrom(RunPlan stored) {
        List<String> lines = new ArrayList<>(experiment.differencesFrom(stored.experiment));
        if (!command().equals(stored.command())) {
            lines.add("command: " + stored.command() + " there, " + command() + " here");
        }
        return lines;
    }

    /** The command and options that, with the experiment, make this plan. */
    public String command() {
        return study.command() + (shard.equals(Shard.WHOLE) ? "" : " --shard " + shard);
    }

    /** What was taken from the users' files, and from any other run. */
    public List<String> inputRemarks() {
        List<Point> points = experiment.points();
        Stream<String> files = experiment.inputs().stream().flatMap(input -> input.remark().stream());
        Stream<String> scales =
                points.get(0).inputs().stream().flatMap(input -> input.timeScaleRemark(points).stream());
        Stream<String> origins = points.stream()
                .flatMap(point -> point.origin().stream())
                .map(origin ->
                        "tissue.from: each replicate goes on, unminimised and in this experiment's model and geometry, as it ended in "
                                + origin.run()
                                + (origin.ends().description().isEmpty()
                                        ? ""
                                        : ", point " + origin.point() + " ("
                                                + origin.ends().description() + ")"));
        return Stream.of(files, scales, origins)
                .flatMap(remarks -> remarks)
                .distinct()
                .toList();
    }

    /** What can be told before the work. */
    public List<Finding> findings() {
        Stream<Finding> mixed = versions.size() > 1
                ? Stream.of(Code.MIXED_VERSIONS.of("This run mixes the work of Rheocell " + version()
                        + ". Its numbers may differ from those of any one version."))
                : Stream.empty();
        return Stream.of(
                        mixed,
                        experiment.plugins().warnings().stream().map(Code.PLUGIN::of),
                        SettingWarnings.about(setups()).stream())
                .flatMap(findings -> findings)
                .toList();
    }
}
