package org.rheocell.analysis.stress;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;
import org.rheocell.formats.segmentation.CellNetwork;
import org.rheocell.formats.segmentation.Segmentation;

/**
 * An image's network, with its vertices fitted so that the edges pass through the middles of the pixels' sides. That makes them
 * two to three times as precise as the junctions are. Lengths are in cell widths.
 */
final class FittedMesh {
    /** In pixels: the scatter of those middles about an edge, and of the junctions about the vertices. */
    private static final double ROUNDING = 0.29;

    private static final double JUNCTION = 0.7;

    /** The usual sagitta of a curved edge over its length. Its chord then balances the forces, as for any arc under pressure. */
    private static final double BULGE = 0.05;

    /** Edges count as curved if their sagittas are larger than rounding would make them, by this much in the mean square. */
    private static final double CURVED = 1.5;

    /** An edge that misses its pixels by this many times the median has a kink, as where a side is missing. */
    private static final double KINKED = 3;

    private static final int SWEEPS = 25;

    final Network network;

    /** A pixel's width. */
    final double pixel;

    /** Whether each vertex has three sound edges, and so gives an equation. */
    final boolean[] balanced;

    /** For each vertex the entries xx, yx and yy of L, where LLᵀ is the covariance of its error. */
    final double[][] spread;

    /** One edge's least squares, for the shifts of its two ends along its normal and for its bulge. */
    private static final class Edge {
        final double[][] normal = new double[3][3];
        final double[] right = new double[3];
        double squares;
        int points;

        void add(double share, double length, double gap) {
            double[] terms = {(1 - share) / ROUNDING, share / ROUNDING, 4 * share * (1 - share) * length / ROUNDING};
            for (int k = 0; k < 3; k++) {
                EnvelopeMatrix.addScaled(terms[k], terms, normal[k]);
                right[k] += terms[k] * gap / ROUNDING;
            }
            squares += gap * gap / (ROUNDING * ROUNDING);
            points++;
        }

        /** The bulge's stiffness with its prior; infinite for a straight edge. */
        double stiffness(double bulge) {
            return normal[2][2] + 1 / (bulge * bulge);
        }

        /** With the bulge eliminated. */
        double coupling(int i, int j, double bulge) {
            return normal[i][j] - normal[i][2] * normal[j][2] / stiffness(bulge);
        }

        double pull(int i, double bulge) {
            return right[i] - normal[i][2] * right[2] / stiffness(bulge);
        }

        double miss(double bulge) {
            return Math.sqrt(Math.max(0, squares - right[2] * right[2] / stiffness(bulge)) / Math.max(1, points));
        }
    }

    FittedMesh(Segmentation image) {
        CellNetwork cells = CellNetwork.of(image);
        Network start = new Network(cells, cells.junctions());
        DoubleStream.Builder traced = DoubleStream.builder();
        cells.trace(image, (side, x, y) -> {
            if (start.length[side] >= 2) {
                traced.add(side).add(x).add(y);
            }
        });
        double[] points = traced.build().toArray();
        int[][] edgesAt = start.edgesOf(start.vertices(), start.from, start.to);
        Network fitted = fit(start, start, points, edgesAt, 0);
        double[] sagittas = Arrays.stream(gather(fitted, points))
                .filter(edge -> edge.points > 4)
                .mapToDouble(edge -> Math.min(20, edge.right[2] * edge.right[2] / edge.normal[2][2]))
                .filter(Double::isFinite)
                .toArray();
        double bulge = StatUtils.mean(sagittas) > CURVED ? BULGE : 0;
        fitted = bulge > 0 ? fit(start, fitted, points, edgesAt, bulge) : fitted;
        Edge[] edges = gather(fitted, points);
        double[] misses =
                Arrays.stream(edges).mapToDouble(edge -> edge.miss(bulge)).toArray();
        double most = KINKED * new Median().evaluate(misses);
        pixel = 1 / fitted.cellWidth();
        balanced = new boolean[start.vertices()];
        spread = new double[balanced.length][];
        for (int v = 0; v < balanced.length; v++) {
            balanced[v] = edgesAt[v].length == 3 && Arrays.stream(edgesAt[v]).noneMatch(e -> misses[e] > most);
            double[] block = block(fitted, v, edgesAt[v], edges, 0);
            double determinant = block[0] * block[2] - block[1] * block[1];
            double xx = Math.sqrt(block[2] / determinant);
            spread[v] = new double[] {pixel * xx, -pixel * block[1] / determinant / xx, pixel / Math.sqrt(block[2])};
        }
        network = new Network(
                cells, Arrays.stream(fitted.position).map(x -> x * pixel).toArray());
    }

    /** The points are triples of an edge's number, x and y. */
    private static Edge[] gather(Network now, double[] points) {
        Edge[] edges = Stream.generate(Edge::new).limit(now.edges()).toArray(Edge[]::new);
        for (int k = 0; k < points.length; k += 3) {
            int e = (int) points[k];
            double x = points[k + 1] - now.position[2 * now.from[e]];
            double y = points[k + 2] - now.position[2 * now.from[e] + 1];
            double share = Math.max(0, Math.min(1, (x * now.alongX[e] + y * now.alongY[e]) / now.length[e]));
            edges[e].add(share, now.length[e], y * now.alongX[e] - x * now.alongY[e]);
        }
        return edges;
    }

    /** The entries xx, xy and yy of a vertex's own block of the normal equations. */
    private static double[] block(Network now, int v, int[] own, Edge[] edges, double bulge) {
        double[] block = {1 / (JUNCTION * JUNCTION), 0, 1 / (JUNCTION * JUNCTION)};
        for (int e : own) {
            int end = now.from[e] == v ? 0 : 1;
            EnvelopeMatrix.addScaled(
                    edges[e].coupling(end, end, bulge),
                    new double[] {
                        now.alongY[e] * now.alongY[e], -now.alongX[e] * now.alongY[e], now.alongX[e] * now.alongX[e]
                    },
                    block);
        }
        return block;
    }

    /** Gauss–Newton, with Gauss–Seidel sweeps, which the junctions' pull makes converge quickly. */
    private static Network fit(Network junctions, Network first, double[] points, int[][] edgesAt, double bulge) {
        Network now = first;
        for (int round = 0; round < 3; round++) {
            Edge[] edges = gather(now, points);
            double[][] blocks = new double[edgesAt.length][];
            double[] step = new double[now.position.length];
            for (int k = 0; k < SWEEPS * edgesAt.length; k++) {
                int v = k % edgesAt.length;
                if (k == v) {
                    blocks[v] = block(now, v, edgesAt[v], edges, bulge);
                }
                double[] block = blocks[v];
                double x = (junctions.position[2 * v] - now.position[2 * v]) / (JUNCTION * JUNCTION);
                double y = (junctions.position[2 * v + 1] - now.position[2 * v + 1]) / (JUNCTION * JUNCTION);
                for (int e : edgesAt[v]) {
                    int other = now.from[e] + now.to[e] - v;
                    double shift = step[2 * other + 1] * now.alongX[e] - step[2 * other] * now.alongY[e];
                    double pull =
                            edges[e].pull(now.from[e] == v ? 0 : 1, bulge) - edges[e].coupling(0, 1, bulge) * shift;
                    x -= pull * now.alongY[e];
                    y += pull * now.alongX[e];
                }
                double determinant = block[0] * block[2] - block[1] * block[1];
                step[2 * v] = (block[2] * x - block[1] * y) / determinant;
                step[2 * v + 1] = (block[0] * y - block[1] * x) / determinant;
            }
            now = new Network(now.cells, MathArrays.ebeAdd(now.position, step));
        }
        return now;
    }
}
