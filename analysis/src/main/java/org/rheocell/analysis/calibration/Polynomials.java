package org.rheocell.analysis.calibration;

import java.util.ArrayList;
import java.util.List;

/** All monomials in the keys up to a total degree. */
final class Polynomials {
    private final Bounds bounds;

    /** Each monomial is an earlier one times one key. The first is 1. */
    private final List<int[]> parentAndKey = new ArrayList<>(List.<int[]>of(new int[] {0, 0}));

    Polynomials(Bounds bounds, int degree) {
        this.bounds = bounds;
        for (int power = 1, from = 0; power <= degree; power++) {
            int to = parentAndKey.size();
            for (int parent = from; parent < to; parent++) {
                for (int key = parentAndKey.get(parent)[1]; key < bounds.low().length; key++) {
                    parentAndKey.add(new int[] {parent, key});
                }
            }
            from = to;
        }
    }

    int count() {
        return parentAndKey.size();
    }

    double[] at(double[] point) {
        double[] terms = new double[count()];
        terms[0] = 1;
        for (int k = 1; k < terms.length; k++) {
            terms[k] = terms[parentAndKey.get(k)[0]]
                    * bounds.centred(point, parentAndKey.get(k)[1]);
        }
        return terms;
    }
}
