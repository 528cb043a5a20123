package org.rheocell.engine.internal.measure;

import org.rheocell.engine.Nematic;
import org.rheocell.engine.internal.mechanics.Flow;

/**
 * R from the triangles (Merkel et al. 2017, Phys. Rev. E 95, 032401), summed over the steps of a sampling interval.
 * With q = q_xx + i q_xy a triangle's elongation, φ its axis, ω its vorticity and θ its relative area rate:
 *
 * <pre>
 * j(q, ω)       = −2i [c ω + (1 − c) dφ/dt] q,  c = tanh(2|q|)/(2|q|)
 * R_corotation  = j(Q, ⟨ω⟩)
 * R_correlation = −(⟨θ q⟩ − ⟨θ⟩ Q) + ⟨j⟩ − j(Q, ⟨ω⟩)
 * R_t1          = −Σ ΔQ/Δt over the jumps between the smooth displacements
 * </pre>
 *
 * Each displacement is taken at its midpoint.
 */
public final class Decomposition {
    /** Components along the flow, each times the duration. */
    public record Sums(double smoothChange, double correlation, double corotation) {
        public static final Sums ZERO = new Sums(0, 0, 0);

        public Sums plus(Sums other) {
            return new Sums(
                    smoothChange + other.smoothChange, correlation + other.correlation, corotation + other.corotation);
        }
    }

    private Decomposition() {}

    /** For one displacement, between two states with the same connectivity. */
    public static Sums between(Triangles before, Triangles after, Flow flow) {
        double total = 0;
        double growth = 0;
        double rotation = 0;
        double grownShape = 0;
        double corotations = 0;
        for (int t = 0; t < before.count(); t++) {
            double area = (before.area(t) + after.area(t)) / 2;
            double gain = after.area(t) - before.area(t);
            double turn = turn(before.sides, after.sides, 4 * t);
            Nematic from = before.elongation(t);
            Nematic to = after.elongation(t);
            total += area;
            growth += gain;
            rotation += area * turn;
            grownShape += gain * (along(flow, from) + along(flow, to)) / 2;
            corotations += area * along(flow, corotation(from, to, turn));
        }
        Nematic from = before.meanElongation();
        Nematic to = after.meanElongation();
        double mean = along(flow, corotation(from, to, rotation / total));
        double covariance = (grownShape - growth * (along(flow, from) + along(flow, to)) / 2) / total;
        return new Sums(along(flow, to) - along(flow, from), -covariance + corotations / total - mean, mean);
    }

    private static double along(Flow flow, Nematic q) {
        return flow.component(q.xx(), q.xy());
    }

    /** ω Δt: the antisymmetric part of ΔE E⁻¹, where E has the two sides as its columns. */
    private static double turn(double[] from, double[] to, int at) {
        double x1 = (from[at] + to[at]) / 2;
        double y1 = (from[at + 1] + to[at + 1]) / 2;
        double x2 = (from[at + 2] + to[at + 2]) / 2;
        double y2 = (from[at + 3] + to[at + 3]) / 2;
        double yByX = (to[at + 1] - from[at + 1]) * y2 - (to[at + 3] - from[at + 3]) * y1;
        double xByY = (to[at + 2] - from[at + 2]) * x1 - (to[at] - from[at]) * x2;
        return (yByX - xByY) / (2 * (x1 * y2 - y1 * x2));
    }

    /** j Δt. */
    public static Nematic corotation(Nematic from, Nematic to, double turn) {
        double xx = (from.xx() + to.xx()) / 2;
        double xy = (from.xy() + to.xy()) / 2;
        double size = Math.sqrt(xx * xx + xy * xy);
        if (size == 0) {
            return Nematic.ZERO;
        }
        double c = StrictMath.tanh(2 * size) / (2 * size);
        double axisTurn = (xx * (to.xy() - from.xy()) - xy * (to.xx() - from.xx())) / (2 * size * size);
        return new Nematic(xy, -xx).times(2 * (c * turn + (1 - c) * axisTurn));
    }

    /** ⟨ω⟩ Δt. */
    public static double meanTurn(Triangles before, Triangles after) {
        double total = 0;
        double rotation = 0;
        for (int t = 0; t < before.count(); t++) {
            double area = before.area(t) + after.area(t);
            total += area;
            double turn = turn(before.sides, after.sides, 4 * t);
            rotation += Double.isFinite(turn) ? area * turn : 0;
        }
        return rotation / total;
    }
}
