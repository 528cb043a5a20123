package org.rheocell.config.setup;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.experiment.StartingTissues;
import org.rheocell.config.inputs.EarlierRun;
import org.rheocell.config.keys.CellTypes;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.keys.Settings;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.Protocol;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.text.Numbers;

/**
 * One sweep point of a study, parsed once.
 *
 * @param point what it was parsed from, for this module alone
 * @param swept the values of the swept keys, in their order
 * @param material before any phase has changed it
 * @param stages none for a study without time
 */
public record Setup(
        Point point,
        Map<String, Object> swept,
        Geometry geometry,
        Start start,
        Material material,
        List<Stage> stages,
        Optional<Protocol> timeline,
        Size size,
        boolean keepsEvents) {
    /** The ensemble grows to at most so many, until its standard errors, by column, meet the targets. */
    public record Size(int replicates, int most, Map<String, Double> targets) {}

    public static Setup of(Experiment experiment, Point point, boolean withProtocol) {
        Settings settings = point.settings();
        Map<String, Object> swept = new LinkedHashMap<>();
        experiment.sweptKeys().forEach(key -> swept.put(key.name(), settings.get(key)));
        Map<String, Double> targets = new HashMap<>();
        settings.find(Keys.TARGET_SEM_Q).ifPresent(target -> targets.put("Q", target));
        settings.find(Keys.TARGET_SEM_SIGMA).ifPresent(target -> targets.put("sigma", target));
        Material material = Material.of(point);
        List<Stage> stages = withProtocol ? Stage.of(point, material) : List.of();
        return new Setup(
                point,
                swept,
                point.geometry(),
                Start.of(point),
                material,
                stages,
                stages.isEmpty() ? Optional.empty() : Optional.of(point.protocol()),
                new Size(
                        experiment.replicates(),
                        settings.count(Keys.MAX_REPLICATES),
                        withProtocol ? targets : Map.of()),
                withProtocol && settings.get(Keys.EVENTS));
    }

    public int index() {
        return point.index();
    }

    /** As tables give them. */
    public List<String> sweptValues() {
        return swept.values().stream().map(Numbers::show).toList();
    }

    /** As "key = value, …"; empty without a sweep. */
    public String label() {
        return label(swept);
    }

    public static String label(Map<String, Object> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + Numbers.show(entry.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** Only if it has stages. */
    public Protocol protocol() {
        return timeline.orElseThrow();
    }

    public Optional<Stage> lastStage() {
        return stages.isEmpty() ? Optional.empty() : Optional.of(stages.get(stages.size() - 1));
    }

    public boolean any(Predicate<Stage> test) {
        return stages.stream().anyMatch(test);
    }

    /** After every {@code set} up to a sample. */
    public Material materialAt(int sample) {
        return timeline.map(protocol -> stages.get(protocol.phaseOf(sample)).material())
                .orElse(material);
    }

    public boolean grows() {
        return any(stage -> stage.material().growth() > 0);
    }

    /** Whether squeezed cells leave as others grow. */
    public boolean shedsCells() {
        return point.shedsCells();
    }

    /** About the most cells that a replicate comes to have. */
    public int mostCells() {
        return !grows() ? start.cells() : (int) Math.min(FileLimits.CELLS, point.lastCells());
    }

    /** About the mean over its course. */
    public int usualCells() {
        return start.cells() + (mostCells() - start.cells()) / 3;
    }

    public boolean hasHoles() {
        return any(Stage::ablates) || start.holes().getAsBoolean();
    }

    public boolean hasObstacles() {
        return point.hasObstacles();
    }

    /** The axes, "x" and "y", along which a body force acts in some phase. */
    public List<String> pushedAlong() {
        return Stream.of(Keys.BODY_FORCE_X, Keys.BODY_FORCE_Y)
                .filter(key -> point.withVariants().stream()
                        .anyMatch(phase -> phase.settings().get(key) != 0))
                .map(key -> key.name().substring(key.name().length() - 1))
                .toList();
    }

    public boolean hasRims() {
        return geometry.hasFreeSides() || hasHoles();
    }

    /** The settings that make the tissue what it is, and so must be the same in all runs behind one model. */
    public MaterialKeys materialKeys() {
        return MaterialKeys.of(point.settings());
    }

    /** What a run that goes on from this one needs to know, with the digests of its replicates' last tissues. */
    public EarlierRun.Ends ends(List<Optional<String>> tissues) {
        List<Point> variants = point.withVariants();
        Settings last = variants.get(variants.size() - 1).settings();
        Map<String, String> changed = new TreeMap<>();
        last.keys().stream()
                .filter(key -> PhaseKeys.canBeSet(key) && !last.get(key).equals(key.fallback()))
                .forEach(key -> changed.put(key.name(), last.shown(key)));
        IntStream.range(0, last.length(CellTypes.LIST))
                .mapToObj(CellTypes.ACTIVITY::at)
                .filter(key -> last.find(key).orElse(1.0) != 1)
                .forEach(key -> changed.put(key.name(), last.shown(key)));
        return new EarlierRun.Ends(
                label(),
                geometry.key(),
                start.cells(),
                tissues,
                Optional.of(new StartingTissues(point).sizes()),
                any(Stage::cuts),
                changed);
    }
}
