package org.rheocell.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Notes;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Numbers;
import org.rheocell.formats.text.TextFiles;

/** Reads a measured strain history. */
public final class StrainTables {
    private static final Pattern TIME = Pattern.compile(
            "t|(total|elapsed|test|run|experiment)?time|times|(pruf|mess|versuchs)?zeit|temps|tiempo|tempo|tijd|czas|время|时间|時間");

    /** These start anew in each step of a test, so they come second. */
    private static final Pattern STEP_TIME = Pattern.compile(
            "(step|interval|segment|action|relative)time|tseg|(intervall|abschnitts?|schritt)zeit|tempsd(e|dot)?(pas|intervalle)");

    private static final Pattern STRAIN = Pattern.compile(
            "gamma|[γɣ]|(shear|engineering|total)?strain|(scher|schub|shear)?(deformation|dehnung|verformung)"
                    + "|(deformation|deformacion|deformazione|deformacao)((de|di|por)?(cisaillement|cizalla(miento)?|corte|taglio|cisalhamento))?|scherung|деформация|(剪切)?应变|ひずみ");

    private static final String NOTHING =
            "holds no strain history; give a header, such as t,gamma, above two or more rows of numbers";

    /** Closer rows than this share of the table's length would be lost in the rounding of time. */
    private static final double RESOLUTION = 1e-9;

    /** At one time, strains that differ by more than this share of their range are a jump, and no coarse clock. */
    private static final double JUMP = 0.05;

    /** The headings that the user chose, and the axis in degrees; null leaves one to be found. */
    public record Choices(
            @Nullable String time,
            @Nullable String strain,
            @Nullable Double axis) {
        public static final Choices NONE = new Choices(null, null);

        public Choices(@Nullable String time, @Nullable String strain) {
            this(time, strain, null);
        }
    }

    private final Table table;
    private final Table.NumericColumn time;
    private final Table.NumericColumn strain;
    private final ShearAxis axis;
    private final List<String> warnings;

    private StrainTables(Table table, Choices choices) {
        this.table = table;
        List<Table.NumericColumn> columns = table.columns();
        time = columns.get(0);
        axis = new ShearAxis(table, columns.get(1), choices.axis);
        strain = new Table.NumericColumn(
                columns.get(1).heading(),
                columns.get(1).index(),
                axis.strains(),
                columns.get(1).converted());
        warnings = new ArrayList<>(table.warnings());
    }

    /** The keys are those that choose the two columns. */
    static Table table(String name, byte[] bytes, Choices choices, String timeKey, String strainKey) {
        return Table.read(
                name,
                TextFiles.decode(bytes),
                new ColumnRequest("the time", timeKey, choices.time(), (heading, all) -> rankAsTime(heading)),
                new ColumnRequest("the strain", strainKey, choices.strain(), (heading, all) -> rankAsStrain(heading)),
                NOTHING);
    }

    static Table table(String name, byte[] bytes, Choices choices) {
        return table(name, bytes, choices, "timeColumn", "strainColumn");
    }

    public static StrainHistory read(String name, byte[] bytes, Choices choices) {
        StrainTables reader = new StrainTables(table(name, bytes, choices), choices);
        int[] kept = reader.rowsAtDistinctTimes();
        if (kept.length < 2) {
            throw new BadInputException(name + ": " + NOTHING + " at different times");
        }
        return new StrainHistory(
                Arrays.stream(kept).mapToDouble(k -> reader.time.values()[k]).toArray(),
                Arrays.stream(kept).mapToDouble(k -> reader.strain.values()[k]).toArray(),
                reader.axis.degrees,
                reader.notes(kept.length));
    }

    /** A capital T is more often a temperature. */
    private static int rankAsTime(Heading heading) {
        if (heading.has(Unit.FOREIGN, Unit.LENGTH, Unit.PERCENT)) {
            return ColumnRequest.NO;
        }
        if (TIME.matcher(heading.name()).matches()) {
            return heading.name().equals("t") && heading.text().contains("T") && !heading.has(Unit.TIME) ? 2 : 0;
        }
        return STEP_TIME.matcher(heading.name()).matches() ? 1 : ColumnRequest.NO;
    }

    private static int rankAsStrain(Heading heading) {
        return STRAIN.matcher(heading.name()).matches() && !heading.has(Unit.FOREIGN, Unit.LENGTH, Unit.TIME)
                ? 0
                : ColumnRequest.NO;
    }

    /** Of rows with one time the last counts, except that the table's first stays its origin. */
    private int[] rowsAtDistinctTimes() {
        double[] t = time.values();
        double[] gamma = strain.values();
        double close = RESOLUTION * range(t);
        double jump = JUMP * range(gamma);
        Problems problems = new Problems();
        int[] kept = new int[t.length];
        int count = Math.min(1, t.length);
        int differing = -1;
        for (int k = 1, first = 0; k < t.length; k++) {
            String place = table.name() + ":" + table.line(k);
            if (t[k] - t[first] > close) {
                first = k;
                kept[count++] = k;
            } else if (!(t[k] - t[first] >= -close)) {
                problems.add(
                        place,
                        time.heading().text(),
                        "is earlier than in the row before; give times that rise. If each step of the test counts from 0, choose the whole test's time with timeColumn, or give each step a file and a phase of its own");
                first = k;
            } else if (Math.abs(gamma[k] - gamma[first]) > jump) {
                problems.add(
                        place,
                        time.heading().text(),
                        "is no later than in the row before, but the strain jumps; give the jump some time, or export the times with more digits");
            } else if (gamma[k] != gamma[first]) {
                differing = differing < 0 ? k : differing;
                kept[count - 1] = count == 1 ? 0 : k;
            }
        }
        problems.throwIfAny();
        if (differing >= 0) {
            warnings.add("rows with the same time differ in strain, first at line " + table.line(differing)
                    + ", and only one of them counts; export the times with more digits to keep all");
        }
        return Arrays.copyOf(kept, count);
    }

    private static double range(double[] values) {
        DoubleSummaryStatistics bounds = Arrays.stream(values).summaryStatistics();
        return bounds.getMax() - bounds.getMin();
    }

    private Notes notes(int kept) {
        table.firstBreak()
                .ifPresent(line -> warnings.add("another part of the table begins at " + line
                        + ", and was joined to the first; check that its strain counts on from there"));
        if (strain.values()[0] != 0) {
            warnings.add(
                    "the first row's strain, " + Numbers.format(strain.values()[0])
                            + ", is dropped, since strain counts from that row; to apply it, unless an earlier phase does, put a row with strain 0 at an earlier time");
        }
        String remark = kept + " rows (" + table.describeRows()
                + (kept < table.size() ? ", less " + (table.size() - kept) + " that repeat a time" : "")
                + "), with the time from " + time.heading()
                + ", in the model's unit unless there is a timeScale, and the strain from "
                + strain.heading()
                + (!strain.converted()
                        ? ", taken as a fraction"
                        : strain.heading().has(Unit.PER_MILLE, Unit.PER_MILLION)
                                ? ", converted to a fraction"
                                : ", converted from percent");
        axis.warning().ifPresent(warnings::add);
        return new Notes(remark + axis.remark(), warnings, scaleWarnings());
    }

    private List<String> scaleWarnings() {
        Heading heading = strain.heading();
        List<String> doubts = new ArrayList<>();
        if (!strain.converted() && !heading.has(Unit.PLAIN)) {
            table.loosePercent().ifPresent(line -> {
                if (table.isHeadingRow(line)) {
                    throw new BadInputException(table.name() + ":" + line.number()
                            + ": cannot tell whether the percent here is the unit of " + heading
                            + "; put the unit into that heading, as in strain (%) or strain (1)");
                }
                doubts.add(
                        "line " + line.number() + " speaks of percent, but " + heading
                                + " has no unit and is taken as a fraction; set strainScale to 0.01 if it is in percent, or else to 1");
            });
            if (!heading.qualifiers().isEmpty()) {
                doubts.add(
                        "the unit of " + heading + " ("
                                + Problems.quote(heading.qualifiers().get(0))
                                + ") is not known as a strain's, and it is taken as a fraction; set strainScale to what makes it one, such as 0.01 for percent");
            }
        }
        if (!heading.name().matches("gamma(xy)?|γ") || strain.converted()) {
            doubts.add(
                    heading
                            + " is taken as γ. A rheometer's engineering shear strain is twice that: for one, set strainScale: 0.5; for γ itself, strainScale: 1 ends this warning");
        }
        return doubts;
    }
}
