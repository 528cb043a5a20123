package org.rheocell.engine.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rheocell.engine.internal.mesh.Mesh;

/**
 * The factor of any {@link TissueMatrix}, with the vertex velocities as unknowns. Each cell is an element, and brings
 * the edges on whose left it lies, its edges on a rim, and its links.
 */
final class WholeFactor extends Assembly {
    private final Mesh mesh;
    private final Ordering ordering;
    private final FrontalFactor factor;
    /** For each corner, in the order of {@link #members}. */
    private final double[] gradients;

    private final Map<Integer, List<ContactConstraints.Link>> linksByCell = new HashMap<>();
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
            linksByCell.computeIfAbsent(link.cell, none -> new ArrayList<>()).add(link);
        }
        return factor.factor();
    }

    /** The two arrays may be the same. */
    void solve(double[] right, double[] solution) {
        Vectors.copy(right, solution);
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

    private void addLink(ContactConstraints.Link link, int[] place, double[][] columns) {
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
