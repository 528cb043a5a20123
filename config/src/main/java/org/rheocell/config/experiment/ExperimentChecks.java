package org.rheocell.config.experiment;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.config.inputs.EarlierRun;
import org.rheocell.config.inputs.ParseOptions;
import org.rheocell.config.keys.CellTypes;
import org.rheocell.config.keys.ForceKind;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.KeyList;
import org.rheocell.config.keys.KeyTable;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Limits;
import org.rheocell.config.keys.Obstacles;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.keys.Settings;
import org.rheocell.engine.CellType;
import org.rheocell.engine.InvalidTissueException;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Numbers;

/** Finds the mistakes that lie between keys, at every sweep point. */
final class ExperimentChecks {
    /** Sample times have 14 digits, and must stay apart. */
    private static final double SHORTEST_INTERVAL = 1e-11;

    private final Experiment experiment;
    private final Problems problems;
    private final Function<String, String> placeOf;
    private final Set<String> spoilt;
    private final Set<List<Object>> startsTried = new HashSet<>();
    private final Set<List<Object>> forcesTried = new HashSet<>();
    private final Map<Integer, Set<KeyList.Item<?>>> keysOfPhase = new HashMap<>();
    private boolean failed;

    ExperimentChecks(Experiment experiment, Problems problems, Function<String, String> placeOf, Set<String> spoilt) {
        this.experiment = experiment;
        this.problems = problems;
        this.placeOf = placeOf;
        this.spoilt = spoilt;
    }

    void check(boolean needsProtocol) {
        int phases = experiment.base().phaseCount();
        if (needsProtocol && phases == 0 && spoilt.stream().noneMatch(path -> path.startsWith("protocol."))) {
            report("protocol", "missing; give a list of phases, such as [{type: constant, rate: 0.1, strain: 2}]");
        }
        for (String key : experiment.sweptNames()) {
            Optional<KeyList> list = KeyTable.listOf(key)
                    .filter(own -> own.itemOf(key) >= experiment.base().length(own));
            if (list.isPresent()) {
                report(key, list.get().describe(experiment.base().length(list.get())) + "; sweep one of them");
                return;
            }
        }
        double points = experiment.uncheckedPointCount();
        if (experiment.isListed() && experiment.sweep().values().stream().anyMatch(values -> values.size() != points)) {
            if (problems.isEmpty()) {
                report("sweep", "is a list of points, so give each key one value for every point");
            }
            return;
        }
        if (points > Limits.POINTS || points * Math.max(1, phases) > 20 * Limits.POINTS) {
            report(
                    "sweep",
                    "has " + Numbers.format(points) + " points, beyond the limit of " + Limits.POINTS
                            + " (fewer with over 20 phases); split it into several experiments");
            return;
        }
        if (points * experiment.replicates() > Limits.REPLICATES) {
            report(
                    "ensemble.replicates",
                    "over all sweep points, beyond the limit of " + Limits.REPLICATES + "; use fewer");
        }
        long rows = 0;
        for (Point point : experiment.points()) {
            GeometryChecks geometry = new GeometryChecks(point, this::report);
            boolean wallsAreSound =
                    spoilt.stream().noneMatch(path -> path.startsWith(Obstacles.LIST.name)) && geometry.checkWalls();
            if (geometry.checkTypes() && wallsAreSound) {
                checkStart(point, geometry, needsProtocol);
            }
            geometry.checkPhases();
            point.withVariants().forEach(this::checkForces);
            rows += checkProtocol(point, phases);
        }
        if (rows > Limits.ENSEMBLE_ROWS) {
            report(
                    "output.samples",
                    "over all sweep points, beyond the limit of " + Limits.ENSEMBLE_ROWS + "; use fewer");
        }
    }

    private void checkForces(Point point) {
        for (ForceKind force : experiment.plugins().forces()) {
            if (force.isLoaded()
                    && forcesTried.add(List.of(
                            force,
                            point.settings().length(CellTypes.LIST),
                            force.keys().stream().map(point.settings()::get).toList()))) {
                experiment.plugins().faults(force, point.settings()).forEach(problems::add);
            }
        }
    }

    private void checkStart(Point point, GeometryChecks geometry, boolean runs) {
        Settings settings = point.settings();
        List<CellType> types = CellTypes.of(settings);
        boolean placed = !CellTypes.regions(settings, 1).isEmpty();
        if (!types.isEmpty() && !placed && types.stream().allMatch(type -> type.share() == 0)) {
            report(CellTypes.LIST.name, "every share is 0; make one positive");
            return;
        }
        List<Object> start = Stream.concat(
                        settings.keys().stream().filter(key -> Obstacles.LIST.itemOf(key.name()) >= 0),
                        Stream.<Key<?>>of(
                                Keys.CONFINEMENT,
                                Keys.TISSUE_FILE,
                                Keys.X_COLUMN,
                                Keys.Y_COLUMN,
                                Keys.FRAME,
                                Keys.REDRAW,
                                Keys.FROM,
                                Keys.FROM_POINT,
                                Keys.INITIAL,
                                Keys.CELLS,
                                Keys.BOX_STRAIN,
                                Keys.GEOMETRY,
                                Keys.POLYDISPERSITY))
                .<Object>map(settings::find)
                .toList();
        if (spoilt.stream().anyMatch(path -> path.startsWith("tissue.")) || !startsTried.add(start)) {
            return;
        }
        boolean generated = !settings.has(Keys.TISSUE_FILE);
        if (generated) {
            Input.choiceKeys(ParseOptions.Kind.TISSUE, 0).stream()
                    .filter(settings::has)
                    .forEach(key -> report(
                            key.name(), "applies to a table or movie in tissue.file; give one, or remove this key"));
        }
        if (generated && settings.get(Keys.REDRAW)) {
            report(Keys.REDRAW.name(), "applies to the tissue in tissue.file; give one, or remove this key");
        }
        if (point.origin().isPresent()) {
            checkOrigin(settings, point.origin().get());
            checkTypesFit(point);
            if (problems.isEmpty()) {
                geometry.checkStart(point.givenTissue(0), runs);
                checkWallsFit(point);
            }
            return;
        }
        if (settings.has(Keys.FROM_POINT)) {
            report("tissue.fromPoint", "applies to the run in tissue.from; give one, or remove this key");
        }
        // Cells are about 1 across. Only a narrow box, or a count that fills no rows, can defeat the generators.
        double width = Math.sqrt(settings.count(Keys.CELLS)) * Math.exp(-Math.abs(settings.get(Keys.BOX_STRAIN)));
        try {
            geometry.checkStart(point.givenTissue(0), runs);
            if (generated && width < 1.5 && !point.geometry().isDisc()) {
                report("tissue.boxStrain", "the box is less than two cells wide; use more cells or a value nearer 0");
            } else if (point.isRedrawn()) {
                // Redrawing itself would need the plug-ins' code, which a stored run is read without.
                if (point.givenTissue(0)
                        .filter(given -> !given.hasBox() || given.holeCount() > 0)
                        .isPresent()) {
                    report(
                            Keys.REDRAW.name(),
                            "takes a periodic tissue without holes; give one in tissue.file, or remove this key");
                }
            } else if (point.hasWalls()) {
                checkWallsFit(point);
            } else if (!generated || width < 4 || placed || (!point.isVoronoi() && point.cells() < 100_000)) {
                point.tissue(0);
            }
        } catch (BadInputException | InvalidTissueException e) {
            report(
                    placed ? CellTypes.LIST.name : generated ? "tissue.cells" : "tissue.file",
                    String.valueOf(e.getMessage()));
        }
    }

    /** A large tissue would take long to make, and has room. */
    private void checkWallsFit(Point point) {
        try {
            if (problems.isEmpty() && point.hasWalls() && point.cells() <= 5000) {
                point.tissue(0);
            }
        } catch (InvalidTissueException e) {
            String message = String.valueOf(e.getMessage());
            report(
                    message.contains("obstacle")
                            ? Obstacles.LIST.name
                            : point.settings().has(Keys.CONFINEMENT)
                                    ? Keys.CONFINEMENT.name()
                                    : point.isDrawn() ? Keys.CELLS.name() : Keys.GEOMETRY.name(),
                    message);
        }
    }

    private void checkTypesFit(Point point) {
        try {
            if (problems.isEmpty() && !CellTypes.of(point.settings()).isEmpty()) {
                point.tissue(0);
            }
        } catch (InvalidTissueException e) {
            report(Keys.FROM.name(), String.valueOf(e.getMessage()));
        }
    }

    private void checkOrigin(Settings settings, Point.Origin origin) {
        List<EarlierRun.Ends> points = origin.run().points();
        if (settings.has(Keys.TISSUE_FILE)) {
            report("tissue.from", "tissue.file gives a start too; keep one of the two");
        } else if (origin.point() >= points.size() || (points.size() > 1 && !settings.has(Keys.FROM_POINT))) {
            report(
                    "tissue.fromPoint",
                    origin.run() + " has " + points.size() + (points.size() == 1 ? " sweep point" : " sweep points")
                            + "; choose from "
                            + Problems.some(
                                    IntStream.range(0, points.size())
                                            .mapToObj(k ->
                                                    (k + " (" + points.get(k).description() + ")").replace(" ()", ""))
                                            .toList(),
                                    12));
        } else {
            int usable = origin.run().usable(origin.point());
            if (usable < experiment.replicates()) {
                boolean failedThere = usable < origin.ends().tissues().size();
                report(
                        "ensemble.replicates",
                        "tissue.from has no start for replicate " + usable + ", as "
                                + (failedThere ? "it failed in " + origin.run() : origin.run() + " had only " + usable)
                                + "; "
                                + (usable == 0
                                        ? "start from another run"
                                        : "ask for at most " + usable
                                                + (failedThere ? "" : ", or start anew from a larger run")));
            }
        }
    }

    /** Returns the number of samples. */
    private long checkProtocol(Point point, int phases) {
        long samples = 0;
        double time = 0;
        for (int k = 0; k < phases; k++) {
            String at = "protocol." + k;
            samples += point.samples(k);
            failed = false;
            if (!point.settings().has(PhaseKeys.TYPE.at(k))) {
                require(point, PhaseKeys.TYPE.at(k), "give one of " + String.join(", ", PhaseKeys.BY_TYPE.keySet()));
                continue;
            }
            checkPhase(point, k);
            if (!failed && spoilt.stream().noneMatch(path -> path.startsWith(at + "."))) {
                double duration = point.phase(k).duration();
                time += duration;
                if (!(duration / point.samples(k) > SHORTEST_INTERVAL * Math.max(time, 1e-3)) || duration > 1e13) {
                    report(at, "lasts " + duration + ", too long or too short to sample; check its numbers");
                } else if (point.isLogSpaced(k)) {
                    checkSpacing(point, k, duration, time);
                }
            }
        }
        if (samples > Limits.SAMPLES) {
            report("output.samples", "over all phases, beyond the limit of " + Limits.SAMPLES + "; use fewer");
        }
        return samples;
    }

    private void checkSpacing(Point point, int k, double duration, double end) {
        String path = PhaseKeys.FIRST_SAMPLE.at(k).name();
        double first = point.settings().get(PhaseKeys.FIRST_SAMPLE.at(k));
        if (point.samples(k) < 2 || first >= duration) {
            report(
                    path,
                    "give a time before the phase ends, at " + Numbers.format(duration) + ", and two or more samples");
            return;
        }
        double shortest = first * Math.min(1, Math.expm1(Math.log(duration / first) / (point.samples(k) - 1)));
        if (!(shortest > SHORTEST_INTERVAL * Math.max(end - duration + first, 1e-3))) {
            report(path, "the first samples would be too close to tell apart; give a later time, or fewer samples");
        }
    }

    private void checkPhase(Point point, int k) {
        Settings settings = point.settings();
        String at = "protocol." + k + ".";
        String type = point.phaseType(k);
        List<KeyList.Item<?>> own = PhaseKeys.BY_TYPE.getOrDefault(type, List.of());
        Set<KeyList.Item<?>> known = keysOfPhase.computeIfAbsent(k, this::keysAtSomePoint);
        String takes = "a " + type + " phase takes "
                + String.join(", ", own.stream().map(KeyList.Item::name).toList())
                + ", samples, firstSample, set, ablate and cut";
        for (KeyList.Item<?> key : PhaseKeys.LIST.keys()) {
            boolean optional =
                    PhaseKeys.OPTIONAL.contains(key) || (type.equals("constant") && !key.equals(PhaseKeys.RATE));
            if (own.contains(key) && !optional) {
                require(point, key.at(k), "add it: " + takes);
            } else if (!known.contains(key) && settings.has(key.at(k))) {
                report(at + key.name(), "does not apply; remove it: " + takes);
            }
        }
        if (type.equals("constant")) {
            checkConstant(point, k);
        } else if (type.equals("quasistatic")) {
            checkQuasistatic(point, k);
        }

        try {
            point.strainInput(k).ifPresent(Input::reading);
            if (settings.has(PhaseKeys.STRESS_SCALE.at(k))
                    && point.responseInput(k)
                            .filter(input -> input.reading().response().stresses().length == 0)
                            .isPresent()) {
                report(
                        at + "stressScale",
                        "the table has no single column of stresses that can be read; head one 'stress' or 'sigma', or remove this key");
            }
        } catch (BadInputException e) {
            report(at + "file", String.valueOf(e.getMessage()));
        }
    }

    /** A sweep may give a phase several types, and each point then takes the keys of its own. */
    private Set<KeyList.Item<?>> keysAtSomePoint(int k) {
        Set<KeyList.Item<?>> keys = new HashSet<>(PhaseKeys.IN_EVERY_PHASE);
        experiment.points().stream()
                .filter(point -> point.settings().has(PhaseKeys.TYPE.at(k)))
                .flatMap(point -> Stream.of(point.phaseType(k), point.settings().get(PhaseKeys.TYPE.at(k))))
                .forEach(type -> keys.addAll(PhaseKeys.BY_TYPE.getOrDefault(type, List.of())));
        return keys;
    }

    private void checkQuasistatic(Point point, int k) {
        Settings settings = point.settings();
        Key<Double> rate = PhaseKeys.RATE.at(k);
        if (settings.get(PhaseKeys.TYPE.at(k)).equals("constant")
                && !experiment.sweptNames().contains(rate.name())) {
            report(
                    rate.name(),
                    "a rate of 0 never reaches the strain; give another rate, or a duration, or for the limit of slow rates type: quasistatic");
            return;
        }
        if (settings.find(PhaseKeys.STRAIN.at(k)).filter(strain -> strain == 0).isPresent()) {
            report(PhaseKeys.STRAIN.at(k).name(), "give the strain to add; a negative one goes back");
        }
        IntStream.rangeClosed(0, k)
                .filter(point::cuts)
                .forEach(cut -> report(
                        "protocol." + cut + ".cut",
                        "a cut interface has no energy, so protocol." + k
                                + " cannot be quasistatic; impose a slow rate instead"));
        Point now = point.byPhase().get(k);
        now.activities()
                .forEach(
                        key -> report(
                                key,
                                "an active tissue does not rest at an energy minimum, so protocol." + k
                                        + " cannot be quasistatic; switch this off for that phase, with set, or impose a slow rate"));
        if (point.geometry().hasWalls()
                && point.geometry().rotates()
                && now.settings().get(Keys.WALL_FRICTION) instanceof Double) {
            report(
                    Keys.WALL_FRICTION.name(),
                    "walls that slip bear no shear stress in a quasistatic phase; use noSlip, or impose a rate");
        }
    }

    private void checkConstant(Point point, int k) {
        String at = "protocol." + k + ".";
        Settings settings = point.settings();
        if (!settings.has(PhaseKeys.STRAIN.at(k))) {
            if (!spoilt.contains(at + "strain")) {
                require(point, PhaseKeys.DURATION.at(k), "give a strain to reach, or a duration");
            }
        } else if (settings.has(PhaseKeys.DURATION.at(k))) {
            report(at + "duration", "the phase also has a strain to reach; give only one of the two");
        } else if (settings.has(PhaseKeys.RATE.at(k))) {
            double rate = settings.get(PhaseKeys.RATE.at(k));
            double strain = settings.get(PhaseKeys.STRAIN.at(k));
            if (strain == 0 || (strain < 0 && rate > 0)) {
                report(
                        at + "strain",
                        "this rate never gets there; give a positive strain, and the direction by the rate's sign");
            }
        }
    }

    private void require(Point point, Key<?> key, String remedy) {
        if (!point.settings().has(key) && !spoilt.contains(key.name())) {
            report(key.name(), "missing; " + remedy);
        }
    }

    private void report(String path, String problem) {
        failed = true;
        String place = placeOf.apply(path);
        if (place.isEmpty()) {
            problems.add(problem);
        } else {
            problems.add(place, path, problem);
        }
    }
}
