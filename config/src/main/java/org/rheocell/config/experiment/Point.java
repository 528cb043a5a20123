package org.rheocell.config.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.inputs.EarlierRun;
import org.rheocell.config.inputs.ParseOptions;
import org.rheocell.config.keys.CellTypes;
import org.rheocell.config.keys.ForceKind;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Limits;
import org.rheocell.config.keys.Obstacles;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.keys.Settings;
import org.rheocell.engine.DivisionAxis;
import org.rheocell.engine.Force;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.Integrator;
import org.rheocell.engine.Model;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.Region;
import org.rheocell.engine.Simulation;
import org.rheocell.engine.StatefulForce;
import org.rheocell.engine.Tissue;
import org.rheocell.engine.Wall;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.image.Images;

/** One combination of an experiment's swept values, and the engine's objects for it. */
public record Point(int index, Settings settings) {

    public Model model() {
        return modelOf(Stream.concat(builtInForces(), settings.plugins().create(settings).stream()));
    }

    /** For showing a tissue, which must not depend on whether plug-ins are loaded. */
    public Model builtInModel() {
        return modelOf(builtInForces());
    }

    private Model modelOf(Stream<Force> forces) {
        return Model.of(forces.toList(), settings.get(Keys.T1_CUTOFF))
                .withActivities(CellTypes.activities(settings))
                .withFusingRims(settings.get(Keys.RIMS).equals("fuse"))
                .withWalls(
                        settings.get(Keys.WALL_FRICTION) instanceof Double friction
                                ? friction
                                : Double.POSITIVE_INFINITY,
                        settings.get(Keys.STICKY));
    }

    public boolean hasBodyForce() {
        return settings.get(Keys.BODY_FORCE_X) != 0 || settings.get(Keys.BODY_FORCE_Y) != 0;
    }

    /** Asking may read a file. */
    public boolean hasObstacles() {
        return settings.length(Obstacles.LIST) > 0 || givenWalls().anyMatch(Wall::isObstacle);
    }

    /** Straight or round ones. */
    public boolean hasWalls() {
        return geometry().hasWalls()
                || settings.has(Keys.CONFINEMENT)
                || settings.length(Obstacles.LIST) > 0
                || givenWalls().findAny().isPresent();
    }

    /** Those of the tissue that a file or another run gives. */
    public Stream<Wall> givenWalls() {
        return givenTissue(0).stream().flatMap(tissue -> tissue.walls().stream());
    }

    private Stream<Force> builtInForces() {
        return Keys.FORCES.stream().flatMap(kind -> kind.create(settings).stream());
    }

    /** The keys, and the plug-ins' sections, that keep the tissue from resting at its energy minimum. */
    public List<String> activities() {
        return Stream.of(
                        Keys.FORCES.stream()
                                .filter(kind -> kind.isActive(settings))
                                .map(ForceKind::label),
                        Stream.of(Keys.TURNOVER_RATE, Keys.GROWTH)
                                .filter(key -> settings.get(key) != 0)
                                .map(Key::name),
                        settings.plugins().activities(settings).stream())
                .flatMap(names -> names)
                .toList();
    }

    public Protocol protocol() {
        int tissues = settings.count(Keys.TISSUES);
        Protocol protocol = spaced(Protocol.of(phase(0), samples(0), tissues), 0);
        for (int k = 1, count = settings.phaseCount(); k < count; k++) {
            protocol = spaced(protocol.then(phase(k), samples(k), tissues), k);
        }
        return protocol;
    }

    private Protocol spaced(Protocol protocol, int k) {
        return settings.find(PhaseKeys.FIRST_SAMPLE.at(k))
                .map(protocol::withFirstSample)
                .orElse(protocol);
    }

    public boolean isLogSpaced(int k) {
        return settings.has(PhaseKeys.FIRST_SAMPLE.at(k));
    }

    /** Tissues from another run go on as they ended, and redrawn ones keep the Q that they were given. */
    public boolean minimises() {
        return settings.get(Keys.MINIMIZE) && !settings.has(Keys.FROM) && (!isRedrawn() || hasFreeArea());
    }

    /** Whether each replicate starts from a random tissue like that of {@code tissue.file}. */
    public boolean isRedrawn() {
        return settings.get(Keys.REDRAW) && settings.has(Keys.TISSUE_FILE);
    }

    public boolean startsFromAnImage() {
        return settings.find(Keys.TISSUE_FILE)
                .filter(file -> Images.looksLike(file.bytes()))
                .isPresent();
    }

    /** Whether the minimiser also finds the box's area. */
    public boolean hasFreeArea() {
        return settings.find(Keys.AREA)
                .map(Keys.FREE::equals)
                .orElseGet(() -> isDrawn() && geometry().changesArea());
    }

    public Simulation simulation() {
        Simulation simulation = material(protocol())
                .withMinimisation(minimises())
                .withFreeArea(hasFreeArea())
                .withIntegrator(Integrator.valueOf(settings.get(Keys.METHOD).toUpperCase(Locale.ROOT)))
                .withAccuracy(settings.get(Keys.ACCURACY))
                .withGeometry(geometry())
                .withDecomposition(settings.get(Keys.DECOMPOSITION));
        List<Point> phases = byPhase();
        for (int k = 0; k < phases.size(); k++) {
            if (!phases.get(k).equals(k == 0 ? this : phases.get(k - 1))) {
                simulation = simulation.withSettingsFrom(k, phases.get(k).material(simulation.protocol()));
            }
            Optional<Region> ablated = PhaseKeys.ABLATE.of(settings, k, 1);
            simulation = ablated.isPresent() ? simulation.withAblation(k, ablated.get()) : simulation;
            if (cuts(k)) {
                simulation = simulation.withCut(
                        k,
                        settings.find(PhaseKeys.CUT_X.at(k)).orElse(0.0),
                        settings.find(PhaseKeys.CUT_Y.at(k)).orElse(0.0));
            }
        }
        return simulation;
    }

    /** With the model and the turnover alone. */
    private Simulation material(Protocol protocol) {
        return Simulation.of(model(), protocol)
                .withTurnover(
                        settings.get(Keys.TURNOVER_RATE),
                        settings.get(Keys.TURNOVER_TIME),
                        DivisionAxis.valueOf(settings.get(Keys.TURNOVER_AXIS).toUpperCase(Locale.ROOT)))
                .withGrowth(settings.get(Keys.GROWTH))
                .withT2Area(settings.get(Keys.T2_AREA));
    }

    /** This point with the settings that hold in each phase. One that sets nothing has the same point as the one before. */
    public List<Point> byPhase() {
        List<Key<?>> settable =
                settings.keys.general().stream().filter(PhaseKeys::canBeSet).toList();
        List<Point> phases = new ArrayList<>();
        Point now = this;
        for (int k = 0, count = settings.phaseCount(); k < count; k++) {
            Map<String, Object> changes = new HashMap<>();
            for (Key<?> key : settable) {
                settings.find(PhaseKeys.setting(key).at(k)).ifPresent(value -> changes.put(key.name(), value));
            }
            now = changes.isEmpty() ? now : new Point(index, now.settings.with(changes));
            phases.add(now);
        }
        return phases;
    }

    /** This point, and then each other that some phase makes of it. */
    public List<Point> withVariants() {
        return Stream.concat(Stream.of(this), byPhase().stream()).distinct().toList();
    }

    public boolean cuts(int k) {
        return settings.has(PhaseKeys.CUT_X.at(k)) || settings.has(PhaseKeys.CUT_Y.at(k));
    }

    public boolean cuts() {
        return IntStream.range(0, settings.phaseCount()).anyMatch(this::cuts);
    }

    public boolean ablates() {
        return IntStream.range(0, settings.phaseCount()).anyMatch(k -> PhaseKeys.ABLATE.isGiven(settings, k));
    }

    public Geometry geometry() {
        return Geometry.valueOf(
                settings.get(Keys.GEOMETRY).toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public long seed() {
        return settings.get(Keys.SEED);
    }

    /** Where a replicate starts, before any minimisation. */
    public Tissue tissue(int replicate) {
        return new StartingTissues(this).of(replicate);
    }

    /** The tissue that a file or another run gives, as it is there. */
    public Optional<Tissue> givenTissue(int replicate) {
        return origin().map(origin -> origin.run.tissue(new ReplicateId(origin.point, replicate)))
                .or(() -> tissueInput().map(input -> input.reading().tissue()));
    }

    /** The sweep point of another run that this one goes on from. */
    public record Origin(EarlierRun run, int point) {
        public EarlierRun.Ends ends() {
            return run.points().get(point);
        }
    }

    public Optional<Origin> origin() {
        return settings.find(Keys.FROM)
                .map(run -> new Origin(
                        run, Math.toIntExact(settings.find(Keys.FROM_POINT).orElse(0L))));
    }

    /** The most replicates that there are starts for. */
    public int mostReplicates() {
        return origin().map(origin -> origin.run.usable(origin.point)).orElse(Limits.REPLICATES);
    }

    /** An image is turned to the axis of the first table. For redrawing, its tiling must also show how disordered it is. */
    public Optional<Input> tissueInput() {
        return Input.of(ParseOptions.Kind.TISSUE, settings, 0).map(input -> {
            if (!startsFromAnImage()) {
                return input;
            }
            ParseOptions turned =
                    axis() == 0 ? input.request() : input.request().along(axis());
            return new Input(
                    0,
                    input.file(),
                    geometry().isDisc() ? turned.asExplant() : isRedrawn() ? turned.keepingDisorder() : turned);
        });
    }

    /** That of the first table, in degrees from x. */
    public double axis() {
        try {
            return IntStream.range(0, settings.phaseCount())
                    .mapToObj(this::strainInput)
                    .flatMap(Optional::stream)
                    .findFirst()
                    .map(table -> table.reading().axis())
                    .orElse(0.0);
        } catch (BadInputException toldOfTheTableItself) {
            return 0;
        }
    }

    Optional<Input> strainInput(int k) {
        return Input.of(ParseOptions.Kind.STRAIN, settings, k);
    }

    /** What the table of phase k gives besides its strain. */
    public Optional<Input> responseInput(int k) {
        return Input.of(ParseOptions.Kind.RESPONSE, settings, k);
    }

    public List<Input> inputs() {
        return Stream.concat(
                        Stream.of(tissueInput()),
                        IntStream.range(0, settings.phaseCount())
                                .boxed()
                                .flatMap(k -> Stream.of(strainInput(k), responseInput(k))))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Whether the program makes the starting tissues. */
    public boolean isDrawn() {
        return !settings.has(Keys.TISSUE_FILE) && !settings.has(Keys.FROM);
    }

    boolean isVoronoi() {
        return isDrawn() && settings.get(Keys.INITIAL).equals("voronoi");
    }

    /** A honeycomb with a larger p0 than its own perimeter, 3.7224, does. The minimiser takes each replicate off it in a way of its own. */
    public boolean startsOnASaddle() {
        return minimises()
                && isDrawn()
                && !isVoronoi()
                && settings.get(Keys.POLYDISPERSITY) == 0
                && settings.get(Keys.P0) > 3.7224;
    }

    /** Whether replicates differ from each other. */
    public boolean isRandom() {
        return isVoronoi()
                || isRedrawn()
                || origin().filter(origin ->
                                origin.ends().tissues().stream().distinct().count() > 1)
                        .isPresent()
                || settings.get(Keys.POLYDISPERSITY) > 0
                || CellTypes.of(settings).stream()
                                .filter(type -> type.share() > 0)
                                .count()
                        > 1
                || withVariants().stream()
                        .anyMatch(variant ->
                                variant.settings.get(Keys.TURNOVER_RATE) + variant.settings.get(Keys.GROWTH) > 0
                                        || variant.model().forces().stream().anyMatch(StatefulForce.class::isInstance));
    }

    public int cells() {
        return origin().map(origin -> origin.ends().cells())
                .or(() -> tissueInput().map(input -> input.reading().tissue().cellCount()))
                .orElseGet(() -> settings.count(Keys.CELLS));
    }

    /** About as many as net growth leads to. */
    public double lastCells() {
        List<Point> phases = byPhase();
        double exponent = IntStream.range(0, phases.size())
                .filter(k -> phases.get(k).settings.get(Keys.GROWTH) > 0)
                .mapToDouble(k -> phases.get(k).settings.get(Keys.GROWTH) * phase(k).duration())
                .sum();
        double grown = cells() * StrictMath.exp(exponent);
        return shedsCells() ? Math.min(grown, Math.max(cells(), room() / leastArea())) : grown;
    }

    /** The area that the tissue can take, for a mean a0 of 1; infinite if it can spread. */
    public double room() {
        return IntStream.range(0, settings.phaseCount()).anyMatch(this::canSpread)
                ? Double.POSITIVE_INFINITY
                : settings.find(Keys.CONFINEMENT)
                        .map(radius -> Math.PI * radius * radius)
                        .orElse((double) cells());
    }

    private double leastArea() {
        return withVariants().stream()
                .mapToDouble(phase -> phase.settings.get(Keys.T2_AREA))
                .reduce(0, Math::max);
    }

    /** Whether cells that are squeezed leave a tissue that cannot spread, so that growth need not add to their number. */
    public boolean shedsCells() {
        return leastArea() > 0 && Double.isFinite(room());
    }

    /** Whether the tissue can gain area in phase k. */
    private boolean canSpread(int k) {
        Geometry geometry = geometry();
        boolean confined = settings.has(Keys.CONFINEMENT)
                || (!geometry.isDriven() && givenWalls().anyMatch(wall -> !wall.isObstacle()));
        return !confined
                && (geometry.hasFreeSides()
                        || geometry.hasFreeWidth()
                        || (geometry.changesArea() && !phaseType(k).equals("rest")));
    }

    /** A constant phase that reaches its strain at a rate of 0 is quasistatic. */
    public String phaseType(int k) {
        String type = settings.get(PhaseKeys.TYPE.at(k));
        return type.equals("constant")
                        && settings.has(PhaseKeys.STRAIN.at(k))
                        && settings.find(PhaseKeys.RATE.at(k))
                                .filter(rate -> rate == 0)
                                .isPresent()
                ? "quasistatic"
                : type;
    }

    /** The sampling intervals of phase k. */
    public int samples(int k) {
        Key<Long> own = PhaseKeys.SAMPLES.at(k);
        return settings.count(settings.has(own) ? own : Keys.SAMPLES);
    }

    public Phase phase(int k) {

        return switch (phaseType(k)) {
            case "constant" -> {
                double rate = settings.get(PhaseKeys.RATE.at(k));
                yield Phase.constant(
                        rate,
                        settings.has(PhaseKeys.DURATION.at(k))
                                ? settings.get(PhaseKeys.DURATION.at(k))
                                : Math.abs(settings.get(PhaseKeys.STRAIN.at(k)) / rate));
            }
            case "stress" -> Phase.stress(settings.get(PhaseKeys.STRESS.at(k)), settings.get(PhaseKeys.DURATION.at(k)));
            case "table" ->
                strainInput(k)
                        .orElseThrow()
                        .reading()
                        .phase(
                                settings.find(PhaseKeys.TIME_SCALE.at(k)).orElse(1.0),
                                settings.find(PhaseKeys.STRAIN_SCALE.at(k)).orElse(1.0));
            case "quasistatic" ->
                Phase.quasistatic(
                        settings.get(PhaseKeys.STRAIN.at(k)),
                        settings.find(PhaseKeys.STEP.at(k)).orElse(PhaseKeys.USUAL_STEP));
            case "rest" -> Phase.rest(settings.get(PhaseKeys.DURATION.at(k)));
            case "oscillatory" ->
                Phase.oscillatory(
                        settings.get(PhaseKeys.AMPLITUDE.at(k)),
                        settings.get(PhaseKeys.OMEGA.at(k)),
                        settings.get(PhaseKeys.CYCLES.at(k)));
            default -> throw new IllegalStateException(phaseType(k));
        };
    }
}
