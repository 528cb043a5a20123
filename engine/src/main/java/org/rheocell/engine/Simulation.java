package org.rheocell.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.engine.force.FluctuatingTension;
import org.rheocell.engine.internal.dynamics.Turnover;
import org.rheocell.engine.internal.measure.Measurements;
import org.rheocell.engine.internal.mesh.Mesh;

/**
 * A shear experiment on single tissues.
 *
 * <pre>{@code
 * Protocol protocol = Protocol.of(Phase.constant(0.1, 20), 100);
 * List<Sample> samples = Simulation.of(Model.paper(), protocol).run(Tissue.voronoi(200, -1, 1, 0));
 * }</pre>
 */
public final class Simulation extends Procedure {
    /** All that the methods named with… change, each in a copy. */
    static final class Options implements Cloneable {
        Model model;
        boolean minimise = true;
        boolean freeArea;
        Integrator integrator = Integrator.IMPLICIT;
        double accuracy = 1;
        Geometry geometry = Geometry.PURE;
        boolean decomposed;
        Turnover.Rules turnover = Turnover.Rules.NONE;
        Map<Integer, List<Intervention>> interventions = Map.of();

        Options(Model model) {
            this.model = model;
        }

        Measurements newMeasurements() {
            return new Measurements(geometry.flow(), geometry.shear(), geometry.hasFreeSides(), decomposed);
        }

        @Override
        protected Options clone() {
            try {
                return (Options) super.clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    final Protocol protocol;
    final Options options;

    private Simulation(Protocol protocol, Options options) {
        super(options.newMeasurements().columns(), protocol.sampleCount(), options.geometry.gradient());
        this.protocol = protocol;
        this.options = options;
    }

    private Simulation with(Consumer<Options> change) {
        Options draft = options.clone();
        change.accept(draft);
        return new Simulation(protocol, draft);
    }

    /** Minimises each tissue's energy first, then steps implicitly at accuracy 1, in pure shear. */
    public static Simulation of(Model model, Protocol protocol) {
        return new Simulation(protocol, new Options(model));
    }

    public Simulation withMinimisation(boolean minimiseFirst) {
        return with(draft -> draft.minimise = minimiseFirst);
    }

    /** The minimisation also lets the box swell or shrink, until the isotropic stress is 0. */
    public Simulation withFreeArea(boolean free) {
        return with(draft -> draft.freeArea = free);
    }

    public Simulation withIntegrator(Integrator method) {
        return with(draft -> draft.integrator = method);
    }

    /** Steps are about this many times shorter than by default, and their error at least that many times smaller. */
    public Simulation withAccuracy(double factor) {
        if (!(factor > 0) || Double.isInfinite(factor)) {
            throw new IllegalArgumentException("the accuracy must be positive and finite");
        }
        return with(draft -> draft.accuracy = factor);
    }

    /** An explant takes only phases of rest. */
    public Simulation withGeometry(Geometry kind) {
        if (!kind.isDriven()
                && !protocol.phases().stream().allMatch(phase -> phase.equals(Phase.rest(phase.duration())))) {
            throw new IllegalArgumentException("an explant has no box to deform; give it only phases of rest");
        }
        return with(draft -> draft.geometry = kind);
    }

    /** Adds the columns R_t1, R_correlation, R_corotation, R_division and R_death, computed from the triangles. */
    public Simulation withDecomposition(boolean wanted) {
        return with(draft -> draft.decomposed = wanted);
    }

    /**
     * Cells divide, and as many die.
     *
     * @param rate of divisions, per cell
     * @param time that in which a cell doubles its preferred area before it divides, or loses it before it dies
     */
    public Simulation withTurnover(double rate, double time, DivisionAxis axis) {
        if (!(rate >= 0 && time > 0) || !Double.isFinite(rate + time)) {
            throw new IllegalArgumentException(
                    "turnover needs a finite rate of at least 0 and a finite, positive time");
        }
        return withRules(new Turnover.Rules(rate, options.turnover.growth(), time, axis, options.turnover.t2Area()));
    }

    /** Further divisions, per cell, that no death answers. They take the time and the axis of {@link #withTurnover}. */
    public Simulation withGrowth(double rate) {
        if (!(rate >= 0) || Double.isInfinite(rate)) {
            throw new IllegalArgumentException("growth needs a finite rate of at least 0");
        }
        Turnover.Rules rules = options.turnover;
        return withRules(new Turnover.Rules(rules.rate(), rate, rules.time(), rules.axis(), rules.t2Area()));
    }

    /** Triangles below this area vanish, and under net growth any such cell dies. Each counts as a death. */
    public Simulation withT2Area(double area) {
        if (!(area >= 0)) {
            throw new IllegalArgumentException("the area must be at least 0");
        }
        return withRules(new Turnover.Rules(
                options.turnover.rate(),
                options.turnover.growth(),
                options.turnover.time(),
                options.turnover.axis(),
                area));
    }

    private Simulation withRules(Turnover.Rules rules) {
        return with(draft -> draft.turnover = rules);
    }

    /** From the start of a phase on, the other's model and turnover hold. A force that goes on keeps its state. */
    public Simulation withSettingsFrom(int phase, Simulation other) {
        return at(phase, new Intervention.Settings(other.options.model, other.options.turnover));
    }

    /** As a phase begins, the cells whose centroids lie in the region are removed. */
    public Simulation withAblation(int phase, Region region) {
        return at(phase, new Intervention.Ablate(region));
    }

    /** As a phase begins, the interface nearest to the point loses its elastic and active tension, until it flips. */
    public Simulation withCut(int phase, double x, double y) {
        return at(phase, new Intervention.Cut(x, y));
    }

    /** It takes the place of any other of its kind. */
    private Simulation at(int phase, Intervention added) {
        Objects.checkIndex(phase, protocol.phases().size());
        List<Intervention> all = Intervention.KINDS.stream()
                .flatMap(kind -> Stream.concat(Stream.of(added), interventionsAt(phase).stream())
                        .filter(kind::isInstance)
                        .limit(1))
                .toList();
        Map<Integer, List<Intervention>> byPhase = new HashMap<>(options.interventions);
        byPhase.put(phase, all);
        return with(draft -> draft.interventions = byPhase);
    }

    List<Intervention> interventionsAt(int phase) {
        return options.interventions.getOrDefault(phase, List.of());
    }

    /** Those that hold once so many phases have begun. */
    Intervention.Settings settingsAfter(int phases) {
        return IntStream.range(0, phases)
                .boxed()
                .flatMap(k -> interventionsAt(k).stream())
                .filter(Intervention.Settings.class::isInstance)
                .map(Intervention.Settings.class::cast)
                .reduce(new Intervention.Settings(options.model, options.turnover), (earlier, later) -> later);
    }

    /** About the fewest steps that a tissue of so many cells can take. T1s and fast cells add to them. */
    @Internal
    public double leastSteps(int cells) {
        return StepCount.least(this, cells);
    }

    public Protocol protocol() {
        return protocol;
    }

    @Override
    int fingerprint() {
        double noise = options.model.forces().stream()
                .mapToDouble(force -> force instanceof FluctuatingTension tension ? tension.deviation() : 0)
                .sum();
        return List.of("shear", options.geometry.name(), options.integrator.name(), sampleCount(), noise)
                .hashCode();
    }

    @Override
    Replicate create(Mesh mesh) {
        return new ShearReplicate(this, mesh);
    }
}
