package org.rheocell.report.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rheocell.analysis.Series;
import org.rheocell.analysis.meanfield.FitData;
import org.rheocell.analysis.meanfield.MeanField;
import org.rheocell.analysis.meanfield.ModelFile;
import org.rheocell.analysis.meanfield.ModelForm;
import org.rheocell.analysis.meanfield.PaperProcedure;
import org.rheocell.analysis.meanfield.SteadyShear;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.text.Numbers;
import org.rheocell.report.Figure;

/** The ensembles of every study, and both forms of the model fitted to them. */
public record PaperResults(
        Map<PaperRun, List<Series>> runs, FitData evidence, ModelFile file, Optional<ModelFile> memory) {
    static final String RATE = "shear rate ṽ";
    static final String SHAPE = "cell shape Q";
    static final String STRESS = "stress σ";

    public static PaperResults of(Map<PaperRun, List<Series>> runs) {
        List<Series> fitted = Arrays.stream(PaperRun.values())
                .filter(PaperRun::isFitted)
                .flatMap(study -> runs.getOrDefault(study, List.of()).stream())
                .toList();
        if (fitted.isEmpty()) {
            throw new BadInputException("every tissue failed with these settings; see the warnings above for remedies");
        }
        return new PaperResults(runs, FitData.of(fitted), PaperProcedure.fit(fitted, 1), fitMemory(runs));
    }

    private static Optional<ModelFile> fitMemory(Map<PaperRun, List<Series>> runs) {
        List<Series> training = Arrays.stream(PaperRun.values())
                .filter(PaperRun::trainsMemory)
                .flatMap(study -> runs.getOrDefault(study, List.of()).stream())
                .toList();
        // With tissue.minimize off, or where all tissues have failed, the paper's own part still stands.
        return runs.getOrDefault(PaperRun.REVERSALS, List.of()).stream()
                .filter(ensemble -> ensemble.setup().start().minimises())
                .findAny()
                .flatMap(any -> ModelForm.named("memory"))
                .map(form -> ModelFile.fit(form, training, 1));
    }

    MeanField model() {
        return file.model();
    }

    List<Series> of(PaperRun study) {
        return runs.getOrDefault(study, List.of());
    }

    public List<Figure> figures() {
        LinearFigures linear = new LinearFigures(this);
        StressFigures stress = new StressFigures(this);
        YieldingFigures yielding = new YieldingFigures(this);
        List<Figure> figures = new ArrayList<>(List.of(
                linear.linear(),
                stress.elasticity(),
                stress.constantShear(),
                new ActivityFigures(this).activity(),
                yielding.fraction(),
                yielding.parameters(),
                yielding.steadyShape(),
                yielding.largeOscillations(),
                linear.frictions()));
        memory.map(yielding::memory).ifPresent(figures::add);
        return figures;
    }

    /** The passive shear study's steady ensembles, which go to the full strain. */
    List<SteadyShear> passive() {
        return FitData.of(of(PaperRun.PASSIVE_SHEAR)).shears();
    }

    static String label(String symbol, double value) {
        return symbol + " = " + Numbers.format(value);
    }
}
