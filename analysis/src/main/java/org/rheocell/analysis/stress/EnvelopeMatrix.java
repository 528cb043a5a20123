package org.rheocell.analysis.stress;

import java.util.Arrays;

/**
 * A symmetric matrix that holds each row from its first entry to the diagonal, and its Cholesky factor in the same place. Unlike
 * ojAlgo's sparse factor it solves for many right-hand sides at once, in loops without indices.
 */
final class EnvelopeMatrix {
    private final int[] first;
    private final double[][] rows;

    EnvelopeMatrix(int[] first) {
        this.first = first;
        rows = new double[first.length][];
        Arrays.setAll(rows, i -> new double[i - first[i] + 1]);
    }

    /** For j ≤ i. */
    void add(int i, int j, double value) {
        rows[i][j - first[i]] += value;
    }

    /** Returns the logarithm of the determinant. A pivot that rounding has left without weight takes its unknown out. */
    double factor() {
        double logarithm = 0;
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            for (int j = first[i]; j < i; j++) {
                int from = Math.max(first[i], first[j]);
                row[j - first[i]] = (row[j - first[i]] - dot(row, from - first[i], rows[j], from - first[j], j - from))
                        / rows[j][j - first[j]];
            }
            int last = row.length - 1;
            double pivot = row[last] - dot(row, 0, row, 0, last);
            row[last] = pivot > 1e-12 * row[last] ? Math.sqrt(pivot) : 1e30;
            logarithm += row[last] == 1e30 ? 0 : StrictMath.log(pivot);
        }
        return logarithm;
    }

    private static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int k = 0;
        for (; k + 3 < length; k += 4) {
            s0 += a[fromA + k] * b[fromB + k];
            s1 += a[fromA + k + 1] * b[fromB + k + 1];
            s2 += a[fromA + k + 2] * b[fromB + k + 2];
            s3 += a[fromA + k + 3] * b[fromB + k + 3];
        }
        for (; k < length; k++) {
            s0 += a[fromA + k] * b[fromB + k];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** In place, for the right-hand sides that lie side by side in each row. */
    void solve(double[][] x) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = first[i]; j < i; j++) {
                addScaled(-rows[i][j - first[i]], x[j], x[i]);
            }
            divide(x[i], rows[i][i - first[i]]);
        }
        for (int i = rows.length - 1; i >= 0; i--) {
            divide(x[i], rows[i][i - first[i]]);
            for (int j = first[i]; j < i; j++) {
                addScaled(-rows[i][j - first[i]], x[i], x[j]);
            }
        }
    }

    private static void divide(double[] x, double divisor) {
        for (int k = 0; k < x.length; k++) {
            x[k] /= divisor;
        }
    }

    /** Adds factor·x to the beginning of y. */
    static void addScaled(double factor, double[] x, double[] y) {
        for (int k = 0; k < x.length; k++) {
            y[k] += factor * x[k];
        }
    }
}
