package org.rheocell.formats.table;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.TextFiles;

/** Reads the times of a movie's frames: one number on each line, perhaps below a title or a heading. */
public final class FrameTimes {
    private FrameTimes() {}

    public static double[] read(Path file, int frames) {
        List<Line> all = Line.of(TextFiles.decode(DataBytes.read(file))).stream()
                .filter(line -> !line.isComment())
                .toList();
        List<Line> lines = all.stream()
                .dropWhile(line -> !cell(line).matches("[-+.,]?\\d.*"))
                .toList();
        List<String> cells = lines.stream().map(FrameTimes::cell).toList();
        boolean decimalComma = TableNumbers.hasDecimalCommas(cells, ';');
        // "0,0", "1,30", "2,60" are frames and their times, and no decimals.
        boolean numbered = cells.size() > 2
                && IntStream.of(0, 1)
                        .anyMatch(first -> IntStream.range(0, cells.size())
                                .allMatch(k -> cells.get(k).matches((first + k) + ",\\d+")));
        Problems problems = new Problems();
        double[] times = new double[lines.size()];
        for (int k = 0; k < times.length; k++) {
            String place = file + ":" + lines.get(k).number();
            times[k] = TableNumbers.parse(cells.get(k), decimalComma)
                    .map(BigDecimal::doubleValue)
                    .orElse(Double.NaN);
            if (numbered || !Double.isFinite(times[k])) {
                problems.add(
                        place,
                        "--times",
                        Problems.quote(cells.get(k))
                                + " is not one number; give one time on each line, with a decimal point, and without a unit or the frame's number");
            } else if (k > 0 && times[k] <= times[k - 1]) {
                problems.add(place, "--times", "is no later than the time before; give times that rise");
            }
        }
        problems.throwIfAny();
        if (times.length != frames) {
            throw new BadInputException(file + ": --times: has " + times.length + " times for " + frames + " frames"
                    + describeHeading(all.subList(0, all.size() - lines.size()))
                    + "; give one on each line, for each frame");
        }
        return times;
    }

    /** A first time that is no number looks like a heading. */
    private static String describeHeading(List<Line> heading) {
        if (heading.isEmpty()) {
            return "";
        }
        Line last = heading.get(heading.size() - 1);
        return ", with " + Problems.quote(cell(last)) + " in line " + last.number() + " taken as a heading";
    }

    /** Without the quotes and empty columns that a spreadsheet adds. */
    private static String cell(Line line) {
        return line.text().replaceAll("^[\\s;\"]+|[\\s,;\"]+$", "");
    }
}
