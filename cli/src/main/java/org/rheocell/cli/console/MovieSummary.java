package org.rheocell.cli.console;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.movie.FrameRow;
import org.rheocell.analysis.movie.Movie;
import org.rheocell.analysis.movie.MovieTables;
import org.rheocell.analysis.movie.NematicEstimate;
import org.rheocell.analysis.movie.ShearPart;
import org.rheocell.analysis.stress.StressMovie;
import org.rheocell.analysis.stress.StressTables;
import org.rheocell.engine.Nematic;
import org.rheocell.formats.text.Numbers;
import org.rheocell.report.RunReport;

/** A measured movie for people: its first and last frame, what moved the tissue, and its files. */
public final class MovieSummary {
    private MovieSummary() {}

    public static String of(Movie movie, Optional<StressMovie> stress, Path directory) {
        List<FrameRow> rows =
                movie.rows().stream().filter(row -> row.shape().cells() > 0).toList();
        FrameRow first = rows.get(0);
        FrameRow last = rows.get(rows.size() - 1);
        boolean followed =
                rows.size() > 1 && Double.isFinite(last.total().strain().xx());
        return ends(first, last) + "\n" + (followed ? split(first, last) + "\n" : "")
                + stress.map(found -> stress(found, first, last)).orElse("") + files(directory);
    }

    private static String stress(StressMovie movie, FrameRow first, FrameRow last) {
        List<List<String>> table =
                new ArrayList<>(List.of(List.of("frame", "stress", "stress_xy", "imbalance", "sigma", "sigma_xy")));
        Stream.of(first, last).distinct().forEach(row -> {
            double[] values = movie.values(row.frame());
            table.add(List.of(
                    Integer.toString(row.frame()),
                    new Estimate(values[0], values[2]).toString(),
                    new Estimate(values[1], values[2]).toString(),
                    Double.isNaN(values[3]) ? "-" : Numbers.brief(values[3], 2),
                    new Estimate(values[4], values[6]).toString(),
                    new Estimate(values[5], values[7]).toString()));
        });
        List<List<String>> keys = new ArrayList<>();
        movie.law()
                .ifPresent(law ->
                        StressTables.keys(law).forEach((key, value) -> keys.add(List.of(key, value.toString()))));
        return Summary.table(table) + "\n"
                + (keys.isEmpty()
                        ? ""
                        : "The tension law, in " + StressTables.LAW + ":\n" + Summary.table(keys) + "\n");
    }

    private static String ends(FrameRow first, FrameRow last) {
        List<List<String>> table =
                new ArrayList<>(List.of(List.of("frame", "t", "cells", "Q", "Q_xy", "gamma", "gamma_xy")));
        Stream.of(first, last)
                .distinct()
                .forEach(row -> table.add(DoubleStream.of(
                                row.frame(),
                                row.time(),
                                row.shape().cells(),
                                row.shape().q().xx(),
                                row.shape().q().xy(),
                                row.total().strain().xx(),
                                row.total().strain().xy())
                        .mapToObj(Numbers::brief)
                        .toList()));
        return Summary.table(table);
    }

    private static String split(FrameRow first, FrameRow last) {
        FrameRow.Total total = last.total();
        List<List<String>> table = new ArrayList<>(List.of(List.of("cumulative", "xx", "xy", "events")));
        Nematic change = last.shape().q().minus(first.shape().q());
        table.add(List.of("change of Q", rounded(change.xx()), rounded(change.xy()), ""));
        for (ShearPart part : ShearPart.values()) {
            String events = switch (part) {
                case T1 -> Integer.toString(total.flips());
                case DIVISION -> Integer.toString(total.divisions());
                case DEATH -> Integer.toString(total.deaths());
                default -> "";
            };
            table.add(row(part.column(), total.part(part), events));
        }
        table.add(row("sum, gamma", total.strain(), ""));
        return Summary.table(table);
    }

    private static List<String> row(String name, NematicEstimate strain, String events) {
        return List.of(
                name,
                rounded(strain.xx()) + " ± " + rounded(strain.error().xx()),
                rounded(strain.xy()) + " ± " + rounded(strain.error().xy()),
                events);
    }

    private static String rounded(double strain) {
        return BigDecimal.valueOf(Math.round(1e3 * strain), 3).toPlainString();
    }

    private static String files(Path directory) {
        return Summary.table(List.of(
                List.of("Check the cells in", directory.resolve(RunReport.FILE).toString()),
                List.of("Each frame", directory.resolve(MovieTables.FRAMES).toString()),
                List.of("Each cell", directory.resolve(MovieTables.CELLS).toString()),
                List.of(
                        "T1s, divisions, deaths",
                        directory.resolve(MovieTables.EVENTS).toString())));
    }
}
