package org.rheocell.analysis.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rheocell.analysis.RunView;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Stage;
import org.rheocell.engine.Fact;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;

/** What a run's results show to be doubtful, as far as it has come. */
public final class RunAudit {
    /** Propulsion or noise drowns the response to very small strains, which is all that smaller forces than this spoil. */
    private static final double ROUGHLY_MINIMISED = 1e-3;

    private final RunView run;
    private final Setup setup;
    private final List<Finding> found = new ArrayList<>();

    private RunAudit(RunView run, Setup setup) {
        this.run = run;
        this.setup = setup;
    }

    public static Stream<Finding> of(RunView run) {
        return Stream.concat(
                run.jams().findings(),
                run.plan().setups().stream()
                        .flatMap(setup ->
                                new RunAudit(run, setup).findings().map(finding -> finding.at(setup.index()))));
    }

    private Stream<Finding> findings() {
        if (!run.facts().isEmpty()) {
            start();
            lostCells();
            setup.stages().stream().filter(Stage::ablates).forEach(this::ablation);
        }
        setup.stages().stream().filter(Stage::cuts).findFirst().ifPresent(this::lostCuts);
        if (!setup.stages().isEmpty()
                && run.statistics(setup.index())
                        .rows()
                        .anyMatch(row -> Double.isNaN(row.get("Q").value()))) {
            found.add(
                    Code.NO_TRIANGLES.of(
                            "In a tissue of point " + setup.index()
                                    + " no three cells meet at some time. It then has no triangles, so Q, R and an explant's strain are left empty. Use more cells to measure them."));
        }

        found.addAll(TurnoverAudit.of(run, setup));
        return found.stream();
    }

    private void start() {
        boolean stirred = setup.material().fluctuates();
        warn(
                noted(Fact.Kind.UNBALANCED_START, fact -> !stirred || fact.value() > ROUGHLY_MINIMISED),
                Code.UNBALANCED_START,
                "tissue.minimize",
                "Forces are left at the start in %s, so the response to very small strains is not reliable. "
                        + (setup.start().minimises()
                                ? "No lower energy was found; let a rest come first."
                                : "Minimise the tissue, or let it rest first."));
        warn(
                noted(Fact.Kind.SHORT_EDGES, fact -> !stirred),
                Code.SHORT_EDGES,
                "model.t1Cutoff",
                "Edges stay below model.t1Cutoff after minimising in %s. They can flip in the first step, which matters only for the response to very small strains. For that, let a rest come first, or lower model.t1Cutoff.");
    }

    private void ablation(Stage stage) {
        String key = stage.key("ablate");
        warn(
                noted(Fact.Kind.ABLATION_AT_RIM, fact -> fact.phase() == stage.index()),
                Code.ABLATION_AT_RIM,
                key,
                key
                        + " reached the rim and left no hole in %s, so model.rimTension acts there and not model.woundTension. For a wound, move the region inwards.");
        warn(
                noted(Fact.Kind.EMPTY_ABLATION, fact -> fact.phase() == stage.index()),
                Code.EMPTY_ABLATION,
                key,
                key
                        + " removed no cell in %s, as no centroid lay in its region. Make the region larger; its position counts from the middle of the tissue.");
    }

    private void lostCuts(Stage stage) {
        int column = run.plan().procedure(setup.index()).columns().indexOf("cut_length");
        warn(
                id -> Arrays.stream(run.rows(id)).skip(stage.first() + 1L).anyMatch(row -> Double.isNaN(row[column])),
                Code.CUT_LOST,
                stage.key("cut"),
                "The cut edge was lost to a T1 or with its cell in %s. From then on its cut_length is empty, and the mean is over the other replicates.");
    }

    private void lostCells() {
        warn(
                noted(Fact.Kind.CELLS_LOST, fact -> true),
                Code.CELLS_LOST,
                "protocol",
                "A neck parted in %s, and cells that it left with one neighbour were removed. They count as deaths; see the columns pieces and cells. The model describes the tissue up to the parting, but the torn ends only roughly.");
    }

    private Predicate<ReplicateId> noted(Fact.Kind kind, Predicate<Fact> test) {
        return id -> run.facts().getOrDefault(id, List.of()).stream().anyMatch(test.and(fact -> fact.kind() == kind));
    }

    /** The replicates that meet the test, if any do, take the place of %s. */
    private void warn(Predicate<ReplicateId> test, Code code, String key, String message) {
        List<ReplicateId> ids =
                run.plan().replicates(setup.index()).filter(test).toList();
        if (!ids.isEmpty()) {
            String which = ids.size() + (ids.size() == 1 ? " replicate (" : " replicates (first ") + ids.get(0) + ")";
            found.add(code.of(key, message.replace("%s", which)));
        }
    }
}
