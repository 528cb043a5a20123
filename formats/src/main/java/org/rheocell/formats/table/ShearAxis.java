package org.rheocell.formats.table;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.Nematic;
import org.rheocell.formats.Axes;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.text.Numbers;

/** The axis along which a table's strain is followed, where it also has the strain's xy component, as a movie's does. */
final class ShearAxis {
    /** A net strain below this, or an axis nearer to x than this, is no reason to turn. */
    private static final double LEAST_STRAIN = 0.05;

    private static final double LEAST_DEGREES = 10;

    /** Off the axis, more than this share of the largest strain along it is worth a warning. */
    private static final double OFF_AXIS = 0.3;

    /** Anticlockwise from x. */
    final double degrees;

    private final double[] xx;
    /** Empty if the table has none. */
    private final double[] xy;

    /** Without a wanted angle, in degrees, it takes the principal axis of the net strain. */
    ShearAxis(Table table, Table.NumericColumn strain, @Nullable Double wanted) {
        xx = strain.values();
        xy = partner(table, strain.heading().name().replaceFirst("xx$", "") + "xy");
        boolean complete = xy.length > 0 && Arrays.stream(xy).allMatch(Double::isFinite);
        if (wanted != null && wanted != 0 && !complete) {
            throw new BadInputException(
                    table.name() + ": axis: needs the strain's xy component in every row, in a column headed "
                            + strain.heading().name() + "_xy; add it, or remove the key");
        }
        Nematic net = complete ? at(xx.length - 1) : Nematic.ZERO;
        double principal = net.magnitude() > LEAST_STRAIN ? Math.round(10 * Axes.nearestToX(net)) / 10.0 : 0;
        degrees = wanted != null ? wanted : Math.abs(principal) > LEAST_DEGREES ? principal : 0;
    }

    /** The one column of that name; empty if there is none that can be read. */
    static double[] partner(Table table, String name) {
        int[] found = IntStream.range(0, table.headings().size())
                .filter(k -> table.headings().get(k).name().equals(name)
                        && !table.headings().get(k).isUncertainty())
                .toArray();
        try {
            return found.length == 1 ? table.columnWithGaps(found[0]) : new double[0];
        } catch (BadInputException notNumbers) {
            return new double[0];
        }
    }

    private Nematic at(int row) {
        return new Nematic(xx[row] - xx[0], xy[row] - xy[0]);
    }

    double[] strains() {
        return along(xx, xy);
    }

    /** The component along the axis of a tensor in each row. */
    double[] along(double[] first, double[] second) {
        return degrees == 0
                ? first
                : IntStream.range(0, first.length)
                        .mapToDouble(k -> Axes.turned(new Nematic(first[k], second[k]), degrees)
                                .xx())
                        .toArray();
    }

    String remark() {
        return degrees == 0
                ? ""
                : ". The strain and Q are taken along the axis at " + Numbers.brief(degrees)
                        + "° from x, with their xy components; axis: 0 would keep x";
    }

    Optional<String> warning() {
        double along = 0;
        double across = 0;
        for (int row = 0; row < xy.length; row++) {
            Nematic strain = Axes.turned(at(row), degrees);
            along = Double.isNaN(strain.xy()) ? along : Math.max(along, Math.abs(strain.xx()));
            across = Double.isNaN(strain.xy()) ? across : Math.max(across, Math.abs(strain.xy()));
        }
        return across <= Math.max(LEAST_STRAIN, OFF_AXIS * along)
                ? Optional.empty()
                : Optional.of(
                        "much of the strain lies off the axis at " + Numbers.brief(degrees) + "° from x: up to "
                                + Numbers.brief(across) + ", against " + Numbers.brief(along)
                                + " along it. The simulation follows only the latter; choose another axis, or a part of the table in which the axis does not turn");
    }
}
