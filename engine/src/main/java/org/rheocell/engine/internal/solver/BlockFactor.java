package org.rheocell.engine.internal.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.decomposition.SparseQDLDL;
import org.ojalgo.matrix.store.R064CSC;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.MeshBuilder;

/**
 * ojAlgo's sparse LDLᵀ of a symmetric matrix of 2×2 vertex blocks, in our own elimination order. The caller gives the
 * columns in that order, and they are written straight into ojAlgo's compressed arrays.
 *
 * <p>A T1 changes the pattern only locally, so the order outlives many of them.
 */
final class BlockFactor {
    private final Mesh mesh;
    private final boolean byCells;
    private final MinimumDegree ordering;
    private final SparseQDLDL ldl = new SparseQDLDL();
    private final int[] order;
    private final int[] rank;
    private final double[] permuted;

    private R064CSC matrix;
    private SparseQDLDL.@Nullable EliminationTree tree;
    private boolean ordered;
    private long orderedAt;
    private long analysedAt;

    /** The blocks above the diagonal of the column in hand. */
    private final int[] rows;

    private final double[] blocks;
    private final int[] slotOf;
    private int count;
    private int column;
    private double diagonalXx;
    private double diagonalXy;
    private double diagonalYy;

    /** With {@code byCells}, all vertices of a cell are coupled; without, only the two ends of an edge. */
    BlockFactor(Mesh mesh, boolean byCells, MinimumDegree ordering) {
        this.mesh = mesh;
        this.byCells = byCells;
        this.ordering = ordering;
        int n = mesh.vertices;
        order = new int[n];
        rank = new int[n];
        permuted = new double[2 * n];
        rows = new int[n];
        blocks = new double[4 * Math.min(n, 3 * MeshBuilder.MOST_SIDES)];
        slotOf = new int[n];
        matrix = new R064CSC(2 * n, 2 * n, (byCells ? 32 : 10) * n);
    }

    /** Drops the order, whose choice shows in the last bits of every solve. */
    void forget() {
        ordered = false;
    }

    /** Starts a matrix, and returns the vertices in the order in which their columns are due. */
    int[] begin() {
        if (!ordered || mesh.topology - orderedAt > mesh.cells / (byCells ? 50 : 25)) {
            ordering.order(mesh, byCells, order);
            for (int k = 0; k < order.length; k++) {
                rank[order[k]] = k;
            }
            ordered = true;
            orderedAt = mesh.topology;
            tree = null;
        }
        column = 0;
        return order;
    }

    /** Whether the block of this row vertex lies in the stored, upper half of the column in hand. */
    boolean wants(int vertex) {
        return rank[vertex] <= column;
    }

    /** Adds to the column in hand. In {@code xy}, x is the row's component and y the column's. */
    void add(int vertex, double xx, double xy, double yx, double yy) {
        int row = rank[vertex];
        if (row == column) {
            diagonalXx += xx;
            diagonalXy += xy;
            diagonalYy += yy;
        } else if (row < column) {
            int slot = slotOf[row];
            if (slot >= count || rows[slot] != row) {
                slot = count++;
                slotOf[row] = slot;
                rows[slot] = row;
                blocks[4 * slot] = xx;
                blocks[4 * slot + 1] = yx;
                blocks[4 * slot + 2] = xy;
                blocks[4 * slot + 3] = yy;
            } else {
                blocks[4 * slot] += xx;
                blocks[4 * slot + 1] += yx;
                blocks[4 * slot + 2] += xy;
                blocks[4 * slot + 3] += yy;
            }
        }
    }

    void endColumn() {
        int left = matrix.pointers[2 * column];
        int right = left + 2 * count + 1;
        int end = right + 2 * count + 2;
        if (end > matrix.values.length) {
            matrix = new R064CSC(
                    permuted.length,
                    permuted.length,
                    Arrays.copyOf(matrix.values, 2 * end),
                    Arrays.copyOf(matrix.indices, 2 * end),
                    matrix.pointers);
        }
        for (int k = 0; k < count; k++) {
            put(left + 2 * k, 2 * rows[k], blocks[4 * k]);
            put(left + 2 * k + 1, 2 * rows[k] + 1, blocks[4 * k + 1]);
            put(right + 2 * k, 2 * rows[k], blocks[4 * k + 2]);
            put(right + 2 * k + 1, 2 * rows[k] + 1, blocks[4 * k + 3]);
        }
        put(right - 1, 2 * column, diagonalXx);
        put(end - 2, 2 * column, diagonalXy);
        put(end - 1, 2 * column + 1, diagonalYy);
        matrix.pointers[2 * column + 1] = right;
        matrix.pointers[2 * column + 2] = end;
        column++;
        count = 0;
        diagonalXx = 0;
        diagonalXy = 0;
        diagonalYy = 0;
    }

    private void put(int at, int row, double value) {
        matrix.indices[at] = row;
        matrix.values[at] = value;
    }

    /** Factors the matrix just given; false unless it is positive definite. */
    boolean factor() {
        if (tree == null || analysedAt != mesh.topology) {
            tree = ldl.computeEliminationTree(matrix);
            analysedAt = mesh.topology;
        }
        return ldl.factor(matrix, tree) && ldl.isSolvable();
    }

    void solve(double[] right, double[] solution) {
        for (int k = 0; k < order.length; k++) {
            permuted[2 * k] = right[2 * order[k]];
            permuted[2 * k + 1] = right[2 * order[k] + 1];
        }
        ldl.ftran(permuted);
        for (int k = 0; k < order.length; k++) {
            solution[2 * order[k]] = permuted[2 * k];
            solution[2 * order[k] + 1] = permuted[2 * k + 1];
        }
    }
}
