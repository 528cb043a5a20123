package org.rheocell.analysis.stress;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.rheocell.engine.Nematic;

/**
 * Bayesian force inference in which the image is noisy, and the forces are not. At each vertex A<sub>T</sub> T + A<sub>P</sub> P = 0, with
 *
 * <pre>
 * T = 1 + β₁ cos 2φ + β₂ sin 2φ + β₃ (p_a + p_b) + … + s_T ξ
 * P = β₄ a + s_P ξ
 * x = x_image + ν L ξ
 * </pre>
 *
 * The regressors are centred, and each ξ is standard normal. Linearised in x, that is y = Gβ + Bξ, which generalised least squares
 * solves. Simulated y are solved beside the real one. They give the errors, and the marginal likelihood is largest where the real
 * ξ are as large as theirs, which sets s_T, s_P and ν.
 */
final class ForceInference {
    private static final int DRAWS = 24;
    private static final int LEAST_ROUNDS = 6;
    private static final int MOST_ROUNDS = 14;
    private static final double SETTLED = 0.03;

    /** In pixels. A shorter edge has no direction to speak of, and may carry any force. */
    private static final double SHORT = 1.5;

    /** The further scatter of the tensions and the pressures of cells whose perimeter and area are not known. */
    private static final double[] UNKNOWN_SHAPE = {0.1, 0.3};

    private static final double[] LEAST_SCALES = {0.02, 0.02, 0.3};

    /** The draws know only the noise that the model has. On simulated tissues the stress erred by about this much more, per unit of ν. */
    private static final double MODEL_ERROR = 0.003;

    private final FittedMesh mesh;
    private final boolean withShapes;
    private final List<double[]> rates;
    private final int[][] edgesAt;
    private final int[][] edgesRound;

    /** Whether each cell has an equation at every corner, so that its shape is known. */
    private final boolean[] sure;

    private final List<Strip> strips;
    private final int edges;

    /** B has a column for each edge, each cell, each coordinate of each vertex, and each coordinate of a short edge's force. */
    private final int firstVertex;

    private final double[][] white;

    /** s_T, s_P and ν. */
    private final double[] scales = {0.2, 0.2, 2};

    /** x − x_image, as the multiples of L's columns. */
    private final double[] offset;

    private Network network;

    /** Rows of one value for the image, and one for each draw. The loads are T − 1 and then P. */
    private double[][] beta;

    private double[][] loads;
    private double[][] regressors = {};

    /**
     * Infers the forces.
     *
     * @param withShapes whether perimeters and areas are regressors, as the vertex model's energy has it
     * @param rates further regressors of the tension, each with a value or NaN for every edge
     */
    ForceInference(FittedMesh mesh, boolean withShapes, List<double[]> rates) {
        this.mesh = mesh;
        this.withShapes = withShapes;
        this.rates = rates;
        network = mesh.network;
        edges = network.edges();
        edgesAt = network.edgesOf(network.vertices(), network.from, network.to);
        edgesRound = network.edgesOf(network.area.length, network.left, network.right);
        sure = sureCells(mesh);
        strips = Strip.of(mesh);
        firstVertex = edges + sure.length;
        offset = new double[network.position.length];
        beta = new double[4 + rates.size()][1 + DRAWS];
        loads = new double[firstVertex][1 + DRAWS];
        white = new double
                [firstVertex
                        + offset.length
                        + 2
                                * (int) IntStream.range(0, edges)
                                        .filter(this::isShort)
                                        .count()][1 + DRAWS];
        SplittableRandom random = new SplittableRandom(1);
        // Uniform numbers of variance 1 serve as well as normal ones, since only second moments are taken.
        for (double[] row : white) {
            Arrays.setAll(row, k -> k == 0 ? 0 : Math.sqrt(12) * (random.nextDouble() - 0.5));
        }
        for (int round = 1; ; round++) {
            double[][] xi = solve();
            double[] next = rescaled(xi);
            if (round == MOST_ROUNDS
                    || (round >= LEAST_ROUNDS
                            && IntStream.range(0, 3).allMatch(k -> Math.abs(next[k] / scales[k] - 1) < SETTLED))) {
                break;
            }
            if (round > 2) {
                moveHalfway(xi);
            }
            System.arraycopy(next, 0, scales, 0, 3);
        }
    }

    static boolean[] sureCells(FittedMesh mesh) {
        Network network = mesh.network;
        boolean[] sure = network.cells.whole().clone();
        for (int e = 0; e < network.edges(); e++) {
            if (!mesh.balanced[network.from[e]] || !mesh.balanced[network.to[e]]) {
                sure[network.left[e]] = sure[network.right[e]] = false;
            }
        }
        return sure;
    }

    private boolean isShort(int e) {
        return mesh.network.length[e] < SHORT * mesh.pixel;
    }

    private boolean isSure(int column) {
        return column < edges ? sure[network.left[column]] && sure[network.right[column]] : sure[column - edges];
    }

    private double scatter(int column) {
        int kind = column < edges ? 0 : 1;
        return isSure(column) ? scales[kind] : Math.hypot(scales[kind], UNKNOWN_SHAPE[kind]);
    }

    /** Where they are not sure, the cells have the mean of the others. */
    private double[] known(double[] values) {
        double mean = IntStream.range(0, sure.length)
                .filter(c -> sure[c])
                .mapToDouble(c -> values[c])
                .average()
                .orElseThrow();
        return IntStream.range(0, sure.length)
                .mapToDouble(c -> !withShapes ? 0 : sure[c] ? values[c] : mean)
                .toArray();
    }

    /** For each edge and each cell, those of β, before they are centred. */
    private double[][] findRegressors() {
        double[] perimeter = known(network.perimeter);
        double[] area = known(network.area);
        double[][] found = new double[firstVertex][beta.length];
        for (int e = 0; e < edges; e++) {
            found[e][0] = network.orientation(e).xx();
            found[e][1] = network.orientation(e).xy();
            found[e][2] = perimeter[network.left[e]] + perimeter[network.right[e]];
        }
        for (int k = 0; k < rates.size(); k++) {
            double mean = Arrays.stream(rates.get(k))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0);
            for (int e = 0; e < edges; e++) {
                found[e][3 + k] = Double.isFinite(rates.get(k)[e]) ? rates.get(k)[e] : mean;
            }
        }
        IntStream.range(0, sure.length).forEach(c -> found[edges + c][beta.length - 1] = area[c]);
        return found;
    }

    private double[][] centred() {
        double[][] means = new double[2][beta.length];
        for (int column = 0; column < firstVertex; column++) {
            EnvelopeMatrix.addScaled(
                    1.0 / (column < edges ? edges : sure.length), regressors[column], means[column < edges ? 0 : 1]);
        }
        return IntStream.range(0, firstVertex)
                .mapToObj(column -> MathArrays.ebeSubtract(regressors[column], means[column < edges ? 0 : 1]))
                .toArray(double[][]::new);
    }

    /** Finds β and the loads about the vertices as they are now, and returns ξ. */
    private double[][] solve() {
        regressors = findRegressors();
        double[][] centred = centred();
        SparseColumns b = columns();
        double[][] fields = new double[offset.length][1 + DRAWS + beta.length];
        double[] weights = new double[fields[0].length];
        for (int column = 0; column < b.count; column++) {
            Arrays.fill(weights, 0);
            System.arraycopy(white[column], 0, weights, 0, 1 + DRAWS);
            if (column < firstVertex) {
                double scatter = scatter(column);
                weights[0] = column < edges ? -1 / scatter : 0;
                for (int k = 0; k < beta.length; k++) {
                    weights[1 + DRAWS + k] = centred[column][k] / scatter;
                }
            } else if (column < firstVertex + offset.length) {
                weights[0] = offset[column - firstVertex] / scales[2];
            }
            b.addTo(fields, column, weights);
        }
        strips.parallelStream().forEach(strip -> strip.solve(b, fields));
        double[][] products = new double[beta.length][weights.length];
        strips.forEach(strip -> strip.addProducts(fields, 1 + DRAWS, products));
        RealMatrix all = new Array2DRowRealMatrix(products, false);
        // The ridge keeps a regressor that is absent at 0.
        RealMatrix normal = all.getSubMatrix(0, beta.length - 1, 1 + DRAWS, weights.length - 1)
                .add(MatrixUtils.createRealIdentityMatrix(beta.length).scalarMultiply(1e-2));
        beta = new QRDecomposition(normal)
                .getSolver()
                .solve(all.getSubMatrix(0, beta.length - 1, 0, DRAWS))
                .getData();
        double[][] xi = new double[b.count][1 + DRAWS];
        strips.parallelStream().forEach(strip -> strip.explain(b, beta, xi));
        for (int column = 0; column < firstVertex; column++) {
            loads[column] = MathArrays.scale(scatter(column), xi[column]);
            for (int k = 0; k < beta.length; k++) {
                EnvelopeMatrix.addScaled(centred[column][k], beta[k], loads[column]);
            }
        }
        return xi;
    }

    private SparseColumns columns() {
        SparseColumns b = new SparseColumns();
        SparseColumns tightening = new SparseColumns();
        SparseColumns swelling = new SparseColumns();
        for (int e = 0; e < edges; e++) {
            network.pull(e, scatter(e), b);
            b.endColumn();
        }
        for (int c = 0; c < sure.length; c++) {
            for (int e : edgesRound[c]) {
                network.pull(e, 1, tightening);
                network.push(e, c, 1, swelling);
            }
            tightening.endColumn();
            swelling.endColumn();
            b.add(scatter(edges + c), swelling, c);
            b.endColumn();
        }
        for (int k = 0; k < offset.length; k++) {
            int v = k / 2;
            double x = k % 2 == 0 ? scales[2] * mesh.spread[v][0] : 0;
            double y = scales[2] * mesh.spread[v][1 + k % 2];
            // The first entry of a column says in which strip it lies.
            b.add(v, 0, 0);
            for (int e : edgesAt[v]) {
                addResponse(e, network.to[e] == v ? x : -x, network.to[e] == v ? y : -y, b);
                // Each of a vertex's cells lies on the left of one of its edges, seen from it.
                int c = network.from[e] == v ? network.left[e] : network.right[e];
                if (sure[c] && withShapes) {
                    b.add(-beta[2][0] * tightening.work(c, v, x, y), tightening, c);
                    b.add(beta[beta.length - 1][0] * swelling.work(c, v, x, y), swelling, c);
                }
            }
            b.endColumn();
        }
        for (int k = 0; k < 2 * edges; k++) {
            if (isShort(k / 2)) {
                b.add(network.to[k / 2], 1 - k % 2, k % 2);
                b.add(network.from[k / 2], k % 2 - 1, -(k % 2));
                b.endColumn();
            }
        }
        return b;
    }

    /** Adds the change of an edge's forces as its vector changes by (x, y). The tension turns with it, and follows its angle. */
    private void addResponse(int e, double x, double y, SparseColumns column) {
        double jump = (loads[edges + network.right[e]][0] - loads[edges + network.left[e]][0]) / 2;
        double turn = isShort(e)
                ? 0
                : (y * network.alongX[e] - x * network.alongY[e]) / Math.max(network.length[e], SHORT * mesh.pixel);
        double across = turn * (1 + loads[e][0]);
        column.add(network.from[e], -jump * y - across * network.alongY[e], jump * x + across * network.alongX[e]);
        column.add(network.to[e], -jump * y + across * network.alongY[e], jump * x - across * network.alongX[e]);
        network.pull(e, 2 * turn * (beta[1][0] * regressors[e][0] - beta[0][0] * regressors[e][1]), column);
    }

    private double[] rescaled(double[][] xi) {
        double[][] squares = new double[3][2];
        for (int column = 0; column < firstVertex + offset.length; column++) {
            for (int k = 0; k <= DRAWS && (column >= firstVertex || isSure(column)); k++) {
                squares[column < edges ? 0 : column < firstVertex ? 1 : 2][Math.min(k, 1)] +=
                        xi[column][k] * xi[column][k];
            }
        }
        return IntStream.range(0, 3)
                .mapToDouble(k -> Math.max(
                        LEAST_SCALES[k], scales[k] * StrictMath.pow(DRAWS * squares[k][0] / squares[k][1], 0.75)))
                .toArray();
    }

    private void moveHalfway(double[][] xi) {
        Arrays.setAll(offset, k -> (offset[k] + scales[2] * xi[firstVertex + k][0]) / 2);
        double[] position = mesh.network.position.clone();
        for (int v = 0; v < network.vertices(); v++) {
            position[2 * v] += mesh.spread[v][0] * offset[2 * v];
            position[2 * v + 1] += mesh.spread[v][1] * offset[2 * v] + mesh.spread[v][2] * offset[2 * v + 1];
        }
        network = new Network(network.cells, position);
    }

    /** ν. */
    double imbalance() {
        return scales[2];
    }

    /** Of some whole cells, with the imbalance that is to be reported. */
    FrameForces result(IntPredicate counts, double imbalance) {
        int[] used = IntStream.range(0, edges)
                .filter(e -> counts.test(network.left[e]) || counts.test(network.right[e]))
                .toArray();
        double mean =
                1 + Arrays.stream(used).mapToDouble(e -> loads[e][0]).average().orElseThrow();
        IntToDoubleFunction tension = e -> (1 + loads[e][0]) / mean;
        double[] errors = new double[edges];
        double stressError = 0;
        for (int k = 1; k <= DRAWS; k++) {
            int draw = k;
            IntToDoubleFunction raw = e -> (loads[e][draw] - scatter(e) * white[e][draw]) / mean;
            double common = Arrays.stream(used).mapToDouble(raw).average().orElseThrow();
            double[] miss = IntStream.range(0, edges)
                    .mapToDouble(e -> raw.applyAsDouble(e) - common * tension.applyAsDouble(e))
                    .toArray();
            Arrays.setAll(errors, e -> errors[e] + miss[e] * miss[e] / DRAWS);
            Nematic off = network.shearStress(e -> miss[e], counts);
            stressError += off.dot(off) / (2 * DRAWS);
        }
        double level = IntStream.range(0, sure.length)
                .filter(counts)
                .mapToDouble(c -> loads[edges + c][0])
                .average()
                .orElseThrow();
        double[][] slopes = Arrays.stream(beta)
                .map(row -> IntStream.rangeClosed(0, DRAWS)
                        .mapToDouble(k -> (row[0] + (k == 0 ? 0 : row[k])) / mean)
                        .toArray())
                .toArray(double[][]::new);
        double[] means = IntStream.range(0, beta.length - 1)
                .mapToDouble(k -> Arrays.stream(used)
                        .mapToDouble(e -> regressors[e][k])
                        .average()
                        .orElseThrow())
                .toArray();
        return new FrameForces(
                FrameForces.edges(network, mesh.pixel, used, tension, e -> Math.sqrt(errors[e])),
                IntStream.range(0, sure.length)
                        .mapToDouble(c -> counts.test(c) ? (loads[edges + c][0] - level) / mean : Double.NaN)
                        .toArray(),
                network.shearStress(tension, counts),
                Math.hypot(Math.sqrt(stressError), MODEL_ERROR * Math.max(1, scales[2])),
                imbalance,
                withShapes ? Optional.of(new FrameForces.Trend(slopes, means, scales[0] / mean)) : Optional.empty());
    }
}
