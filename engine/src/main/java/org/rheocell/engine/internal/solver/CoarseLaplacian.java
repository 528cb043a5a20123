package org.rheocell.engine.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The mesh's Laplacian between groups of four to ten vertices, factored by ojAlgo. It treats x and y alike, but at walls, and knows
 * only long waves, so it stays of use as edges turn and flip.
 */
final class CoarseLaplacian {
    /** Beyond this, groups twice as large save more in the factor than they cost in iterations. */
    private static final int MOST_SMALL_GROUPS = 2000;

    /** For each vertex, its group's place in the order of elimination. */
    private final int[] place;

    /** The x and the y components, in that order. */
    private final double[][] field;

    /** One for both axes, or one for each. */
    private final List<SparseFactor> factors;

    /** Takes each vertex's three neighbours and their weights in turn, and what holds every vertex by itself.
     *
     * @param grounds what walls add to that at each vertex, for each of the factors
     */
    CoarseLaplacian(int[] neighbour, double[] weight, double diagonal, List<double[]> grounds) {
        Aggregates graph = Aggregates.ofVertices(neighbour, weight).coarsened().coarsened();
        if (graph.nodes > MOST_SMALL_GROUPS) {
            graph = graph.coarsened();
        }
        int[] order = new int[graph.nodes];
        order(graph, order);
        factors = new ArrayList<>();
        for (double[] ground : grounds) {
            factors.add(assembled(graph, order, diagonal, ground));
        }
        place = new int[graph.nodeOf.length];
        for (int v = 0; v < place.length; v++) {
            place[v] = factors.get(0).rank[graph.nodeOf[v]];
        }
        field = new double[2][graph.nodes];
    }

    private static SparseFactor assembled(Aggregates graph, int[] order, double diagonal, double[] ground) {
        int[] sizes = new int[graph.nodes];
        for (int node : graph.nodeOf) {
            sizes[node]++;
        }
        double[] held = new double[graph.nodes];
        for (int v = 0; v < ground.length; v++) {
            held[graph.nodeOf[v]] += ground[v];
        }
        SparseFactor factor = new SparseFactor(graph.nodes, 4);
        System.arraycopy(order, 0, factor.order, 0, order.length);
        factor.begin();
        for (int n : order) {
            double sum = diagonal * sizes[n] + held[n];
            for (int k = graph.first[n]; k < graph.first[n + 1]; k++) {
                sum += graph.weight[k];
                factor.add(graph.neighbour[k], -graph.weight[k]);
            }
            factor.add(n, sum);
            factor.endColumn();
        }
        return factor;
    }

    private static void order(Aggregates graph, int[] order) {
        MinimumDegree minimumDegree = new MinimumDegree(graph.nodes, graph.first[graph.nodes]);
        minimumDegree.begin();
        for (int n = 0; n < graph.nodes; n++) {
            for (int k = graph.first[n]; k < graph.first[n + 1]; k++) {
                if (graph.neighbour[k] > n) {
                    minimumDegree.addMember(n);
                    minimumDegree.addMember(graph.neighbour[k]);
                    minimumDegree.endClique();
                }
            }
        }
        minimumDegree.order(order);
    }

    boolean factor() {
        return factors.stream().allMatch(SparseFactor::factor);
    }

    /** Adds the groups' response to a force on the vertices. */
    void addCorrection(double[] force, double[] u) {
        int[] place = this.place;
        double[] x = field[0];
        double[] y = field[1];
        Arrays.fill(x, 0);
        Arrays.fill(y, 0);
        for (int v = 0; v < place.length; v++) {
            x[place[v]] += force[2 * v];
            y[place[v]] += force[2 * v + 1];
        }
        factors.get(0).ftran(x);
        factors.get(factors.size() - 1).ftran(y);
        for (int v = 0; v < place.length; v++) {
            u[2 * v] += x[place[v]];
            u[2 * v + 1] += y[place[v]];
        }
    }
}
