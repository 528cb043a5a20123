package org.rheocell.cli.options;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.rheocell.analysis.Series;
import org.rheocell.config.setup.Condition;
import org.rheocell.formats.Problems;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The option --where, which keeps some sweep points. */
public final class PointChoice {
    @Option(
            names = "--where",
            paramLabel = "KEY=VALUE[,VALUE]",
            description = "Use only the sweep points with one of these values, such as model.p0=3.5. Repeatable.")
    private List<String> conditions = new ArrayList<>();

    public List<Series> among(List<Series> ensembles) {
        List<Series> kept = ensembles;
        for (String condition : conditions) {
            Condition met = Condition.parse(
                    condition,
                    kept.stream().flatMap(series -> series.known().stream()).toList());
            kept = kept.stream()
                    .filter(series -> series.known().map(met::test).orElse(true))
                    .toList();
        }
        if (!conditions.isEmpty()) {
            LoggerFactory.getLogger(PointChoice.class)
                    .info(
                            "--where keeps {} of {} sweep points, and leaves out those with other values: {}",
                            kept.size(),
                            ensembles.size(),
                            Problems.some(left(ensembles, kept), 12));
        }
        return kept;
    }

    /** Runs that are left out whole come first, as they are the surprise. */
    private static List<String> left(List<Series> all, List<Series> kept) {
        return all.stream()
                .filter(ensemble -> !kept.contains(ensemble))
                .map(Series::name)
                .sorted(Comparator.comparingInt(String::length))
                .toList();
    }
}
