package org.rheocell.engine.internal.mesh;

import java.util.ArrayList;
import java.util.List;
import org.rheocell.engine.Box;
import org.rheocell.engine.Cell;
import org.rheocell.engine.InvalidTissueException;

/** Regular hexagons of area 1, in rows along x, each with a corner at its top. */
public final class Honeycomb {
    private static final double SIDE = Math.sqrt(2 / (3 * Math.sqrt(3)));
    private static final double WIDTH = Math.sqrt(3) * SIDE;
    private static final double ROW_HEIGHT = 1.5 * SIDE;

    /** The steps, in columns and rows, to the cell that owns each corner, and whether that is its top corner. */
    private static final int[][] CORNERS = {{0, 0, 0}, {1, -1, 1}, {0, 1, 0}, {0, 0, 1}, {-1, 1, 0}, {0, -1, 1}};

    private Honeycomb() {}

    public static Mesh build(int cells, double boxStrain) {
        int rows = rowsFor(cells, boxStrain);
        int columns = cells / rows;
        // Each row is shifted by half a cell, so an odd number of rows leaves the box tilted by that much.
        int back = rows / 2;
        Box box = new Box(columns * WIDTH, 0, rows % 2 * WIDTH / 2, rows * ROW_HEIGHT);
        double[] positions = new double[4 * cells];
        List<Cell> polygons = new ArrayList<>();
        for (int c = 0; c < cells; c++) {
            int row = c / columns;
            int column = c % columns - row / 2;
            for (int top = 0; top < 2; top++) {
                positions[4 * c + 2 * top] = (column + row / 2.0 + 0.5) * WIDTH;
                positions[4 * c + 2 * top + 1] = row * ROW_HEIGHT + 2 * top * SIDE;
            }
            int[] vertices = new int[6];
            int[] images = new int[12];
            for (int k = 0; k < 6; k++) {
                int j = Math.floorDiv(row + CORNERS[k][1], rows);
                int ownerRow = row + CORNERS[k][1] - j * rows;
                int place = column + CORNERS[k][0] + j * back + ownerRow / 2;
                vertices[k] = 2 * (ownerRow * columns + Math.floorMod(place, columns)) + CORNERS[k][2];
                images[2 * k] = Math.floorDiv(place, columns);
                images[2 * k + 1] = j;
            }
            polygons.add(new Cell(vertices, images, Double.NaN, Double.NaN));
        }
        return MeshBuilder.build(box, positions, polygons);
    }

    private static int rowsFor(int cells, double boxStrain) {
        int best = 0;
        double smallest = Double.POSITIVE_INFINITY;
        for (int rows = 2; rows <= cells / 2; rows++) {
            if (cells % rows == 0) {
                double strain = StrictMath.log(cells * WIDTH / (ROW_HEIGHT * rows * rows)) / 2;
                double mismatch = Math.abs(strain - boxStrain) + (rows % 2 == 0 ? 0 : 0.25);
                if (mismatch < smallest) {
                    smallest = mismatch;
                    best = rows;
                }
            }
        }
        if (best == 0) {
            throw new InvalidTissueException(
                    cells + " hexagons do not fill whole rows; use a product of two numbers, such as 36, 100 or 200");
        }
        return best;
    }
}
