package org.rheocell.report;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.movie.FrameRow;
import org.rheocell.analysis.stress.StressMovie;
import org.rheocell.analysis.stress.StressTables;

/** The part of a movie's page that shows its inferred stress. */
final class StressPanels {
    private StressPanels() {}

    /** In the model's unit if there is a tension law. */
    static Stream<Panel> of(List<FrameRow> rows, StressMovie movie) {
        boolean scaled = movie.law().isPresent();
        String label = scaled ? "σ" : "stress over the mean tension";
        Panel course = new Panel("Inferred stress", "t", label);
        Panel curve = new Panel("Stress against shape", "Q", label)
                .at(rows.stream().mapToDouble(FrameRow::time).toArray());
        for (int k = 0; k < 2; k++) {
            int part = k;
            Function<FrameRow, Estimate> stress = row -> {
                double[] values = movie.values(row.frame());
                return scaled
                        ? new Estimate(values[4 + part], values[6 + part])
                        : new Estimate(values[part], values[2]);
            };
            course.add(k == 0 ? "xx" : "xy", Panel.Style.LINE, k, rows, FrameRow::time, stress);
            curve.add(
                    k == 0 ? "xx" : "xy",
                    Panel.Style.POINTS,
                    k,
                    rows,
                    row -> part == 0 ? row.shape().q().xx() : row.shape().q().xy(),
                    stress);
        }
        return Stream.of(
                course,
                curve,
                new Panel("Force balance", "t", "imbalance, about 1 in balance")
                        .add(
                                "",
                                Panel.Style.POINTS,
                                2,
                                rows,
                                FrameRow::time,
                                row -> Estimate.exact(movie.values(row.frame())[3])));
    }

    static void describe(Page page, List<FrameRow> rows, StressMovie movie) {
        double[] last = movie.values(rows.get(rows.size() - 1).frame());
        page.heading("Inferred forces")
                .paragraph(
                        "In the last frame the shear stress, over the mean tension per cell width, has xx = "
                                + new Estimate(last[0], last[2]) + " and xy = " + new Estimate(last[1], last[2])
                                + ". The inference has been checked only on simulated tissues. Trust averages over many edges, and no single tension.");
        movie.law()
                .ifPresent(law -> page.table(Stream.concat(
                                Stream.of(List.of("tension law", "value")),
                                StressTables.keys(law).entrySet().stream()
                                        .map(key -> List.of(
                                                key.getKey(), key.getValue().toString())))
                        .toList()));
        page.links(
                movie.law().isPresent() ? List.of(StressTables.EDGES, StressTables.LAW) : List.of(StressTables.EDGES));
    }
}
