package org.rheocell.engine.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Π = (1 + Σ c b bᵀ)⁻¹ for a few {@link Coupling}s b, by Woodbury's identity: Π = 1 − B (1/c + BᵀB)⁻¹ Bᵀ. ojAlgo factors
 * the inner matrix, which is diagonal but for couplings that share a vertex.
 */
final class LowRankInverse {
    private static final int MOST_UNKNOWNS = 6;

    private final List<Coupling> couplings = new ArrayList<>();
    /** The last entry of B in each row, or −1. Entry a of coupling k has the number {@link #MOST_UNKNOWNS} k + a. */
    private final int[] lastInRow;

    private @Nullable SparseFactor factor;
    private double[] rates = {};

    LowRankInverse(int unknowns) {
        lastInRow = new int[unknowns];
        Arrays.fill(lastInRow, -1);
    }

    /** For two sets of couplings, each with one c. False unless the sum is positive definite. */
    boolean factor(
            List<? extends Coupling> some, double contrast, List<? extends Coupling> others, double otherContrast) {
        couplings.clear();
        couplings.addAll(some);
        couplings.addAll(others);
        factor = null;
        if (couplings.isEmpty()) {
            return true;
        }
        rates = new double[couplings.size()];
        SparseFactor inner = new SparseFactor(rates.length, 2);
        Arrays.setAll(inner.order, k -> k);
        int[] earlierInRow = new int[MOST_UNKNOWNS * rates.length];
        inner.begin();
        for (int k = 0; k < rates.length; k++) {
            inner.add(k, 1 / (k < some.size() ? contrast : otherContrast));
            addColumn(k, earlierInRow, inner);
            inner.endColumn();
        }
        for (Coupling coupling : couplings) {
            for (int unknown : coupling.unknowns) {
                lastInRow[unknown] = -1;
            }
        }
        factor = inner;
        return inner.factor();
    }

    private void addColumn(int k, int[] earlierInRow, SparseFactor inner) {
        Coupling own = couplings.get(k);
        for (int a = 0; a < own.unknowns.length; a++) {
            earlierInRow[MOST_UNKNOWNS * k + a] = lastInRow[own.unknowns[a]];
            lastInRow[own.unknowns[a]] = MOST_UNKNOWNS * k + a;
        }
        for (int a = 0; a < own.unknowns.length; a++) {
            for (int entry = lastInRow[own.unknowns[a]]; entry >= 0; entry = earlierInRow[entry]) {
                int other = entry / MOST_UNKNOWNS;
                inner.add(other, own.gradient[a] * couplings.get(other).gradient[entry % MOST_UNKNOWNS]);
            }
        }
    }

    boolean isIdentity() {
        return factor == null;
    }

    /** Replaces x by Π x. */
    void apply(double[] x) {
        if (factor == null) {
            return;
        }
        for (int k = 0; k < rates.length; k++) {
            rates[k] = couplings.get(k).rate(x);
        }
        factor.ftran(rates);
        for (int k = 0; k < rates.length; k++) {
            couplings.get(k).push(-rates[k], x);
        }
    }
}
