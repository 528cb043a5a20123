package org.rheocell.analysis.stress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * The method of Ishihara and Sugimura, J. Theor. Biol. 313, 201 (2012): it minimises the squared net forces plus μ Σ (T − 1)², and
 * takes the μ of the least ABIC. It has no errors, and its prior shrinks an anisotropic tension.
 */
final class IshiharaSugimura {
    /** Its cost grows as the square of the cells. */
    static final int MOST_CELLS = 3000;

    private final Network network;

    /** The place of each edge's tension, and then of each cell's pressure, in the order of y. */
    private final int[] rank;

    /** For each equation, the places of its unknowns and their coefficients. */
    private final List<Map<Integer, Double>> equations = new ArrayList<>();

    private final int[] first;
    private final long pressures;
    private double[] solution = {};
    final double mu;

    IshiharaSugimura(Network network, boolean[] balanced) {
        this.network = network;
        SparseColumns forces = new SparseColumns();
        for (int e = 0; e < network.edges(); e++) {
            network.pull(e, 1, forces);
            forces.endColumn();
        }
        int[][] edgesRound = network.edgesOf(network.area.length, network.left, network.right);
        for (int c = 0; c < edgesRound.length; c++) {
            for (int e : edgesRound[c]) {
                network.push(e, c, 1, forces);
            }
            forces.endColumn();
        }
        int[] order = IntStream.range(0, forces.count)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> network.position[
                        2 * forces.vertex[Math.min(forces.start[column], forces.vertex.length - 1)] + 1]))
                .mapToInt(Integer::intValue)
                .toArray();
        rank = new int[order.length];
        IntStream.range(0, order.length).forEach(k -> rank[order[k]] = k);
        Map<Integer, Map<Integer, Double>> rows = new TreeMap<>();
        for (int column = 0; column < forces.count; column++) {
            for (int at = 2 * forces.start[column]; at < 2 * forces.start[column + 1]; at++) {
                if (balanced[forces.vertex[at / 2]]) {
                    rows.computeIfAbsent(2 * forces.vertex[at / 2] + at % 2, none -> new TreeMap<>())
                            .put(rank[column], forces.force[at]);
                }
            }
        }
        equations.addAll(rows.values());
        first = IntStream.range(0, rank.length).toArray();
        equations.forEach(row ->
                row.keySet().forEach(k -> first[k] = Math.min(first[k], Collections.min(row.keySet()))));
        pressures = equations.stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .filter(k -> order[k] >= network.edges())
                .count();
        mu = StrictMath.exp(new BrentOptimizer(1e-6, 0.003)
                .optimize(
                        new MaxEval(100),
                        new UnivariateObjectiveFunction(this::abic),
                        GoalType.MINIMIZE,
                        new SearchInterval(-10, 5))
                .getPoint());
        abic(StrictMath.log(mu));
    }

    /** Leaves the solution for that μ. The pressures have a free constant, which the factor takes out. */
    private double abic(double logMu) {
        double weight = StrictMath.exp(logMu);
        EnvelopeMatrix matrix = new EnvelopeMatrix(first);
        equations.forEach(row -> row.forEach((i, one) -> row.forEach((j, other) -> {
            if (j <= i) {
                matrix.add(i, j, one * other);
            }
        })));
        double[][] x = new double[rank.length][1];
        for (int e = 0; e < network.edges(); e++) {
            matrix.add(rank[e], rank[e], weight);
            x[rank[e]][0] = weight;
        }
        double determinant = matrix.factor();
        matrix.solve(x);
        solution = Arrays.stream(rank).mapToDouble(k -> x[k][0]).toArray();
        double misfit = equations.stream()
                        .mapToDouble(row -> row.entrySet().stream()
                                .mapToDouble(term -> term.getValue() * x[term.getKey()][0])
                                .sum())
                        .map(net -> net * net)
                        .sum()
                + weight
                        * Arrays.stream(solution, 0, network.edges())
                                .map(tension -> (tension - 1) * (tension - 1))
                                .sum();
        return (double) (equations.size() - pressures + 1) * StrictMath.log(misfit)
                + determinant
                - network.edges() * logMu;
    }

    /** Of each edge, and then of each cell. */
    double[] loads() {
        return solution;
    }

    FrameForces result(IntPredicate counts, double pixel) {
        int edges = network.edges();
        int[] used = IntStream.range(0, edges)
                .filter(e -> counts.test(network.left[e]) || counts.test(network.right[e]))
                .toArray();
        double mean =
                Arrays.stream(used).mapToDouble(e -> solution[e]).average().orElseThrow();
        double level = IntStream.range(0, network.area.length)
                .filter(counts)
                .mapToDouble(c -> solution[edges + c])
                .average()
                .orElseThrow();
        return new FrameForces(
                FrameForces.edges(network, pixel, used, e -> solution[e] / mean, e -> Double.NaN),
                IntStream.range(0, network.area.length)
                        .mapToDouble(c -> counts.test(c) ? (solution[edges + c] - level) / mean : Double.NaN)
                        .toArray(),
                network.shearStress(e -> solution[e] / mean, counts),
                Double.NaN,
                Double.NaN,
                Optional.empty());
    }
}
