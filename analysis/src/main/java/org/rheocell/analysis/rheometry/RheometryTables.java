package org.rheocell.analysis.rheometry;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.ResultTable;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.text.Numbers;

/** A run's {@link Rheometry} as tables: exact ones for files, and rounded ones for people. */
public record RheometryTables(Rheometry rheometry) {
    public static final String STEADY = "steady.csv";
    public static final String FLOW_CURVES = "flow-curves.csv";
    public static final String HARMONICS = "harmonics.csv";

    private static final List<String> LAW = List.of("yield_stress", "consistency", "exponent");

    /** Those that the run's protocol allows, by the names of their files. */
    public Map<String, ResultTable> files() {
        Map<String, ResultTable> files = new LinkedHashMap<>();
        files.put(STEADY, steady());
        files.put(FLOW_CURVES, flowCurves());
        files.put(HARMONICS, harmonics());
        files.values()
                .removeIf(table -> table.rows().isEmpty()
                        || rheometry.plan().setup(0).stages().isEmpty());
        return files;
    }

    private ResultTable steady() {
        List<String> columns = rheometry.plan().averagedColumns();
        return new ResultTable(
                joined(
                        pointHeader(),
                        List.of("n", "rate", "rate_sem"),
                        suffixed(columns, "_mean", "_sem"),
                        List.of("steady")),
                rheometry.steady().stream()
                        .map(one -> RheometryTables.<Object>joined(
                                label(one.point()),
                                List.of(one.count()),
                                numbers(Stream.concat(Stream.of("rate"), columns.stream())
                                        .map(one::get)),
                                List.of(one.isSteady() ? 1 : 0)))
                        .toList());
    }

    public ResultTable flowCurves() {
        return new ResultTable(
                joined(otherKeys(), suffixed(LAW, "", "_error"), List.of("points", "determined", "fits")),
                rheometry.flowCurves().stream()
                        .map(curve -> RheometryTables.<Object>joined(
                                curve.others().values(),
                                numbers(parameters(curve)),
                                List.of(
                                        steadyCount(curve),
                                        curve.fit().determined() ? 1 : 0,
                                        Double.isNaN(curve.fit().yieldStress().error())
                                                ? Double.NaN
                                                : curve.fit().fits() ? 1.0 : 0.0)))
                        .toList());
    }

    public ResultTable harmonics() {
        return new ResultTable(
                joined(pointHeader(), List.of("n"), suffixed(Harmonics.COLUMNS, "_mean", "_sem")),
                rheometry.harmonics().stream()
                        .map(one -> RheometryTables.<Object>joined(
                                label(one.point()),
                                List.of(one.count()),
                                numbers(Harmonics.COLUMNS.stream().map(one::get))))
                        .toList());
    }

    /** The first row is the header, here and below. */
    public List<List<String>> steadyForPeople(List<String> columns) {
        return forPeople(
                joined(pointHeader(), List.of("rate", "n"), columns, List.of("steady")),
                rheometry.steady().stream()
                        .map(one -> RheometryTables.<Object>joined(
                                label(one.point()),
                                List.of(
                                        rheometry.plan().freeColumns().isEmpty()
                                                ? Numbers.brief(one.get("rate").value())
                                                : one.get("rate"),
                                        one.count()),
                                columns.stream().map(one::get).toList(),
                                List.of(one.isSteady() ? "yes" : "no"))));
    }

    public List<List<String>> flowCurvesForPeople() {
        return forPeople(
                joined(otherKeys(), List.of("steady points", "yield stress", "K", "n", "")),
                rheometry.flowCurves().stream()
                        .map(curve -> RheometryTables.<Object>joined(
                                curve.others().values(),
                                List.of(steadyCount(curve)),
                                parameters(curve).toList(),
                                List.of(
                                        !curve.fit().fits()
                                                ? "does not fit"
                                                : curve.fit().determined() ? "" : "undetermined"))));
    }

    public List<List<String>> harmonicsForPeople() {
        return forPeople(
                joined(pointHeader(), List.of("n", "G′", "G″", "I₃/I₁")),
                rheometry.harmonics().stream()
                        .map(one -> RheometryTables.<Object>joined(
                                label(one.point()),
                                List.of(one.count()),
                                Harmonics.COLUMNS.stream().map(one::get).toList())));
    }

    private static List<List<String>> forPeople(List<String> header, Stream<List<Object>> rows) {
        return Stream.concat(
                        Stream.of(header),
                        rows.map(row -> row.stream().map(Numbers::show).toList()))
                .toList();
    }

    private List<String> pointHeader() {
        return joined(List.of("point"), rheometry.plan().experiment().sweptNames());
    }

    private List<Object> label(Setup point) {
        return joined(List.of(point.index()), point.swept().values());
    }

    private List<String> otherKeys() {
        return rheometry.flowCurves().stream()
                .limit(1)
                .flatMap(curve -> curve.others().keySet().stream())
                .toList();
    }

    private static long steadyCount(FlowCurve curve) {
        return curve.points().stream().filter(SteadyPoint::isSteady).count();
    }

    private static Stream<Estimate> parameters(FlowCurve curve) {
        return Stream.of(
                curve.fit().yieldStress(),
                curve.fit().consistency(),
                curve.fit().exponent());
    }

    private static List<String> suffixed(List<String> columns, String value, String error) {
        return columns.stream()
                .flatMap(column -> Stream.of(column + value, column + error))
                .toList();
    }

    private static List<Double> numbers(Stream<Estimate> estimates) {
        return estimates
                .flatMap(estimate -> Stream.of(estimate.value(), estimate.error()))
                .toList();
    }

    @SafeVarargs
    private static <T> List<T> joined(Collection<? extends T>... parts) {
        List<T> all = new ArrayList<>();
        for (Collection<? extends T> part : parts) {
            all.addAll(part);
        }
        return all;
    }
}
