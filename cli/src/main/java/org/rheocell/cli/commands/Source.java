package org.rheocell.cli.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.rheocell.analysis.Series;
import org.rheocell.analysis.TableSeries;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.table.SeriesTable;
import org.rheocell.formats.text.TextFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.Results;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a model is fitted to or tested on: a finished run, a measured movie, or a table. */
sealed interface Source {
    List<Series> series();

    record Run(RunPlan plan, List<Series> series) implements Source {}

    record Table(TableSeries table) implements Source {
        @Override
        public List<Series> series() {
            return table.series();
        }
    }

    /** Each needs a Q, and tables that name their units must agree in them. */
    static void requireFittable(List<Source> sources) {
        Map<String, String> units = new HashMap<>();
        for (Source source : sources) {
            if (source instanceof Table own) {
                String name = own.series().get(0).name();
                if (!own.series().stream().allMatch(series -> series.has("Q"))) {
                    throw new BadInputException(
                            name
                                    + ": Q: missing; a fit needs the cells' elongation, under a capital Q, as 'rheocell measure' gives it");
                }
                own.table.table().units().forEach((quantity, unit) -> {
                    String first = units.computeIfAbsent(quantity, none -> unit);
                    if (!first.equalsIgnoreCase(unit)) {
                        throw new BadInputException(
                                name + ": its " + quantity + " is in " + unit + ", and an earlier table's in " + first
                                        + "; give all tables in one unit, spelt alike");
                    }
                });
            }
        }
    }

    /** Whether it is one, and no experiment file. Those are told by their names, or by a key protocol. */
    static boolean isOne(Path path) {
        return Files.isDirectory(path)
                || (Files.isRegularFile(path)
                        && !path.toString().matches("(?i).*\\.(ya?ml|json)")
                        && !Pattern.compile("\\bprotocol[\"']?\\s*:")
                                .matcher(TextFiles.decode(TextFiles.readBytes(path, FileLimits.DATA_BYTES)))
                                .find());
    }

    /** Warns of what would bias a comparison with it. */
    static Source read(Path path) {
        Logger log = LoggerFactory.getLogger(Source.class);
        Path file = Files.isDirectory(path) ? path.resolve("frames.csv") : path;
        if (Files.isDirectory(path) && (!Files.exists(file) || Files.exists(path.resolve(RunFiles.MANIFEST)))) {
            try (RunDirectory directory = RunDirectory.read(path)) {
                Results results = Results.read(directory);
                results.requireFinal();
                results.findings().forEach(finding -> log.warn("{}: {}", path, finding));
                return new Run(directory.plan(), results.ensembles());
            }
        }
        TableSeries table = TextFiles.withinMemory(
                file,
                () -> TableSeries.of(
                        path.toString(),
                        SeriesTable.read(file.toString(), TextFiles.readBytes(file, FileLimits.DATA_BYTES))));
        log.info("{}: {}", file, table.table().notes().remark());
        table.findings().forEach(finding -> log.warn("{}", finding));
        return new Table(table);
    }
}
