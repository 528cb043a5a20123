package org.rheocell.persistence.results;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rheocell.analysis.Csv;
import org.rheocell.analysis.TableGap;
import org.rheocell.analysis.rheometry.RheometryTables;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Stage;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.StoreException;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.directory.RunDirectory;

/** The CSV files of a run. They derive from the journal alone, so they can always be written again. */
public final class ResultFiles {
    /** Abandons a file for want of time; the one before it stays. */
    private static final class Overdue extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Results results;
    private final RunDirectory directory;
    private final RunPlan plan;

    public ResultFiles(Results results) {
        this.results = results;
        directory = results.directory();
        plan = directory.plan();
    }

    /**
     * Writes every file, unless time runs out first. One that cannot be written does not keep the others back.
     *
     * @return whether time sufficed
     * @throws StoreException for the first that could not be written
     */
    public boolean writeAll(BooleanSupplier overdue) {
        List<BooleanSupplier> files = List.of(
                () -> writeSummary(overdue),
                () -> results.failures().isEmpty() || write(RunFiles.FAILURES, this::failures),
                this::writeComparison,
                () -> plan.setups().stream().noneMatch(point -> point.any(Stage::isQuasistatic))
                        || write(RunFiles.AVALANCHES, csv -> avalanches(csv, overdue)),
                () -> write(RunFiles.REPLICATES, csv -> replicates(csv, overdue)),
                () -> {
                    results.writeMissingTissues();
                    return true;
                },
                () -> !overdue.getAsBoolean() && writeRheometry());
        List<StoreException> failures = new ArrayList<>();
        boolean inTime = true;
        for (BooleanSupplier file : files) {
            try {
                inTime = inTime && file.getAsBoolean();
            } catch (StoreException e) {
                failures.add(e);
            }
        }
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
        return inTime;
    }

    public boolean writeSummary(BooleanSupplier overdue) {
        return write(plan.study().summaryFile(), csv -> summary(csv, overdue));
    }

    /** The steady values, flow curves and harmonics. */
    public boolean writeRheometry() {
        new RheometryTables(results.rheometry()).files().forEach((name, table) -> write(name, table::write));
        return true;
    }

    private boolean writeComparison() {
        List<TableGap> gaps = TableGap.of(results);
        return gaps.isEmpty()
                || write(TableGap.FILE, csv -> {
                    header(csv)
                            .texts(List.of("phase", "quantity", "rms_gap", "rms_sem"))
                            .endRow();
                    gaps.forEach(gap -> csv.texts(label(gap.point()))
                            .number(gap.series().stage().index())
                            .text(gap.series().column())
                            .numbers(gap.rms(), gap.noise())
                            .endRow());
                });
    }

    private boolean write(String name, Consumer<Csv> rows) {
        try {
            AtomicFiles.writeCsv(directory.path().resolve(name), rows);
            return true;
        } catch (Overdue e) {
            return false;
        }
    }

    private void summary(Csv csv, BooleanSupplier overdue) {
        header(csv).texts(plan.positionColumns()).text("n");
        // Scripts count the columns, so the errors of the free ones keep their place.
        List<String> first = plan.averagedColumns().stream()
                .takeWhile(column -> !column.equals("cells"))
                .toList();
        List<String> later = plan.averagedColumns().stream().skip(first.size()).toList();

        List<String> free = plan.freeColumns();
        first.forEach(column -> csv.text(column + "_mean").text(column + "_sem"));
        free.forEach(column -> csv.text(column + "_sem"));
        later.forEach(column -> csv.text(column + "_mean").text(column + "_sem"));

        csv.endRow();
        for (Setup point : plan.setups()) {
            List<String> label = label(point.index());
            results.statistics(point.index()).rows().forEach(row -> {
                checkTime(overdue);
                csv.texts(label);
                plan.positionColumns()
                        .forEach(column -> csv.number(row.get(column).value()));
                csv.number(row.count());
                first.stream().map(row::get).forEach(mean -> csv.numbers(mean.value(), mean.error()));
                free.forEach(column -> csv.number(row.get(column).error()));
                later.stream().map(row::get).forEach(mean -> csv.numbers(mean.value(), mean.error()));

                csv.endRow();
            });
        }
    }

    private void replicates(Csv csv, BooleanSupplier overdue) {
        header(csv).text("replicate").texts(plan.procedure(0).columns()).endRow();
        plan.replicates().forEach(id -> {
            List<String> label = label(id.point());
            for (double[] row : results.rows(id)) {
                checkTime(overdue);
                csv.texts(label).number(id.replicate()).numbers(row).endRow();
            }
        });
    }

    private void avalanches(Csv csv, BooleanSupplier overdue) {
        header(csv)
                .texts(List.of("replicate", "gamma", "stress_drop", "energy_drop", "t1_count"))
                .endRow();
        plan.replicates()
                .forEach(id -> directory.journal().read(id, 0, entry -> {
                    checkTime(overdue);
                    if (entry.event() instanceof TissueEvent.Yielded yielded) {
                        for (double[] row : yielded.avalanches()) {
                            csv.texts(label(id.point()))
                                    .number(id.replicate())
                                    .numbers(row)
                                    .endRow();
                        }
                    }
                }));
    }

    private void failures(Csv csv) {
        header(csv).texts(List.of("replicate", "t", "reason", "remedy")).endRow();
        results.failures()
                .forEach((id, failure) -> csv.texts(label(id.point()))
                        .numbers(id.replicate(), failure.time())
                        .text(failure.reason())
                        .text(failure.remedy())
                        .endRow());
    }

    private Csv header(Csv csv) {
        return csv.text("point").texts(plan.experiment().sweptNames());
    }

    private List<String> label(int point) {
        Stream<String> swept = plan.setup(point).sweptValues().stream();
        return Stream.concat(Stream.of(Integer.toString(point)), swept).toList();
    }

    private static void checkTime(BooleanSupplier overdue) {
        if (overdue.getAsBoolean()) {
            throw new Overdue();
        }
    }
}
