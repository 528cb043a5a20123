package org.rheocell.engine.internal.mechanics;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.engine.Elements;
import org.rheocell.engine.Force;

/** Passes on what one force gives in one call, and holds it to the rules that {@link Elements} states. */
public final class CheckedElements extends ForceView {
    private final CheckedFamily areas;
    private final CheckedFamily perimeters;
    private final CheckedFamily edges;
    private final PushBalance balance;

    /** Finding the caller's line is slow, so it is done in a second call, after a fault. */
    private final boolean tracing;

    private @Nullable Throwable firstPush;
    private @Nullable Throwable firstNegative;

    /** The sum of all that was given, which is finite only if each part is. */
    private double total;

    private double substrate;

    private CheckedElements(ForceView view, boolean tracing) {
        super(view.forces, view.table);
        this.tracing = tracing;

        areas = new CheckedFamily(table.areas());
        perimeters = new CheckedFamily(table.perimeters());
        edges = new CheckedFamily(table.edges());
        balance = new PushBalance(mesh);
    }

    /** Returns whether all that the force gave is finite. */
    public static boolean apply(Force force, ForceView view) {
        CheckedElements checked = new CheckedElements(view, false);
        force.applyTo(checked);
        if (!Double.isFinite(checked.total)) {
            return false;
        }
        DegenerateTissueException fault = checked.fault();
        // The engine tries states that it then rejects, in which even the built-in frictions are negative.
        if (fault != null && Arrays.stream(view.mesh.area).allMatch(area -> area > 0)) {
            CheckedElements traced = new CheckedElements(view, true);
            force.applyTo(traced);
            fault.initCause(checked.hasNegativeFriction() ? traced.firstNegative : traced.firstPush);
            throw fault;
        }
        return true;
    }

    private boolean hasNegativeFriction() {
        return (substrate < 0 && table.substrate <= 0)
                || areas.isNegative()
                || perimeters.isNegative()
                || edges.isNegative();
    }

    private @Nullable DegenerateTissueException fault() {
        if (hasNegativeFriction()) {
            return new DegenerateTissueException("it gives a negative friction", "give 0 or more");
        }
        if (!balance.sumsToZero()) {
            return new DegenerateTissueException(
                    String.format(
                            Locale.ROOT,
                            "its pushes sum to (%.3g, %.3g) and not to zero, so the stress would be wrong",
                            balance.sumX(),
                            balance.sumY()),
                    "give each push its reaction, and mind the order in push(corner, forceX, forceY, armX, armY). A trap or a body force needs none: use pushFromOutside");
        }
        if (!balance.groupsSumToZero()) {
            return new DegenerateTissueException(
                    "the arms of its pushes do not start from points that groups with a sum of zero share, so the stress would be wrong",
                    "in push(corner, forceX, forceY, armX, armY), give as the arm the vertex's position minus its group's point");
        }
        return null;
    }

    private void noteFriction(double eta) {
        total += eta;
        if (tracing && eta < 0 && firstNegative == null) {
            firstNegative = new Throwable("the first negative friction");
        }
    }

    private void notePush(int corner, double forceX, double forceY, double armX, double armY) {
        total += forceX + forceY + armX + armY;
        balance.add(mesh.origin[corner], forceX, forceY, armX, armY);
        if (tracing && firstPush == null) {
            firstPush = new Throwable("the first push");
        }
    }

    @Override
    public void push(int corner, double forceX, double forceY, double armX, double armY) {
        super.push(corner, forceX, forceY, armX, armY);
        notePush(corner, forceX, forceY, armX, armY);
    }

    @Override
    public void pushCornerFromOutside(int corner, double forceX, double forceY) {
        super.pushCornerFromOutside(corner, forceX, forceY);
        total += forceX + forceY;
    }

    @Override
    public void addSubstrateFriction(double eta) {
        super.addSubstrateFriction(eta);
        substrate += eta;
        noteFriction(eta);
    }

    @Override
    public void propel(int corner, double velocityX, double velocityY) {
        super.propel(corner, velocityX, velocityY);
        total += velocityX + velocityY;
    }

    @Override
    public Family areas() {
        return areas;
    }

    @Override
    public Family perimeters() {
        return perimeters;
    }

    @Override
    public Family edges() {
        return edges;
    }

    private final class CheckedFamily implements Family {
        private final Loads loads;

        /** The force's own sums; empty until it gives a friction. */
        private double[] friction = {};

        private boolean anyNegative;

        CheckedFamily(Loads loads) {
            this.loads = loads;
        }

        /** Rounding may leave a sum that is meant as 0 slightly below it. */
        boolean isNegative() {
            return anyNegative && Arrays.stream(friction).anyMatch(eta -> eta < -1e-12);
        }

        @Override
        public int count() {
            return loads.count();
        }

        @Override
        public double value(int m) {
            return loads.value(m);
        }

        @Override
        public void addEnergy(int m, double energy, double tension, double stiffness) {
            loads.addEnergy(m, energy, tension, stiffness);
            total += energy + tension + stiffness;
        }

        @Override
        public void addFriction(int m, double eta) {
            loads.addFriction(m, eta);
            if (friction.length == 0) {
                friction = new double[count()];
            }
            friction[m] += eta;
            anyNegative |= eta < 0;
            noteFriction(eta);
        }

        @Override
        public void addActiveTension(int m, double tension) {
            loads.addActiveTension(m, tension);
            total += tension;
        }
    }
}
