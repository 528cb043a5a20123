package org.rheocell.analysis.audit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rheocell.analysis.RunView;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Stage;
import org.rheocell.engine.Fact;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.formats.text.Numbers;

/** What a run's results show to be doubtful, as far as it has come. */
public final class RunAudit {
    /** Propulsion or noise drowns the response to very small strains, which is all that smaller forces than this spoil. */
    private static final double ROUGHLY_MINIMISED = 1e-3;

    private final RunView run;
    private final Setup setup;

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
        return Stream.of(
                        start(),
                        setup.stages().stream().filter(Stage::ablates).flatMap(this::ablation),
                        lostCuts().stream(),
                        noTriangles().stream(),
                        TurnoverAudit.of(run, setup).stream())
                .flatMap(findings -> findings);
    }

    private Stream<Finding> start() {
        boolean stirred = setup.material().fluctuates();
        return Stream.of(
                        where(fact -> fact.kind() == Fact.Kind.UNBALANCED_START
                                        && (!stirred || fact.value() > ROUGHLY_MINIMISED))
                                .map(where -> Code.UNBALANCED_START.of("Forces of up to "
                                        + Numbers.brief(largestImbalance(), 2) + " are left at the start in " + where
                                        + ", so the response to very small strains is not reliable. "
                                        + (setup.start().minimises()
                                                ? "No lower energy was found; let a rest come first."
                                                : "Minimise the tissue, or let it rest first."))),
                        where(fact -> fact.kind() == Fact.Kind.SHORT_EDGES && !stirred)
                                .map(
                                        where -> Code.SHORT_EDGES.of(
                                                "model.t1Cutoff",
                                                "Edges stay below model.t1Cutoff after minimising in " + where
                                                        + ". They can flip in the first step, which matters only for the response to very small strains. For that, let a rest come first, or lower model.t1Cutoff.")))
                .flatMap(Optional::stream);
    }

    private double largestImbalance() {
        return run.plan()
                .replicates(setup.index())
                .flatMap(id -> facts(id).stream())
                .filter(fact -> fact.kind() == Fact.Kind.UNBALANCED_START)
                .mapToDouble(Fact::value)
                .max()
                .orElse(0);
    }

    private Stream<Finding> ablation(Stage stage) {
        String key = stage.key("ablate");
        return Stream.of(
                        where(fact -> fact.kind() == Fact.Kind.ABLATION_AT_RIM && fact.phase() == stage.index())
                                .map(
                                        where -> Code.ABLATION_AT_RIM.of(
                                                key,
                                                key + " reached the rim and left no hole in " + where
                                                        + ", so model.rimTension acts there and not model.woundTension. For a wound, move the region inwards.")),
                        where(fact -> fact.kind() == Fact.Kind.EMPTY_ABLATION && fact.phase() == stage.index())
                                .map(
                                        where -> Code.EMPTY_ABLATION.of(
                                                key,
                                                key + " removed no cell in " + where
                                                        + ", as no centroid lay in its region. Make the region larger; its position counts from the middle of the tissue.")))
                .flatMap(Optional::stream);
    }

    /** The mean length leaves them out, while n still counts them. */
    private Optional<Finding> lostCuts() {
        int column = run.plan().procedure(setup.index()).columns().indexOf("cut_length");
        return setup.stages().stream()
                .filter(Stage::cuts)
                .findFirst()
                .flatMap(
                        stage -> replicates(id -> Arrays.stream(run.rows(id))
                                        .skip(stage.first() + 1L)
                                        .anyMatch(row -> Double.isNaN(row[column])))
                                .map(
                                        where -> Code.CUT_LOST.of(
                                                stage.key("cut"),
                                                "The cut edge was lost to a T1 or with its cell in " + where
                                                        + ". From then on its cut_length is empty, and the mean is over the other replicates.")));
    }

    private Optional<Finding> noTriangles() {
        return !setup.stages().isEmpty()
                        && run.statistics(setup.index())
                                .rows()
                                .anyMatch(row -> Double.isNaN(row.get("Q").value()))
                        && setup.hasRims()
                ? Optional.of(
                        Code.NO_TRIANGLES.of(
                                "In a tissue of point " + setup.index()
                                        + " no three cells meet at some time. It then has no triangles, so Q, R and an explant's strain are left empty. Use more cells to measure them."))
                : Optional.empty();
    }

    private List<Fact> facts(ReplicateId id) {
        return run.facts().getOrDefault(id, List.of());
    }

    private Optional<String> where(Predicate<Fact> test) {
        return run.facts().isEmpty()
                ? Optional.empty()
                : replicates(id -> facts(id).stream().anyMatch(test));
    }

    /** As "3 replicates (first p0-r2)"; empty for none. */
    private Optional<String> replicates(Predicate<ReplicateId> test) {
        List<ReplicateId> found =
                run.plan().replicates(setup.index()).filter(test).toList();
        return found.stream()
                .findFirst()
                .map(first ->
                        found.size() + (found.size() == 1 ? " replicate (" : " replicates (first ") + first + ")");
    }
}
