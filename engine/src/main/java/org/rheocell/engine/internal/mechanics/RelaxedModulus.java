package org.rheocell.engine.internal.mechanics;

import java.util.List;
import org.rheocell.engine.internal.solver.TissueMatrix;
import org.rheocell.engine.internal.solver.Vectors;

/** The {@link ComplexModulus} at a frequency of 0, where no friction is left to give the modes without stiffness a value. */
public final class RelaxedModulus {
    /** Springs this weak along every edge do that instead. They add about as much to the modulus. */
    private static final double[] SPRINGS = {1e-10, 1e-8, 1e-6, 1e-4};

    private RelaxedModulus() {}

    /** Along a flow, with σ = 2 G γ for a shear and σ = E γ for a stretch. Contacts stay closed. NaN on a saddle of the energy. */
    public static double of(ForceBalance balance, Flow flow, double tolerance) {
        TissueMatrix matrix = balance.matrix;
        for (double spring : SPRINGS) {
            balance.evaluate(false);
            matrix.links.keepThrough(() -> balance.setMatrix(0, 1));
            for (int e = 0; e < matrix.along.length; e++) {
                matrix.along[e] += spring;
                matrix.across[e] += spring;
            }
            matrix.diagonal = spring;
            double[][] column = new double[1][balance.force.length];
            double affine = balance.strainTerms(List.of(flow), 1, column)[0][0];
            double[] relaxation = new double[balance.force.length];
            if (balance.solver.solve(List.of(), column[0], relaxation, tolerance)) {
                double norm = flow.squaredNorm() * flow.squaredNorm() * balance.mesh.extent();
                // The stress is spread over an area that grows.
                double diluted = flow.trace() * new Stress(balance, Motion.NONE, relaxation).elastic(flow);
                return (affine - Vectors.dot(column[0], relaxation)) / norm - diluted;
            }
        }
        return Double.NaN;
    }
}
