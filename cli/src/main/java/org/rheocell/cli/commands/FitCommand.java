package org.rheocell.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.rheocell.analysis.Series;
import org.rheocell.analysis.meanfield.Comparison;
import org.rheocell.analysis.meanfield.FitAdvice;
import org.rheocell.analysis.meanfield.FormChoice;
import org.rheocell.analysis.meanfield.ModelFile;
import org.rheocell.analysis.meanfield.ModelForm;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.console.Summary;
import org.rheocell.cli.console.Terminal;
import org.rheocell.cli.options.OutputFile;
import org.rheocell.cli.options.PluginOption;
import org.rheocell.cli.options.PointChoice;
import org.rheocell.formats.BadInputException;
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
        name = "fit",
        description = "Fit a mean-field model to finished runs, measured movies or tables, and draw it beside them.",
        footer = {
            "%nExamples:",
            "  rheocell fit runs/moduli runs/shear-and-relax runs/flow-curve --out model.json",
            "  rheocell fit runs/moduli-by-p0 runs/flow-by-p0 --where model.p0=3.5",
            "  rheocell fit runs/moduli runs/reversals --form memory --out memory.json",
            "  rheocell fit runs/slow-measured runs/fast-measured table.csv --form best"
        })
public final class FitCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "SOURCE",
            arity = "1..*",
            description =
                    "Of one tissue: finished runs, directories of 'measure', or tables with the columns t, gamma and Q.")
    private List<Path> runs = new ArrayList<>();

    @Option(names = "--out", paramLabel = "MODEL.json", description = "The model file (default: model.json).")
    private Path out = Path.of("model.json");

    @Option(
            names = "--form",
            paramLabel = "FORM",
            description =
                    "paper (the default), memory or maxwell; or best, for the one that best predicts data that were left out.")
    private String formName = ModelForm.ALL.get(0).name();

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the bootstrap (default: 1).")
    private long seed = 1;

    @Mixin
    private PointChoice choice = new PointChoice();

    @SuppressWarnings("UnusedVariable")
    @Mixin
    private PluginOption.Ignored plugins = new PluginOption.Ignored();

    @Override
    public Integer call() {
        Logger log = LoggerFactory.getLogger(FitCommand.class);
        String name = formName.toLowerCase(Locale.ROOT);
        Optional<ModelForm> form = ModelForm.named(name);
        if (form.isEmpty() && !name.equals(FormChoice.NAME)) {
            throw new BadInputException("--form: " + Problems.quote(formName) + " is no form; use " + ModelForm.names()
                    + " or " + FormChoice.NAME);
        }
        OutputFile.check(out, runs);
        Path page = OutputFile.pageBeside(out);
        List<Source> sources =
                runs.stream().map(Path::normalize).distinct().map(Source::read).toList();
        Source.requireFittable(sources);
        List<Series> finished =
                sources.stream().flatMap(source -> source.series().stream()).toList();
        if (finished.isEmpty()) {
            throw new BadInputException("every replicate of these runs failed; see their failures.csv for remedies");
        }
        List<Series> ensembles = choice.among(finished);
        Optional<FormChoice> forms = form.isEmpty() ? Optional.of(FormChoice.of(ensembles, seed)) : Optional.empty();
        ModelFile fitted =
                forms.map(FormChoice::best).orElseGet(() -> ModelFile.fit(form.orElseThrow(), ensembles, seed));
        log.info(
                fitted.followsPaper()
                        ? "Fitted by the paper's own procedure"
                        : ensembles.stream().anyMatch(series -> series.has("sigma") || series.has("sigma_xy"))
                                ? "Fitted to the whole courses of Q and the stress"
                                : "Fitted to the whole courses of Q. There is no stress, so the law gives R and Q alone");
        fitted.notes().forEach(finding -> log.warn("{}", finding));
        AtomicFiles.writeText(out, fitted.toJson());
        List<Comparison> comparisons = ensembles.stream()
                .flatMap(series -> Comparison.orNone(fitted, series).stream())
                .toList();
        AtomicFiles.writeText(
                page, ModelPage.toHtml("The fit in " + out.getFileName(), fitted, comparisons, fitted.notes(), forms));
        Terminal.print(forms.map(all -> Summary.table(all.table()) + "\n").orElse("")
                + Summary.table(fitted.form().table(fitted))
                + FitAdvice.onHypotheses(fitted.model())
                        .map(text -> "\n" + text + "\n")
                        .orElse("")
                + (comparisons.isEmpty() ? "" : "\n" + Summary.table(Comparison.table(comparisons)))
                + (fitted.coefficients().isEmpty()
                        ? "\nThese data determine no coefficient; see the warnings, which are also in "
                        : "\nThe whole model: ")
                + out + "\nData, fit and residuals: " + page + "\n");
        return ExitCode.DONE;
    }
}
