package org.rheocell.engine.internal.solver;

import java.util.Arrays;

/** A multifrontal Cholesky factor (Liu 1992, SIAM Review 34, 82). Nearly all of its arithmetic is in dense blocks. */
final class FrontalFactor {
    private final Assembly assembly;
    private final FrontTree tree;

    /** The dense lower triangle of the front in hand, and the rows that the unknowns have in it. */
    private double[][] columns = {};

    private final int[] place;

    /** Each front's columns, from the diagonal down. The diagonal is stored as its reciprocal. */
    private double[] values = {};

    /** The lower triangles that fronts have left for their parents, by columns. A front's children are the last on it. */
    private double[] stack = {};

    private int stacked;
    private double[] dense = {};

    FrontalFactor(Assembly assembly) {
        this.assembly = assembly;
        tree = new FrontTree(assembly);
        place = new int[assembly.order.length];
    }

    /** Call after the pattern or the order has changed. */
    void analyse() {
        tree.build();
        long entries = 0;
        int widest = 0;
        for (Front front : tree.fronts) {
            front.offset = (int) entries;
            entries += front.entries();
            widest = Math.max(widest, front.rows.length);
        }
        if (entries > Integer.MAX_VALUE - 8) {
            throw new OutOfMemoryError("the factor has more entries than an array can hold");
        }
        if (values.length < entries) {
            values = new double[0];
            values = new double[(int) Math.min(Integer.MAX_VALUE - 8, entries + entries / 8)];
        }
        if (columns.length < widest) {
            columns = new double[widest + widest / 4][widest + widest / 4];
            dense = new double[columns.length];
        }
    }

    /** False unless the matrix is positive definite. */
    boolean factor() {
        stacked = 0;
        for (Front front : tree.fronts) {
            assemble(front);
            if (!DenseCholesky.eliminate(columns, front.rows.length, front.pivots)) {
                return false;
            }
            store(front);
        }
        return true;
    }

    private void assemble(Front front) {
        int size = front.rows.length;
        for (int j = 0; j < size; j++) {
            place[front.rows[j]] = j;
            Arrays.fill(columns[j], j, size, 0);
        }
        for (int j = 0; j < front.pivots; j++) {
            columns[j][j] = assembly.diagonal;
        }
        for (int element = front.firstElement; element >= 0; element = tree.nextElement[element]) {
            assembly.addElement(element, place, columns);
        }
        for (Front child : front.children) {
            addUpdate(child);
            stacked = Math.min(stacked, child.updateAt);
        }
    }

    private void addUpdate(Front child) {
        double[] update = stack;
        int[] rows = child.inParent;
        for (int j = 0, at = child.updateAt; j < rows.length; at += rows.length - ++j) {
            double[] column = columns[rows[j]];
            for (int i = j; i < rows.length; i++) {
                column[rows[i]] += update[at + i];
            }
        }
    }

    private void store(Front front) {
        int size = front.rows.length;
        for (int j = 0, at = front.offset; j < front.pivots; at += size - j++) {
            System.arraycopy(columns[j], j, values, at, size - j);
            values[at] = 1 / values[at];
        }
        int needed = stacked + front.rest() * (front.rest() + 1) / 2;
        stack = needed <= stack.length ? stack : Arrays.copyOf(stack, needed + needed / 2);
        front.updateAt = stacked;
        for (int j = front.pivots; j < size; stacked += size - j++) {
            System.arraycopy(columns[j], j, stack, stacked, size - j);
        }
    }

    /** Replaces x by A⁻¹ x. */
    void solve(double[] x) {
        for (Front front : tree.fronts) {
            forward(front, x);
        }
        for (int k = tree.fronts.size() - 1; k >= 0; k--) {
            backward(tree.fronts.get(k), x);
        }
    }

    private void forward(Front front, double[] x) {
        int[] rows = front.rows;
        for (int i = 0; i < rows.length; i++) {
            dense[i] = x[rows[i]];
        }
        // Entry (i, j) is at a + i. Two columns at a time halve the loops, which are short.
        int j = 0;
        int a = front.offset;
        for (; j + 1 < front.pivots; j += 2) {
            int b = a + rows.length - j - 1;
            double first = dense[j] * values[a + j];
            double second = (dense[j + 1] - values[a + j + 1] * first) * values[b + j + 1];
            dense[j] = first;
            dense[j + 1] = second;
            for (int i = j + 2; i < rows.length; i++) {
                dense[i] -= values[a + i] * first + values[b + i] * second;
            }
            a = b + rows.length - j - 2;
        }
        if (j < front.pivots) {
            double last = dense[j] * values[a + j];
            dense[j] = last;
            for (int i = j + 1; i < rows.length; i++) {
                dense[i] -= values[a + i] * last;
            }
        }
        for (int i = 0; i < rows.length; i++) {
            x[rows[i]] = dense[i];
        }
    }

    private void backward(Front front, double[] x) {
        int[] rows = front.rows;
        for (int i = 0; i < rows.length; i++) {
            dense[i] = x[rows[i]];
        }
        int b = front.offset + (int) front.entries() - rows.length;
        for (int j = front.pivots - 1; j >= 0; j -= 2) {
            int a = j == 0 ? b : b - rows.length + j;
            double first = 0;
            double second = 0;
            for (int i = j + 1; i < rows.length; i++) {
                first += values[a + i] * dense[i];
                second += values[b + i] * dense[i];
            }
            dense[j] = (dense[j] - second) * values[b + j];
            if (j > 0) {
                dense[j - 1] = (dense[j - 1] - first - values[a + j] * dense[j]) * values[a + j - 1];
            }
            b = a - rows.length + j - 1;
        }
        for (int i = 0; i < front.pivots; i++) {
            x[rows[i]] = dense[i];
        }
    }
}
