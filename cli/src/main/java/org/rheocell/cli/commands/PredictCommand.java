package org.rheocell.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.analysis.TableSeries;
import org.rheocell.analysis.meanfield.Comparison;
import org.rheocell.analysis.meanfield.FlowHistory;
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
import org.rheocell.config.plan.Study;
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
                "Compute the course of a fitted mean-field model for an experiment, or test it on a finished run, a measured movie or a table.",
        footer = {
            "%nExamples:",
            "  rheocell predict model.json examples/large-oscillation.yaml --out prediction.csv",
            "  rheocell predict model.json runs/large-oscillation",
            "  rheocell predict model.json runs/movie-measured"
        })
public final class PredictCommand implements Callable<Integer> {
    private static final Logger LOG = LoggerFactory.getLogger(PredictCommand.class);

    @Parameters(index = "0", paramLabel = "MODEL.json", description = "A file that 'fit' or 'reproduce' wrote.")
    private Path modelFile = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "SOURCE",
            description = "An experiment file, a finished run, a directory of 'measure', or a table.")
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
        Optional<Source> source = Source.isOne(experiment) ? Optional.of(read()) : Optional.empty();
        List<Path> inputs = new ArrayList<>(List.of(modelFile, experiment));
        List<Case> cases = source.map(this::cases).orElseGet(() -> planned(inputs));
        OutputFile.check(out, inputs);
        Problems problems = new Problems();
        cases.stream()
                .flatMap(one -> file.obstacles(one.history).stream())
                .distinct()
                .forEach(obstacle -> problems.add(modelFile + ": " + obstacle));
        problems.throwIfAny();
        List<Trajectory> courses =
                cases.stream().map(one -> Prediction.of(file, one.history)).toList();
        List<Finding> cautions = IntStream.range(0, cases.size())
                .boxed()
                .flatMap(k -> file.cautions(cases.get(k).history, courses.get(k)).stream())
                .distinct()
                .toList();
        cautions.forEach(finding -> LOG.warn("{}", finding));
        write(cases, courses, source.filter(Source.Table.class::isInstance).isPresent());
        Terminal.print(
                Summary.table(file.form().table(file)) + "\nThe prediction, from the model alone: " + out + "\n");
        source.filter(data ->
                        data instanceof Source.Run || data.series().stream().anyMatch(series -> series.has("Q")))
                .ifPresent(data -> compare(
                        file,
                        data.series().stream()
                                .map(series -> new Comparison(series, Prediction.of(file, FlowHistory.of(series))))
                                .toList(),
                        cautions));
        return ExitCode.DONE;
    }

    /** One course to predict. The replicate is empty unless a table names it. */
    private record Case(String point, String replicate, FlowHistory history) {}

    private Source read() {
        if (!overrides.values.isEmpty()) {
            throw new BadInputException("--set: " + experiment
                    + " holds results, whose settings are fixed; name an experiment file instead");
        }
        Source source = Source.read(experiment);
        if (source instanceof Source.Run run && run.plan().study() instanceof Study.Spectrum) {
            throw new BadInputException(
                    experiment + " holds moduli, which have no course in time; name a run of 'rheocell run'");
        }
        return source;
    }

    private List<Case> cases(Source source) {
        if (source instanceof Source.Table table) {
            return table.table().table().parts().stream()
                    .filter(part -> part.rows().length > 1)
                    .map(part -> new Case(
                            part.point().isEmpty() ? "0" : part.point(),
                            part.replicate(),
                            FlowHistory.of(TableSeries.of("", List.of(part)))))
                    .toList();
        }
        return source.series().stream()
                .map(series -> new Case(Integer.toString(series.setup().index()), "", FlowHistory.of(series)))
                .toList();
    }

    /** Adds the files that the experiment names to the inputs. */
    private List<Case> planned(List<Path> inputs) {
        RunPlan plan = new RunPlan(overrides.applyTo(experiment, true, plugins.plugins()));
        plan.experiment()
                .inputs()
                .forEach(input -> inputs.add(Path.of(input.file().origin())));
        plan.inputRemarks().forEach(LOG::info);
        plan.findings().stream()
                .filter(finding -> finding.code() == Code.INPUT_DOUBT)
                .forEach(finding -> LOG.warn("{}", finding));
        return plan.setups().stream()
                .map(setup -> new Case(Integer.toString(setup.index()), "", FlowHistory.of(setup)))
                .toList();
    }

    private void write(List<Case> cases, List<Trajectory> courses, boolean ofTable) {
        List<String> columns = Trajectory.COLUMNS.subList(0, Trajectory.COLUMNS.size() - (ofTable ? 0 : 1));
        boolean named = cases.stream().anyMatch(one -> !one.replicate.isEmpty());
        AtomicFiles.writeCsv(out, csv -> {
            csv.text("point")
                    .texts(columns)
                    .texts(named ? List.of("replicate") : List.of())
                    .endRow();
            for (int k = 0; k < cases.size(); k++) {
                for (double[] row : courses.get(k).rows()) {
                    csv.text(cases.get(k).point)
                            .numbers(Arrays.copyOf(row, columns.size()))
                            .texts(named ? List.of(cases.get(k).replicate) : List.of())
                            .endRow();
                }
            }
        });
    }

    private void compare(ModelFile file, List<Comparison> comparisons, List<Finding> cautions) {
        if (comparisons.isEmpty()) {
            throw new BadInputException("every replicate of " + experiment
                    + " failed, so there is nothing to compare with; see its failures.csv");
        }
        Optional<Finding> poor = Comparison.poorFit(file.form(), comparisons);
        poor.ifPresent(finding -> LOG.warn("{}", finding));
        Path page = OutputFile.pageBeside(out);
        AtomicFiles.writeText(
                page,
                ModelPage.toHtml(
                        modelFile.getFileName() + " against " + experiment,
                        file,
                        comparisons,
                        Stream.concat(poor.stream(), cautions.stream()).toList(),
                        Optional.empty()));
        Terminal.print("\n" + Summary.table(Comparison.table(comparisons)) + "\nData, prediction and residuals: " + page
                + "\n");
    }
}
