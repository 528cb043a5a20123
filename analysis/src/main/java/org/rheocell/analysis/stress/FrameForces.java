package org.rheocell.analysis.stress;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.rheocell.engine.Nematic;

/**
 * What one frame's force balance gives, in units of its mean tension and its cells' width. NaN stands for what is not known.
 *
 * @param edges those of the cells that count
 * @param pressures of each of the image's cells, with a mean of 0 over those that count
 * @param imbalance the noise of the vertices that the balance needs, over that of the pixels
 * @param trend empty unless the tensions were tied to the cells' shapes
 */
public record FrameForces(
        List<Edge> edges,
        double[] pressures,
        Nematic stress,
        double stressError,
        double imbalance,
        Optional<Trend> trend) {
    /** Between two of the image's cells. Its middle and its length are in pixel widths, and its angle is from 0 to π. */
    public record Edge(
            int left, int right, double x, double y, double length, double angle, double tension, double error) {}

    /**
     * The tension's dependence on cos 2φ, sin 2φ, the two perimeters and any rates of change, and then the pressure's on the area.
     *
     * @param slopes each one's value, and then that value with the error of each simulated image
     * @param means of the tension's regressors
     * @param scatter of the tensions about it
     */
    public record Trend(double[][] slopes, double[] means, double scatter) {}

    static List<Edge> edges(
            Network network, double pixel, int[] used, IntToDoubleFunction tension, IntToDoubleFunction error) {
        return Arrays.stream(used)
                .mapToObj(e -> new Edge(
                        network.left[e],
                        network.right[e],
                        (network.position[2 * network.from[e]] + network.position[2 * network.to[e]]) / (2 * pixel),
                        (network.position[2 * network.from[e] + 1] + network.position[2 * network.to[e] + 1])
                                / (2 * pixel),
                        network.length[e] / pixel,
                        (StrictMath.atan2(network.alongY[e], network.alongX[e]) + Math.PI) % Math.PI,
                        tension.applyAsDouble(e),
                        error.applyAsDouble(e)))
                .toList();
    }
}
