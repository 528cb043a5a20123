package org.rheocell.engine.internal.dynamics;

import java.util.Arrays;
import java.util.Locale;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.engine.internal.mechanics.ElementTable;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mechanics.Loads;
import org.rheocell.engine.internal.mesh.Domain;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.solver.Vectors;
import org.rheocell.engine.internal.state.Archive;

/**
 * Finds a local minimum of the elastic energy from a tiling that may be far from any, by {@link Descent}. Where the forces vanish on
 * a {@link Saddle}, it steps off and goes on.
 */
public final class Minimiser {
    private static final double RESIDUAL = 1e-11;
    /** Below this, a residual that has stopped falling is the rounding error of a large box. */
    private static final double ROUNDING = 1e-8;

    private static final double REACH = 0.15;
    /** Once a step gains less than this share of the energy, only scattered avalanches are left, and steps go further. */
    private static final double CALM = 1e-2;

    private static final double LATE_REACH = 0.4;
    /** Stiffer areas crumple the small cells of a Voronoi tiling, so their modulus is brought up from here in stages. */
    private static final double SAFE_AREA_MODULUS = 10;
    /** The area modulus, per unit of tension, that opens the smallest cells of a Voronoi tiling. */
    private static final double OPENING_MODULUS = 20;

    /** An edge that has flipped this often without lowering the energy is short either way round. It is left so. */
    private static final int MOST_FLIPS = 6;

    /** With forces above this, one step is much like the last, and a share of that is the solver's first guess. */
    private static final double FLOWING = 0.1;

    private static final double CARRIED = 0.8;

    private static final int MOST_IDLE_STEPS = 60;
    private static final int MOST_STEPS = 5000;
    private static final int MOST_SADDLES = 50;

    /** Below this energy per cell, the tissue is a fluid or nearly so, and its minimum is flat. */
    private static final double FLAT = 5e-4;

    /** Its energy has settled once {@link #WINDOW} steps gain less than this per cell, which changes tensions by some 1e-3. */
    private static final double SETTLED = 1.5e-5;

    private static final int WINDOW = 5;

    /** Steps times cells that are spent on the exact minimum in any case. Most tissues of a few hundred cells reach it within that. */
    private static final double PATIENCE = 1.6e5;

    /** Below this residual, Newton's steps will finish in a few more. */
    private static final double NEARLY_DONE = 1e-4;

    /** A search that ends short of the exact minimum first brings the forces below this, without further T1s. */
    private static final double ROUGH = 1e-3;

    private static final int MOST_CLOSING_STEPS = 100;

    /** With forces above this left even then, the tissue is not minimised. */
    static final double UNBALANCED = 0.03;

    /**
     * What to look for.
     *
     * @param freeArea whether a box swells or shrinks too, until the isotropic stress is 0, or straight walls move until they bear no load
     * @param exact whether even a flat minimum must be found to the last digit, as for a response to tiny strains
     */
    public record Goal(boolean freeArea, boolean exact) {}

    private final Goal goal;
    private final Dynamics dynamics;
    private final ForceBalance balance;
    private final Move move;
    private final Loading loading;
    private final Descent descent;
    private final int[] flips;

    /** 0 before the first step. */
    private double softening;

    private double lowestEnergy = Double.POSITIVE_INFINITY;
    private double residual = Double.POSITIVE_INFINITY;

    /** The steps since the search for a lower minimum ended; 0 while it goes on. */
    private int closingSteps;

    private double windowEnergy = Double.POSITIVE_INFINITY;
    private int idleSteps;
    private int steps;
    private int saddles;
    /** Chooses the ways off saddles. */
    private RandomStream random = RandomStream.of(0, 0).child(RandomStream.SADDLES);

    public Minimiser(Dynamics dynamics) {
        this(dynamics, new Goal(false, true));
    }

    public Minimiser(Dynamics dynamics, Goal goal) {
        this.goal = goal;

        this.dynamics = dynamics;
        loading = goal.freeArea ? unloaded(dynamics.mesh.domain) : Loading.NONE;
        balance = dynamics.balance;
        move = dynamics.move;
        descent = new Descent(dynamics, StepListener.NONE, 10);
        flips = new int[dynamics.mesh.edges];
    }

    private static Loading unloaded(Domain domain) {
        Flow flow = domain.hasBox()
                ? Flow.DILATION
                : !domain.hasLines()
                        ? Flow.NONE
                        : domain.walls().get(0).normal(0, 0)[0] != 0 ? Flow.ALONG_X : Flow.ALONG_Y;
        return flow.size() == 0 ? Loading.NONE : Loading.of(Loading.Control.stress(flow, 0));
    }

    /** Goes on with the mesh after a hole has closed, or rims have fused. */
    public Minimiser on(Dynamics next) {
        Minimiser heir = new Minimiser(next, goal);
        heir.softening = softening;
        heir.residual = residual;
        heir.steps = steps;
        heir.saddles = saddles;
        heir.random = random;
        return heir;
    }

    /** Gives a replicate ways of its own off a saddle. */
    public void seed(RandomStream stream) {
        random = stream;
    }

    /** The largest force component that neither the tissue nor its contacts balance. */
    public double residual() {
        return residual;
    }

    /** Takes one step, in which cells slide freely along walls; false once there is nothing more to gain. */
    public boolean step() {
        if (softening == 0) {
            softening = firstSoftening();
        }
        balance.forces.areaSoftening = softening;
        balance.setWallFriction(0);
        try {
            boolean going = softenedStep();
            if (softening == 1 || (going && residual > 1e-2)) {
                return going || (closingSteps == 0 && leaveSaddle());
            }
            softening = softening < 1 ? Math.min(1, 4 * softening) : Math.max(1, softening / 4);
            descent.damping = Math.max(descent.damping, 1);
            descent.contactResidual = Double.POSITIVE_INFINITY;
            lowestEnergy = Double.POSITIVE_INFINITY;
            return true;
        } finally {
            balance.forces.areaSoftening = 1;
            balance.setWallFriction(dynamics.model.wallFriction());
        }
    }

    private boolean leaveSaddle() {
        if (steps > MOST_STEPS
                || saddles == MOST_SADDLES
                || !Saddle.leave(dynamics, StepListener.NONE, random.child(saddles))) {
            return false;
        }
        saddles++;
        descent.damping = 1;
        descent.contactResidual = Double.POSITIVE_INFINITY;
        lowestEnergy = Double.POSITIVE_INFINITY;
        Arrays.fill(flips, 0);
        return true;
    }

    /**
     * A negative p0 leaves a cell under tension as it vanishes, so one that starts small enough never opens. Its areas
     * start stiffer instead of softer.
     */
    private double firstSoftening() {
        ElementTable table = balance.table;
        balance.forces.evaluate();
        Loads perimeters = table.perimeters();
        double modulus = Vectors.largest(table.areas().stiffness);
        double lastTension = 0;
        boolean anySmall = false;
        for (int c = 0; c < perimeters.count(); c++) {
            lastTension = Math.max(
                    lastTension,
                    perimeters.elastic[c] + table.lineTensionShare(c) - perimeters.stiffness[c] * perimeters.value(c));
            anySmall |= table.areas().value(c) < dynamics.mesh.targetArea(c) / 2;
        }
        if (lastTension == 0 || modulus == 0) {
            return Math.min(1, SAFE_AREA_MODULUS / modulus);
        }
        return anySmall ? OPENING_MODULUS * (1 + lastTension) / modulus : 1;
    }

    private boolean softenedStep() {
        double before = residual;
        residual = descent.residual(loading);
        double energy = balance.table.energy();
        if (!Double.isFinite(energy + residual)) {
            throw dynamics.singular();
        }
        double zero = balance.table.lineTensionOffset();
        double allowedReach = energy - zero > Descent.lowered(lowestEnergy - zero, CALM) ? LATE_REACH : REACH;
        boolean progress = energy - zero < Descent.lowered(lowestEnergy - zero, 1e-9);
        idleSteps = progress ? 0 : idleSteps + 1;
        lowestEnergy = progress ? energy : lowestEnergy;
        if (closingSteps > 0 || hasSettled(energy - zero) || idleSteps > MOST_IDLE_STEPS || ++steps > MOST_STEPS) {
            if (softening != 1 || residual < ROUNDING || ++closingSteps > MOST_CLOSING_STEPS || residual < ROUGH) {
                return false;
            }
        }
        for (int e = 0; e < flips.length; e++) {
            move.locked[e] = closingSteps > 0 || flips[e] >= MOST_FLIPS;
        }
        boolean converged = residual < RESIDUAL || (residual < ROUNDING && residual > before / 2 && idleSteps > 5);
        if (converged && !descent.hasEdgeToFlip()) {
            return false;
        }
        Vectors.scale(residual > FLOWING ? CARRIED : 0, descent.displacement);
        double tolerance = Math.max(1e-3, Math.min(0.1, residual));
        if (!descent.step(loading, new Descent.Bounds(energy, allowedReach, tolerance, residual > 1e-4))) {
            return false;
        }
        if (idleSteps > 0) {
            move.flips.forEach(flip -> flips[flip.edge()]++);
        }
        return true;
    }

    /** In a flat landscape the last digits take a hundred times as long as the rest, through T1s and contacts that come and go. */
    private boolean hasSettled(double energy) {
        if (goal.exact || steps % WINDOW != 0) {
            return false;
        }
        int cells = dynamics.mesh.cells;
        double gain = windowEnergy - energy;
        windowEnergy = energy;
        return softening == 1
                && residual > NEARLY_DONE
                && Math.abs(energy) < FLAT * cells
                && gain < SETTLED * cells
                && ((double) steps * cells > PATIENCE || isStirred());
    }

    /** Whether active forces will at once drown what a rough minimum leaves. */
    private boolean isStirred() {
        double[] passive = balance.force.clone();
        balance.evaluate(true);
        Vectors.addScaled(-1, balance.force, passive);
        balance.evaluate(false);
        return Math.sqrt(Vectors.dot(passive, passive) / passive.length) > 10 * ROUGH;
    }

    /** Whether it ended in a flat landscape, short of the exact minimum. */
    public boolean endedSettled() {
        return closingSteps > 0 && !goal.exact && residual < ROUGH;
    }

    /** Call once it has ended. */
    public void requireBalance() {
        balance.evaluate(false);
        // Many loaded contacts chatter about their minimum, and then leave a small share of their load.
        if (residual > Math.max(UNBALANCED, balance.residual() / 2)) {
            String left = String.format(Locale.ROOT, "forces of up to %.2g are left", residual);
            throw !move.rimCrossed
                    ? new DegenerateTissueException(
                            "its energy could not be minimised: " + left,
                            "raise model.kA, or bring model.p0 and the cells' sizes nearer to their defaults")
                    : new DegenerateTissueException(
                            "its energy could not be minimised, as a rim folds onto itself: " + left,
                            "give it some model.rimTension or model.woundTension, such as 0.1");
        }
    }

    public void store(Archive archive) {
        softening = archive.keep("softening", softening);
        descent.store(archive);
        lowestEnergy = archive.keep("lowestEnergy", lowestEnergy);
        residual = archive.keep("residual", residual);

        windowEnergy = archive.keep("windowEnergy", windowEnergy);
        idleSteps = archive.keep("idleSteps", idleSteps);
        steps = archive.keep("steps", steps);
        closingSteps = archive.keep("closingSteps", closingSteps);
        saddles = archive.keep("saddles", saddles);
        random = new RandomStream(archive.keep("random", random.key()));
        archive.keepInPlace("flips", flips);
    }
}
