package org.rheocell.formats.tissue;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rheocell.formats.table.ColumnRequest;
import org.rheocell.formats.table.Heading;
import org.rheocell.formats.table.Unit;

/** How image tools and simulators head the columns of x and y. */
final class CentreHeadings {
    private static final String OBJECT = "(cells?|nucle(us|i|ar)|objects?|spots?|particles?)?";
    private static final String PLACE =
            "(centroids?|cent(er|re)(ofmass)?|position|pos|coord(inate)?s?|com|location|loc)";
    private static final String UNIT = "(px|pixels?|um|μm|microns?|mm|nm)?";
    private static final Pattern NUMBERED =
            Pattern.compile("(centroid|axis|points?|(object)?center(oftheobject)?|position)(\\d)" + UNIT);

    private final int axis;
    private final Pattern usual;
    private final Pattern lesser;

    /** @param axis 0 for x, 1 for y */
    CentreHeadings(int axis) {
        this.axis = axis;
        String letter = axis == 0 ? "x" : "y";
        usual = Pattern.compile("(" + OBJECT + "(location|areashape)?" + PLACE + "?" + letter + PLACE + "?" + OBJECT
                + "|c" + letter + "|\\p{L}+(location|areashape)center" + letter + ")" + UNIT);
        // ImageJ's centre of mass, LAMMPS's unwrapped position, and an image's row and column.
        lesser = Pattern.compile(letter + "[mu]|" + PLACE + "?" + (axis == 0 ? "col(umn)?" : "row"));
    }

    int rank(Heading heading, List<Heading> all) {
        if (heading.has(Unit.FOREIGN, Unit.TIME, Unit.PERCENT)) {
            return ColumnRequest.NO;
        }
        if (usual.matcher(heading.name()).matches() || axisOf(heading, all) == axis) {
            return 0;
        }
        return lesser.matcher(heading.name()).matches() ? 1 : ColumnRequest.NO;
    }

    /**
     * The axis that a numbered heading stands for: 0 for x, 1 for y, more for depth or time; −1 for other headings.
     * scikit-image and napari count down to x, which comes last. MATLAB counts x, y from 1, and others from 0.
     */
    static int axisOf(Heading heading, List<Heading> all) {
        Matcher own = NUMBERED.matcher(heading.name());
        if (!own.matches()) {
            return -1;
        }
        int number = Integer.parseInt(own.group(4));
        IntSummaryStatistics family = all.stream()
                .map(other -> NUMBERED.matcher(other.name()))
                .filter(other -> other.matches() && other.group(1).equals(own.group(1)))
                .mapToInt(other -> Integer.parseInt(other.group(4)))
                .summaryStatistics();
        boolean xLast = own.group(1).equals("axis")
                || (own.group(1).equals("centroid")
                        && (family.getMin() == 0 || heading.text().contains("-")));
        return xLast ? family.getMax() - number : number - family.getMin();
    }
}
