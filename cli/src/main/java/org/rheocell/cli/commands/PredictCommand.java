package org.rheocell.cli.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.rheocell.analysis.meanfield.Comparison;
import org.rheocell.analysis.meanfield.ModelFile;
import org.rheocell.analysis.meanfield.Prediction;
import org.rheocell.analysis.meanfield.Trajectory;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.console.Summary;
import org.rheocell.cli.console.Terminal;
import org.rheocell.cli.options.OutputFile;
import org.rheocell.cli.options.Overrides;
import org.rheocell.cli.options.PluginOption;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.LinearResponse;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.formats.Problems;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.report.ModelPage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "predict",
        description =
                "Compute the course of a fitted mean-field model for an experiment, or test it on a finished run.",
        footer = {
            "%nExamples:",
            "  rheocell predict model.json examples/large-oscillation.yaml --out prediction.csv",
            "  rheocell predict model.json runs/large-oscillation"
        })
public final class PredictCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "MODEL.json", description = "A file that 'fit' or 'reproduce' wrote.")
    private Path modelFile = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "EXPERIMENT",
            description = "An experiment file, or the directory of a finished run.")
    private Path experiment = Path.of("");

    @Option(names = "--out", paramLabel = "FILE.csv", description = "The table (default: prediction.csv).")
    private Path out = Path.of("prediction.csv");

    @Mixin
    private Overrides overrides = new Overrides();

    @Mixin
    private PluginOption plugins = new PluginOption();

    @Override
    public Integer call() {
        ModelFile file = ModelFile.read(modelFile);
        boolean isRun = Files.isDirectory(experiment);
        if (isRun && !overrides.values.isEmpty()) {
            throw new BadInputException(
                    "--set: " + experiment + " is a run, whose settings are fixed; name its experiment.yaml instead");
        }
        FinishedRun source = isRun
                ? FinishedRun.read(experiment)
                : new FinishedRun(new RunPlan(overrides.applyTo(experiment, true, plugins.plugins())), List.of());
        RunPlan plan = source.plan();
        if (plan.procedure(0) instanceof LinearResponse) {
            throw new BadInputException(
                    experiment + " holds moduli, which have no course in time; name a run of 'rheocell run'");
        }
        List<Path> inputs = new ArrayList<>(List.of(modelFile, experiment));
        plan.experiment()
                .inputs()
                .forEach(input -> inputs.add(Path.of(input.file().origin())));
        OutputFile.check(out, inputs);
        Problems problems = new Problems();
        plan.setups().stream()
                .flatMap(point -> file.obstacles(point).stream())
                .distinct()
                .forEach(obstacle -> problems.add(modelFile + ": " + obstacle));
        problems.throwIfAny();
        Logger log = LoggerFactory.getLogger(PredictCommand.class);
        plan.inputRemarks().forEach(log::info);
        if (!isRun) {
            plan.findings().stream()
                    .filter(finding -> finding.code() == Code.INPUT_DOUBT)
                    .forEach(finding -> log.warn("{}", finding));
        }

        List<Trajectory> courses =
                plan.setups().stream().map(point -> Prediction.of(file, point)).toList();
        List<Finding> cautions = plan.setups().stream()
                .flatMap(point -> file.cautions(point, courses.get(point.index())).stream())
                .distinct()
                .toList();
        cautions.forEach(finding -> log.warn("{}", finding));
        AtomicFiles.writeCsv(out, csv -> {
            csv.text("point").texts(Trajectory.COLUMNS).endRow();
            for (Setup point : plan.setups()) {
                Arrays.stream(courses.get(point.index()).rows())
                        .forEach(row -> csv.number(point.index()).numbers(row).endRow());
            }
        });
        Terminal.print(
                Summary.table(file.form().table(file)) + "\nThe prediction, from the model alone: " + out + "\n");
        if (isRun) {
            compare(
                    file,
                    source.ensembles().stream()
                            .map(ensemble -> new Comparison(
                                    ensemble, courses.get(ensemble.setup().index())))
                            .toList(),
                    cautions);
        }
        return ExitCode.DONE;
    }

    private void compare(ModelFile file, List<Comparison> comparisons, List<Finding> cautions) {
        if (comparisons.isEmpty()) {
            throw new BadInputException("every replicate of " + experiment
                    + " failed, so there is nothing to compare with; see its failures.csv");
        }
        Path page = OutputFile.pageBeside(out);
        AtomicFiles.writeText(
                page,
                ModelPage.toHtml(modelFile.getFileName() + " against " + experiment, file, comparisons, cautions));
        Terminal.print("\n" + Summary.table(Comparison.table(comparisons)) + "\nData, prediction and residuals: " + page
                + "\n");
    }
}
