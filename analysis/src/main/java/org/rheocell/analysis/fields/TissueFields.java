package org.rheocell.analysis.fields;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rheocell.engine.Box;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.Snapshot;

/** The fields of one tissue. Cells and triangles count by their overlap with each bin. */
final class TissueFields {
    /** A bin that is covered by less than this share is empty, but for rounding. */
    private static final double EMPTY = 1e-12;

    private TissueFields() {}

    /** By {@link Field#QUANTITIES}, and then by bin. */
    static double[][] of(Snapshot tissue, Bins bins) {
        Box flow = tissue.flow();
        Map<String, double[]> cells = tissue.cells();
        double[][] own =
                List.of("vx", "vy", "sigma_iso", "sigma_xx", "sigma_xy", "rate", "rate_xy", "R", "R_xy").stream()
                        .map(name -> Objects.requireNonNull(cells.get(name)))
                        .toArray(double[][]::new);
        int count = bins.grid().bins();
        double[][] velocity = new double[2][count];
        double[][] stress = new double[3][count];
        double[] covered = new double[count];
        double[][] rates = new double[4][count];
        double[] followed = new double[count];
        for (int c = 0; c < tissue.cellCount(); c++) {
            int cell = c;
            bins.cover(tissue.outline(cell), (bin, area, shiftX, shiftY) -> {
                covered[bin] += area;
                velocity[0][bin] += area * (own[0][cell] + flow.x(shiftX, shiftY));
                velocity[1][bin] += area * (own[1][cell] + flow.y(shiftX, shiftY));
                if (Double.isFinite(own[5][cell] + own[7][cell])) {
                    followed[bin] += area;
                    for (int k = 0; k < rates.length; k++) {
                        rates[k][bin] += area * own[5 + k][cell];
                    }
                }
                // A hole bears no stress, so stresses count over the whole bin, as the tissue's does over the box.
                for (int k = 0; k < stress.length; k++) {
                    stress[k][bin] += area / bins.area() * own[2 + k][cell];
                }
            });
        }
        divide(velocity, covered, bins);
        divide(rates, followed, bins);
        double[][] q = elongation(tissue, bins);
        return new double[][] {
            velocity[0],
            velocity[1],
            q[0],
            q[1],
            stress[0],
            stress[1],
            stress[2],
            rates[0],
            rates[1],
            rates[2],
            rates[3]
        };
    }

    private static double[][] elongation(Snapshot tissue, Bins bins) {
        double[][] q = new double[2][bins.grid().bins()];
        double[] covered = new double[bins.grid().bins()];
        for (double[] at : tissue.triangles()) {
            Nematic own = Nematic.ofTriangle(at[2] - at[0], at[3] - at[1], at[4] - at[0], at[5] - at[1]);
            bins.cover(at, (bin, area, shiftX, shiftY) -> {
                covered[bin] += area;
                q[0][bin] += area * own.xx();
                q[1][bin] += area * own.xy();
            });
        }
        divide(q, covered, bins);
        return q;
    }

    private static void divide(double[][] sums, double[] covered, Bins bins) {
        for (double[] sum : sums) {
            for (int bin = 0; bin < sum.length; bin++) {
                sum[bin] = covered[bin] > EMPTY * bins.area() ? sum[bin] / covered[bin] : Double.NaN;
            }
        }
    }
}
