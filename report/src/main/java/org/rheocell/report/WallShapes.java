package org.rheocell.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rheocell.engine.Wall;

/** Walls as polygons to fill: a bar beyond each straight one, a ring round a confinement, and a disc for an obstacle. */
final class WallShapes {
    static final int COLOUR = 0x6b7480;

    /** In cell widths. A bar reaches as far beyond the cells. */
    private static final double THICKNESS = 0.35;

    private static final int CORNERS = 72;

    private WallShapes() {}

    static List<double[]> of(List<Wall> walls, double[][] outlines) {
        return walls.stream()
                .map(wall -> wall instanceof Wall.Circle circle ? round(circle) : bar(wall, outlines))
                .toList();
    }

    private static double[] bar(Wall wall, double[][] outlines) {
        double[] normal = wall.normal(0, 0);
        int along = normal[0] == 0 ? 0 : 1;
        DoubleSummaryStatistics span = Arrays.stream(outlines)
                .flatMapToDouble(
                        outline -> IntStream.range(0, outline.length / 2).mapToDouble(k -> outline[2 * k + along]))
                .summaryStatistics();
        double face = along == 0 ? wall.y() : wall.x();
        double[] corners = new double[8];
        for (int k = 0; k < 4; k++) {
            corners[2 * k + along] = k < 2 ? span.getMin() - THICKNESS : span.getMax() + THICKNESS;
            corners[2 * k + 1 - along] = k % 3 == 0 ? face : face - THICKNESS * normal[1 - along];
        }
        return corners;
    }

    private static double[] round(Wall.Circle circle) {
        DoubleStream edge = circle(circle, circle.radius(), 1);
        return (circle.inside() ? DoubleStream.concat(edge, circle(circle, circle.radius() + THICKNESS, -1)) : edge)
                .toArray();
    }

    private static DoubleStream circle(Wall centre, double radius, int sense) {
        return IntStream.rangeClosed(0, CORNERS)
                .mapToDouble(k -> sense * 2 * Math.PI * k / CORNERS)
                .flatMap(angle -> DoubleStream.of(
                        centre.x() + radius * StrictMath.cos(angle), centre.y() + radius * StrictMath.sin(angle)));
    }
}
