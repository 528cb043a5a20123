package org.rheocell.engine.internal.solver;

/**
 * Eliminates the first pivots of a dense lower triangle, {@code columns[j][i]} with i ≥ j. The inner loops index all
 * their arrays alike and sum nothing along them. So the compiler can vectorise them, and no bit depends on how widely.
 * The compiler gives up on longer loops, such as two columns at a time.
 */
final class DenseCholesky {
    /** Pivots are taken in panels, which stay in the cache while they update all later columns. */
    private static final int PANEL = 32;

    private DenseCholesky() {}

    /**
     * Leaves the columns of L in the pivots' place, and the Schur complement in the rest.
     *
     * @return false unless the pivots are positive
     */
    static boolean eliminate(double[][] columns, int size, int pivots) {
        for (int from = 0; from < pivots; from += PANEL) {
            int to = Math.min(pivots, from + PANEL);
            if (!factorPanel(columns, size, from, to)) {
                return false;
            }
            for (int j = to; j < size; j++) {
                update(columns, size, j, from, to);
            }
        }
        return true;
    }

    private static boolean factorPanel(double[][] columns, int size, int from, int to) {
        for (int j = from; j < to; j++) {
            double[] column = columns[j];
            update(columns, size, j, from, j);
            if (!(column[j] > 0)) {
                return false;
            }
            double scale = 1 / Math.sqrt(column[j]);
            for (int i = j; i < size; i++) {
                column[i] *= scale;
            }
        }
        return true;
    }

    /** Updates column j with the pivots from one up to another. */
    private static void update(double[][] columns, int size, int j, int from, int to) {
        int p = from;
        for (; p + 4 <= to; p += 4) {
            subtractFour(columns[j], columns, p, j, size);
        }
        for (; p < to; p++) {
            subtract(columns[j], columns[p], j, size);
        }
    }

    private static void subtractFour(double[] x, double[][] columns, int p, int j, int size) {
        double[] a = columns[p];
        double[] b = columns[p + 1];
        double[] c = columns[p + 2];
        double[] d = columns[p + 3];
        double ax = a[j];
        double bx = b[j];
        double cx = c[j];
        double dx = d[j];
        for (int i = j; i < size; i++) {
            x[i] -= (ax * a[i] + bx * b[i]) + (cx * c[i] + dx * d[i]);
        }
    }

    private static void subtract(double[] x, double[] a, int j, int size) {
        double ax = a[j];
        for (int i = j; i < size; i++) {
            x[i] -= ax * a[i];
        }
    }
}
