package org.rheocell.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.dynamics.Minimiser;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Outline;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.mesh.Voronoi;

/**
 * Draws a tissue with another's number of cells, Q and disorder, which is the variance of the cells' numbers of neighbours.
 * Lloyd's iteration orders a random Voronoi tiling until it has that variance once it is relaxed.
 */
final class Redrawing {
    /** The share of the way to its cell's centroid that a point moves in one iteration. */
    private static final double LLOYD_STEP = 0.4;

    private static final int MOST_ITERATIONS = 81;
    private static final double VARIANCE_TOLERANCE = 0.04;

    private static final int MOST_MINIMISER_STEPS = 150;
    private static final double SMALL_FORCE = 1e-3;
    private static final double ELASTIC_SHAPE = 0.2;
    private static final int RELAXED_STRETCHES = 2;
    private static final int MOST_STRETCHES = 30;

    private final UnaryOperator<Tissue> sizes;
    private final UnaryOperator<Tissue> relaxation;

    private final Nematic shape;
    private final double variance;
    private final Box box;

    /** The tiling's points after 0, 1, 2, … iterations. */
    private final List<double[]> points = new ArrayList<>();

    Redrawing(
            Tissue original,
            double variance,
            UnaryOperator<Tissue> sizes,
            UnaryOperator<Tissue> relaxation,
            RandomStream random) {
        if (!original.hasBox() || original.holeCount() > 0) {
            throw new InvalidTissueException("only a periodic tissue without holes can be redrawn");
        }
        this.variance = variance;
        this.sizes = sizes;
        this.relaxation = relaxation;
        shape = Triangulation.of(original).elongation();

        int cells = original.cellCount();
        Box isotropic = stretched(original, shape.times(-1)).box();
        double width = StrictMath.hypot(isotropic.ax(), isotropic.ay()) * Math.sqrt(cells / isotropic.area());
        box = Box.rectangle(width, cells / width);
        points.add(Voronoi.randomPoints(cells, box, random));
    }

    /** Relaxing beyond the yield point would only make it flow, so the rest of a larger Q is an affine stretch. */
    private Tissue withShape(Tissue isotropic) {
        Nematic elastic = shape.direction().times(Math.min(ELASTIC_SHAPE, shape.magnitude()));
        Tissue tissue = isotropic;
        for (int k = 0; k < RELAXED_STRETCHES && lacking(elastic, tissue).magnitude() > 0.02; k++) {
            tissue = relaxation.apply(stretched(tissue, lacking(elastic, tissue)));
        }
        for (int k = 0; k < MOST_STRETCHES && lacking(shape, tissue).magnitude() > 1e-4; k++) {
            tissue = stretched(tissue, lacking(shape, tissue));
        }
        return tissue;
    }

    private static Nematic lacking(Nematic wanted, Tissue tissue) {
        return wanted.minus(Triangulation.of(tissue).elongation());
    }

    /** Brackets the number of iterations, and bisects. The random tiling itself is the most disordered that it can give. */
    Tissue draw() {
        int tooFew = -1;
        int tooMany = MOST_ITERATIONS + 1;
        int iterations = 0;
        Tissue best = after(0);
        for (Tissue tried = best; Math.abs(excess(best)) > VARIANCE_TOLERANCE * variance; ) {
            if (excess(tried) > 0) {
                tooFew = iterations;
            } else {
                tooMany = iterations;
            }
            if (tooMany - tooFew < 2) {
                break;
            }
            iterations = tooMany > MOST_ITERATIONS ? Math.max(1, 3 * tooFew) : (tooFew + tooMany) / 2;
            tried = after(iterations);
            best = Math.abs(excess(tried)) < Math.abs(excess(best)) ? tried : best;
        }
        return best;
    }

    private double excess(Tissue tissue) {
        return neighbourVariance(tissue) - variance;
    }

    /** On a torus the mean is 6. */
    static double neighbourVariance(Tissue tissue) {
        int squares = tissue.cells().stream()
                .mapToInt(cell -> cell.vertices().length - 6)
                .map(excess -> excess * excess)
                .sum();
        return (double) squares / tissue.cellCount();
    }

    private Tissue after(int iterations) {
        while (points.size() <= iterations) {
            points.add(towardsCentroids(points.get(points.size() - 1)));
        }
        return withShape(relaxation.apply(sizes.apply(new Tissue(Voronoi.ofCentres(points.get(iterations), box)))));
    }

    private double[] towardsCentroids(double[] from) {
        Mesh tiling = Voronoi.ofCentres(from, box);
        Outline outline = new Outline();
        double[] moved = new double[from.length];
        for (int k = 0; k < from.length; k++) {
            outline.load(tiling, k / 2, tiling.dx, tiling.dy);
            double corner = tiling.position[2 * tiling.origin[tiling.first[k / 2]] + k % 2];
            double side = k % 2 == 0 ? box.ax() : box.by();
            double way = corner + outline.centroid(k % 2 == 0 ? outline.x : outline.y) - from[k];
            double to = from[k] + LLOYD_STEP * (way - side * Math.rint(way / side));
            moved[k] = to - side * Math.floor(to / side);
        }
        return moved;
    }

    /** Leaves out the forces that have a state, as none has one before its run begins. */
    static Tissue relaxed(Tissue tissue, Model model) {
        List<Force> stateless = model.forces().stream()
                .filter(force -> !(force instanceof StatefulForce))
                .toList();
        Mesh mesh = tissue.newMesh();
        Minimiser minimiser = new Minimiser(new Dynamics(mesh, Model.of(stateless, model.t1Cutoff())));
        int steps = 0;
        while (steps < MOST_MINIMISER_STEPS && minimiser.step() && minimiser.residual() > SMALL_FORCE) {
            steps++;
        }
        return new Tissue(mesh);
    }

    /** Applies exp(S) for the shear S, which keeps areas. */
    private static Tissue stretched(Tissue tissue, Nematic shear) {
        double even = StrictMath.cosh(shear.magnitude());
        Nematic odd = shear.direction().times(StrictMath.sinh(shear.magnitude()));
        Mesh mesh = tissue.newMesh();
        mesh.transform(new Box(even + odd.xx(), odd.xy(), odd.xy(), even - odd.xx()));
        mesh.measure();
        return new Tissue(mesh);
    }
}
