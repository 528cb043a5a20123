package org.rheocell.analysis.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rheocell.analysis.RunView;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.setup.Material;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Stage;
import org.rheocell.engine.CellTraits;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.formats.text.Numbers;

/** Finds where turnover did not do what was asked, or changed the material. A replicate is judged as far as it has come. */
final class TurnoverAudit {
    /** The share by which the count, the sum of preferred areas and the rate may be off. */
    private static final double TOLERANCE = 0.05;

    /** Standard deviations of a Poisson count. */
    private static final double CHANCE = 3;

    private static final double FEW_IDLE = 0.25;
    private static final double MANY_OVERDUE = 0.25;

    /** Below this share of its first spread of sizes, a tissue has lost it. */
    private static final double SPREAD_LEFT = 0.5;

    private static final String REMEDY = "Lower turnover.rate, turnover.time or model.t2Area.";
    private static final String MORE_CELLS = "Use more cells, or a shorter run.";

    private final RunView run;
    private final Setup point;
    private final List<String> columns;

    /** For each change of the material, the replicates that show it, with their figures. */
    private final Map<Change, List<String>> changes = new EnumMap<>(Change.class);

    private int replicates;
    private double divisions;
    private double expected;
    private int cells;
    private long idle;
    private long overdue;

    private enum Change {
        DWINDLED(
                "A type of cell fell below half of its share",
                "Cells divide and die at random, so the shares drift. " + MORE_CELLS),
        EXTINCT(
                "A type of cell died out",
                "Cells divide and die at random, so this is a matter of time. " + MORE_CELLS),
        SPREAD(
                "The relative spread of preferred areas fell by more than half",
                "Daughters inherit their size, so a few lineages take over. " + MORE_CELLS),
        COUNT("The number of cells strayed by more than 5%", REMEDY),
        AREA("The sum of the preferred areas changed by more than 5%", REMEDY);

        final String what;
        final String remedy;

        Change(String what, String remedy) {
            this.what = what;
            this.remedy = remedy;
        }
    }

    private void note(Change change, ReplicateId id, String figures) {
        changes.computeIfAbsent(change, first -> new ArrayList<>()).add(id + " " + figures);
    }

    private TurnoverAudit(RunView run, Setup point) {
        this.run = run;
        this.point = point;
        columns = run.plan().procedure(point.index()).columns();
    }

    static List<Finding> of(RunView run, Setup point) {
        if (!point.any(TurnoverAudit::turnsOver)) {
            return List.of();
        }
        TurnoverAudit audit = new TurnoverAudit(run, point);
        run.plan().replicates(point.index()).forEach(audit::examine);
        return audit.verdict();
    }

    private static boolean turnsOver(Stage stage) {
        return stage.material().turnoverRate() + stage.material().growth() > 0;
    }

    private Finding finding(Code code, String message) {
        return code.of("turnover.rate", point.swept().isEmpty() ? message : "At " + point.label() + ": " + message);
    }

    /** Whether turnover alone decides the count. */
    private boolean keepsCount() {
        return !point.any(Stage::ablates)
                && !point.grows()
                && point.stages().stream().allMatch(TurnoverAudit::turnsOver);
    }

    private void examine(ReplicateId id) {
        double[][] rows = run.rows(id);
        if (rows.length < 2) {
            return;
        }
        replicates++;
        SortedMap<Integer, Supplier<Tissue>> saved = run.tissues(id);
        Tissue first = Objects.requireNonNull(saved.get(saved.firstKey())).get();
        Tissue last = Objects.requireNonNull(saved.get(saved.lastKey())).get();
        examineCounts(id, rows, first);
        cells += last.cellCount();
        idle += last.traits().stream().filter(cell -> cell.growth() == 0).count();
        overdue += last.traits().stream()
                .filter(cell -> Math.abs(cell.growth()) > 1)
                .count();
        Set<Integer> lost = types(first);
        lost.removeAll(types(last));
        if (!lost.isEmpty()) {
            note(Change.EXTINCT, id, "has no cell of type " + lost.iterator().next() + " left");
        } else if (dwindled(first, last).isPresent()) {
            note(Change.DWINDLED, id, dwindled(first, last).get());
        } else if (spread(last) < SPREAD_LEFT * spread(first) - 1e-9) {
            note(Change.SPREAD, id, "went from " + Numbers.brief(spread(first)) + " to " + Numbers.brief(spread(last)));
        }
        double fill = preferredArea(last) / preferredArea(first);
        if (keepsCount() && Math.abs(fill - 1) > TOLERANCE + 1.0 / first.cellCount()) {
            note(Change.AREA, id, "ends with " + Numbers.brief(fill) + " times as much");
        }
    }

    private void examineCounts(ReplicateId id, double[][] rows, Tissue first) {
        int count = columns.indexOf("cells");
        // Cells that are growing or dying at the start are counted as they will end.
        double home = first.cellCount()
                + first.traits().stream()
                        .mapToDouble(cell -> Math.signum(cell.growth()))
                        .sum();
        double allowed = Math.max(Math.max(1, TOLERANCE * home), Math.abs(first.cellCount() - home)) + 1;
        Arrays.stream(rows)
                .max(Comparator.comparingDouble(row -> Math.abs(row[count] - home)))
                .filter(row -> keepsCount() && Math.abs(row[count] - home) > allowed)
                .ifPresent(row -> note(Change.COUNT, id, "went from " + first.cellCount() + " to " + (int) row[count]));
        double[] end = rows[rows.length - 1];
        int time = columns.indexOf("t");

        for (int k = 1; k < rows.length; k++) {
            Material material = point.materialAt(k);
            // A division that begins in the last turnover.time is not yet due.
            double due = Math.min(rows[k][time], end[time] - material.turnoverTime());
            expected += material.turnoverRate() * rows[k][count] * Math.max(0, due - rows[k - 1][time]);
        }

        divisions += end[columns.indexOf("divisions")]
                - (double) first.traits().stream()
                        .filter(cell -> cell.growth() > 0)
                        .count();
    }

    private List<Finding> verdict() {
        List<Finding> warnings = new ArrayList<>();
        // Where hardly a cell is idle, a shortfall is no matter of chance.
        double chance =
                idle < FEW_IDLE * cells && divisions < expected && expected > 10 ? 0 : CHANCE * Math.sqrt(expected) + 2;
        // Net growth waits for no death, so only cells that are overdue can show a fault.
        if (!point.grows() && Math.abs(divisions - expected) > TOLERANCE * expected + chance) {
            warnings.add(
                    finding(
                            Code.TURNOVER_RATE,
                            String.format(
                                    Locale.ROOT,
                                    "turnover.rate = %s could not be kept: %.0f cells divided, where about %.0f should have. %s",
                                    point.stages().stream()
                                            .filter(TurnoverAudit::turnsOver)
                                            .map(phase -> Numbers.format(
                                                    phase.material().turnoverRate()))
                                            .distinct()
                                            .collect(Collectors.joining(", then ")),
                                    Math.max(0, divisions),
                                    expected,
                                    divisions < expected
                                            ? "Divisions wait for deaths, which take their time, and many cells are then growing or dying. Lower turnover.rate, turnover.time or the frictions."
                                            : "Cells vanished faster than that, and others divided in their place. Lower model.t2Area.")));
        } else if ((double) overdue > MANY_OVERDUE * cells + 2) {
            warnings.add(
                    finding(
                            Code.TURNOVER_RATE,
                            Math.round(100.0 * (double) overdue / cells)
                                    + "% of the cells are slow to die or wait to divide, and their a0 and p0 are far from the others', which changes the stress. Lower turnover.rate or the frictions."));
        }
        changes.forEach((change, cases) -> warnings.add(finding(
                Code.TURNOVER_DRIFT,
                change.what + " in " + cases.size() + " of " + replicates + " replicates (" + cases.get(0)
                        + "), so they end as another material than they began as. " + change.remedy)));
        return warnings;
    }

    private static Set<Integer> types(Tissue tissue) {
        return tissue.traits().stream()
                .filter(cell -> cell.growth() >= 0)
                .map(CellTraits::type)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Types of a few cells halve by a single death, and do not count. */
    private static Optional<String> dwindled(Tissue first, Tissue last) {
        ToLongBiFunction<Tissue, Integer> count = (tissue, type) ->
                tissue.traits().stream().filter(cell -> cell.type() == type).count();
        return types(first).stream()
                .filter(type -> count.applyAsLong(first, type) > 4
                        && 2 * count.applyAsLong(last, type) * first.cellCount()
                                < count.applyAsLong(first, type) * last.cellCount())
                .findFirst()
                .map(type -> "went from " + count.applyAsLong(first, type) + " to " + count.applyAsLong(last, type)
                        + " cells of type " + type);
    }

    private static double[] ownAreas(Tissue tissue) {
        return tissue.cells().stream()
                .mapToDouble(cell -> Double.isNaN(cell.preferredArea()) ? 1 : cell.preferredArea())
                .toArray();
    }

    private static double preferredArea(Tissue tissue) {
        double[] areas = ownAreas(tissue);
        List<CellTraits> traits = tissue.traits();
        return IntStream.range(0, areas.length)
                .mapToDouble(
                        c -> areas[c] * (traits.isEmpty() ? 1 : traits.get(c).size()))
                .sum();
    }

    /** The standard deviation of a0 over its mean. */
    private static double spread(Tissue tissue) {
        double[] areas = ownAreas(tissue);
        double mean = Arrays.stream(areas).average().orElseThrow();
        return Math.sqrt(Arrays.stream(areas)
                        .map(area -> (area - mean) * (area - mean))
                        .average()
                        .orElseThrow())
                / mean;
    }
}
