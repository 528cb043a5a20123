package org.rheocell.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rheocell.analysis.calibration.Calibration;
import org.rheocell.analysis.calibration.CalibrationResult;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.console.Logs;
import org.rheocell.cli.console.Summary;
import org.rheocell.cli.console.Terminal;
import org.rheocell.cli.execution.Execution;
import org.rheocell.cli.execution.ReportFile;
import org.rheocell.cli.options.Overrides;
import org.rheocell.cli.options.RunOptions;
import org.rheocell.config.calibration.VariedKey;
import org.rheocell.config.experiment.ChosenDefaults;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.warnings.StepWarnings;
import org.rheocell.formats.Code;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.directory.CalibrationDirectory;
import org.rheocell.report.CalibrationPage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "calibrate",
        description =
                "Fit up to four keys to what was measured in a table phase's file. The same command again continues.",
        footer = {
            "%nExamples:",
            "  rheocell calibrate examples/movie.yaml --vary activity.anisotropicTension=-1:1",
            "  rheocell calibrate creep.yaml --vary model.p0=3.2:3.8 --vary protocol.0.timeScale=0.1:10"
        })
public final class CalibrateCommand implements Callable<Integer> {
    @Parameters(paramLabel = "EXPERIMENT", description = "An experiment with a table phase, or - for standard input.")
    private Path file = Path.of("");

    @Option(
            names = "--vary",
            paramLabel = "KEY=LOW:HIGH",
            required = true,
            description = "A key to fit, and its range. Repeatable.")
    private List<String> ranges = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where it all goes (default: in runs, named after the experiment).")
    private @Nullable Path out;

    @Mixin
    private Overrides overrides = new Overrides();

    @Mixin
    private RunOptions options = new RunOptions();

    @Override
    public Integer call() {
        Logger log = LoggerFactory.getLogger(CalibrateCommand.class);
        Path path = NewRun.directory(file, out, "-calibration");
        Execution execution = options.execution();
        Experiment experiment =
                CalibrationDirectory.withItsDefaults(path, overrides.applyTo(file, true, options.plugins()));
        List<VariedKey> keys = VariedKey.parse(ranges, experiment);
        Calibration calibration =
                new Calibration(file.toString(), experiment, keys, CalibrationDirectory.comparesCellStatistics(path));
        new RunPlan(calibration.nextRound())
                .setups()
                .forEach(setup -> StepWarnings.requireAnEnd(file.toString(), setup));
        try (CalibrationDirectory directory = CalibrationDirectory.open(path, keys)) {
            Logs.copyTo(path.resolve(RunFiles.LOG));
            ChosenDefaults.remarks(experiment).forEach(log::info);
            calibration.remarks().forEach(log::info);
            keys.stream()
                    .filter(key -> overrides.values.stream()
                            .anyMatch(set -> set.split("=", -1)[0].strip().equals(key.name())))
                    .forEach(key -> log.warn(
                            "{}",
                            Code.IDLE_KEY.of(
                                    "--set " + key.name() + " has no effect, since --vary gives that key its values")));
            for (int number = 1; !calibration.isFinished(); number++) {
                Experiment round = directory.nextRound(number, calibration);
                log.info(
                        "Round {} of at most {}: {} tissues, with {}",
                        number,
                        Calibration.MOST_ROUNDS,
                        round.pointCount(),
                        calibration.describeRegion());
                Optional<Execution.Measured> measured =
                        execution.measure(new RunPlan(round), directory.round(number), false);
                Logs.copyTo(path.resolve(RunFiles.LOG));
                if (measured.isEmpty()) {
                    log.info("To go on, run the same command.");
                    return ExitCode.RESUMABLE;
                }
                calibration.add(round, measured.get().ensembles());
            }
            CalibrationResult result = calibration.result();

            directory.write(result);
            AtomicFiles.writeText(
                    ReportFile.in(path), CalibrationPage.toHtml(ReportFile.title(path), result, calibration.remarks()));
            result.doubts().forEach(doubt -> log.warn("{}", Code.CALIBRATION_DOUBT.of(doubt)));
            Terminal.print(Summary.table(result.table()) + "\n" + result.verdict() + "\n\n"
                    + Summary.table(List.of(
                            List.of("Data, fit and keys", ReportFile.in(path).toString()),
                            List.of(
                                    "Values and intervals",
                                    path.resolve(CalibrationDirectory.ESTIMATES).toString()))));
        }
        return calibration.hasFailures() ? ExitCode.SOME_FAILED : ExitCode.DONE;
    }
}
