package org.rheocell.engine.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rheocell.engine.internal.mesh.Mesh;

/**
 * The factor of any {@link TissueMatrix}, with the vertex velocities as unknowns. Each cell is an element, and brings
 * the edges on whose left it lies, its edges on a rim, and its links. Those between rims are left out. With walls, it is that of P A P + 1 − P.
 */
final class WholeFactor extends Assembly {
    private final Mesh mesh;
    private final Ordering ordering;
    private final FrontalFactor factor;
    /** For each corner, in the order of {@link #members}. */
    private final double[] gradients;

    private final Map<Integer, List<Coupling>> linksByCell = new HashMap<>();
    private final TissueMatrix matrix;
    private long analysed = -1;

    WholeFactor(TissueMatrix matrix) {
        super(2 * matrix.mesh.vertices, matrix.mesh.vertices, matrix.mesh.cells, 4 * matrix.mesh.edges);
        this.matrix = matrix;
        mesh = matrix.mesh;
        ordering = new Ordering(mesh);
        factor = new FrontalFactor(this);
        gradients = new double[Gradients.STRIDE * mesh.origin.length];
        Arrays.setAll(groupEnd, k -> 2 * k + 2);
    }

    /** Factors the matrix as it is set now; false unless it is positive definite. */
    boolean factor() {
        // A failed flip moves a cell's first corner, and also counts as a change.
        if (analysed != mesh.topology) {
            listMembers();
            int[] vertices = ordering.find();
            Arrays.setAll(order, k -> 2 * vertices[k / 2] + k % 2);
            factor.analyse();
            analysed = mesh.topology;
        }
        diagonal = matrix.diagonal;
        linksByCell.clear();
        for (ContactConstraints.Link link : matrix.links.engaged()) {
            if (!link.betweenRims) {
                linksByCell
                        .computeIfAbsent(link.cell, none -> new ArrayList<>())
                        .add(matrix.holds.restricted(link));
            }
        }
        return factor.factor();
    }

    /** The two arrays may be the same. */
    void solve(double[] right, double[] solution) {
        Vectors.copy(right, solution);
        matrix.holds.project(solution);
        factor.solve(solution);
    }

    private void listMembers() {
        for (int c = 0, at = 0; c < mesh.cells; c++) {
            int h = mesh.first[c];
            do {
                members[at++] = 2 * mesh.origin[h];
                members[at++] = 2 * mesh.origin[h] + 1;
                h = mesh.next[h];
            } while (h != mesh.first[c]);
            firstMember[c + 1] = at;
        }
    }

    @Override
    void addElement(int c, int[] place, double[][] columns) {
        for (int m = firstMember[c], h = mesh.first[c]; m < firstMember[c + 1]; m += 2, h = mesh.next[h]) {
            Gradients.at(matrix, h, gradients, Gradients.STRIDE * (m / 2));
            int held = matrix.holds.placeOf(mesh.origin[h]);
            if (held >= 0) {
                matrix.holds.project(held, gradients, Gradients.STRIDE * (m / 2) + Gradients.AREA);
                matrix.holds.project(held, gradients, Gradients.STRIDE * (m / 2) + Gradients.PERIMETER);
                // Of a rim vertex's two cells, one has the rim side that leaves it.
                if (mesh.isRim(h >> 1)) {
                    addHold(held, place, columns);
                }
            }
            if (mesh.cellBeside(h >> 1, 0) == c) {
                addEdge(h >> 1, place, columns);
            }
        }
        for (int a = firstMember[c]; a < firstMember[c + 1]; a++) {
            int j = place[members[a]];
            double area = matrix.areaWeight[c] * gradient(a, Gradients.AREA);
            double perimeter = matrix.perimeterWeight[c] * gradient(a, Gradients.PERIMETER);
            for (int b = a; b < firstMember[c + 1]; b++) {
                double value = area * gradient(b, Gradients.AREA) + perimeter * gradient(b, Gradients.PERIMETER);
                add(columns, place[members[b]], j, value);
            }
        }
        if (!linksByCell.isEmpty()) {
            linksByCell.getOrDefault(c, List.of()).forEach(link -> addLink(link, place, columns));
        }
    }

    private double gradient(int member, int kind) {
        return gradients[Gradients.STRIDE * (member >> 1) + kind + (member & 1)];
    }

    private void addEdge(int e, int[] place, double[][] columns) {
        double x = matrix.ex[e];
        double y = matrix.ey[e];
        double xx = matrix.along[e] * x * x + matrix.across[e] * y * y;
        double yy = matrix.along[e] * y * y + matrix.across[e] * x * x;
        double xy = (matrix.along[e] - matrix.across[e]) * x * y;
        int from = 2 * mesh.origin[2 * e];
        int to = 2 * mesh.origin[2 * e + 1];
        if (matrix.holds.placeOf(from / 2) >= 0 || matrix.holds.placeOf(to / 2) >= 0) {
            double twist = matrix.twist[e];
            addBlock(from, from, new double[] {xx, xy, xy, yy}, place, columns);
            addBlock(to, to, new double[] {xx, xy, xy, yy}, place, columns);
            addBlock(from, to, new double[] {-xx, -xy + twist, -xy - twist, -yy}, place, columns);
            return;
        }
        for (int h = 2 * e; h <= 2 * e + 1; h++) {
            int v = 2 * mesh.origin[h];
            add(columns, place[v], place[v], xx);
            add(columns, place[v], place[v + 1], xy);
            add(columns, place[v + 1], place[v + 1], yy);
        }
        add(columns, place[from], place[to], -xx);
        add(columns, place[from + 1], place[to + 1], -yy);
        add(columns, place[from], place[to + 1], -xy + matrix.twist[e]);
        add(columns, place[from + 1], place[to], -xy - matrix.twist[e]);
    }

    /** Adds P B P for a 2×2 block, given row by row, between the unknowns of two vertices. */
    private void addBlock(int row, int column, double[] block, int[] place, double[][] columns) {
        double[] own = block;
        for (int unknown : new int[] {column, row}) {
            int held = matrix.holds.placeOf(unknown / 2);
            if (held >= 0) {
                matrix.holds.project(held, own, 0);
                matrix.holds.project(held, own, 2);
            }
            own = new double[] {own[0], own[2], own[1], own[3]};
        }
        for (int k = 0; k < 4; k++) {
            if (row != column || k != 2) {
                add(columns, place[row + k / 2], place[column + k % 2], own[k]);
            }
        }
    }

    private void addHold(int held, int[] place, double[][] columns) {
        int v = 2 * matrix.holds.vertex[held];
        double x = matrix.holds.tangentX(held);
        double y = matrix.holds.tangentY(held);
        double excess = matrix.holds.weight[held] - 1;
        add(columns, place[v], place[v], 1 + excess * x * x);
        add(columns, place[v], place[v + 1], excess * x * y);
        add(columns, place[v + 1], place[v + 1], 1 + excess * y * y);
    }

    private void addLink(Coupling link, int[] place, double[][] columns) {
        for (int a = 0; a < link.unknowns.length; a++) {
            for (int b = 0; b < link.unknowns.length; b++) {
                int i = place[link.unknowns[a]];
                int j = place[link.unknowns[b]];
                if (i >= j) {
                    columns[j][i] += matrix.links.weight * link.gradient[a] * link.gradient[b];
                }
            }
        }
    }

    private static void add(double[][] columns, int i, int j, double value) {
        columns[Math.min(i, j)][Math.max(i, j)] += value;
    }
}
