package org.rheocell.report.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.rheocell.analysis.meanfield.ModelScope;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Study;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;

/** The experiments of the paper. Each is an ordinary run, of 10 replicates unless it says otherwise. */
public enum PaperRun {
    MODULI("G0 and η0, by linear response", "ensemble.replicates=20", ""),
    SMALL_OSCILLATION(
            "A small oscillation in time",
            "protocol=[{type: oscillatory, amplitude: 1e-4, omega: 0.1, cycles: 2}]",
            ""),
    TINY_OSCILLATIONS(
            "The moduli the paper's way, at an amplitude of 1e-7",
            "protocol=[{type: oscillatory, amplitude: 1e-7, omega: 1, cycles: 4}]; output.samples=40; sweep.protocol.0.omega=[0.03, 0.3, 3]",
            "sweep.protocol.0.omega=[0.3, 3]"),
    RELAXATION(
            "G2, from states at rest after shear",
            "tissue.boxStrain=-1; protocol=[{type: constant, rate: 0.1, strain: 1}, {type: rest, duration: 50}]; output.samples=25;"
                    + " sweep.protocol.0.rate=[0.03, 0.1]; sweep.protocol.0.strain=[0.1, 0.2, 0.3, 0.45, 0.7]",
            "sweep.protocol.0.rate=[0.1]"),
    PASSIVE_SHEAR(
            "η_s, the rival hypothesis, b and Q0",
            PaperRun.SHEAR + "sweep.protocol.0.rate=[0.01, 0.03, 0.06, 0.1, 0.15, 0.2]",
            "sweep.protocol.0.rate=[0.01, 0.03, 0.1, 0.2]"),
    TENSION_SHEAR(
            "ρ_ait and its Δq0",
            PaperRun.SHEAR + "sweep.activity.anisotropicTension=[0.2, 0.5, 1, 1.5, 2]; " + PaperRun.RATES,
            "sweep.activity.anisotropicTension=[0.2, 0.5, 1]; " + PaperRun.FEW_RATES),
    CRAWL_SHEAR(
            "ρ_crawl and its Δq0",
            PaperRun.SHEAR + "sweep.activity.crawl=[0.2, 0.5, 1, 1.5, 2]; " + PaperRun.RATES,
            "sweep.activity.crawl=[0.2, 0.5, 1]; " + PaperRun.FEW_RATES),
    LARGE_OSCILLATION("The test of the model; not fitted", PaperRun.LARGE, ""),
    LARGE_OSCILLATION_TENSION(
            "The same with anisotropic tension", PaperRun.LARGE + "; activity.anisotropicTension=0.2", ""),
    LARGE_OSCILLATION_CRAWL("The same with crawling", PaperRun.LARGE + "; activity.crawl=0.2", ""),
    REVERSALS(
            "Our form with memory; not in the paper",
            PaperRun.REVERSAL + "sweep.protocol.0.rate=[0.03, 0.3]; sweep.protocol.1.rate=[-0.01, -0.1]",
            ""),
    REVERSALS_TENSION(
            "The same with anisotropic tension",
            PaperRun.REVERSAL + "activity.anisotropicTension=0.3; sweep.protocol.1.rate=[-0.03, -0.1]",
            "sweep.protocol.1.rate=[-0.03]"),
    REVERSALS_CRAWL(
            "The same with crawling",
            PaperRun.REVERSAL + "activity.crawl=0.3; sweep.protocol.1.rate=[-0.03, -0.1]",
            "sweep.protocol.1.rate=[-0.03]"),
    AREA_FRICTION_MODULI("Moduli for other area frictions", "sweep.friction.area=[0.1, 10]", ""),
    PERIMETER_FRICTION_MODULI("Moduli for other perimeter frictions", "sweep.friction.perimeter=[0, 0.1, 10]", ""),
    HONEYCOMB_MODULI(
            "Evidence on the viscosities: a closed form", "tissue.initial=honeycomb; ensemble.replicates=1", ""),
    DOUBLE_EDGE_MODULI("Evidence on the viscosities: η0 with twice the edge friction", "", ""),
    DOUBLE_EDGE_SHEAR(
            "Evidence on the viscosities: η_s with twice the edge friction",
            PaperRun.SHEAR + "sweep.protocol.0.rate=[0.03, 0.1, 0.2]",
            PaperRun.FEW_RATES),
    DOUBLE_EDGE_MORE_SHEAR(
            "Evidence on G2: the other rates with twice the edge friction",
            PaperRun.SHEAR + "sweep.protocol.0.rate=[0.01, 0.06, 0.15]",
            "sweep.protocol.0.rate=[0.2]"),
    DOUBLE_EDGE_RESTS(
            "Evidence on G2: rests of three lengths with twice the edge friction",
            "tissue.boxStrain=-1; protocol=[{type: constant, rate: 0.1, strain: 1}, {type: rest, duration: 3.125},"
                    + " {type: rest, duration: 3.125}, {type: rest, duration: 193.75}]; output.samples=5;"
                    + " sweep.protocol.0.strain=[0.1, 0.2, 0.3, 0.45, 0.7, 1, 1.5, 2]",
            "sweep.protocol.0.strain=[0.2, 0.45, 1]");

    private static final String SHEAR = "tissue.boxStrain=-1; protocol=[{type: constant, rate: 0.1, strain: 2}]; ";
    private static final String REVERSAL =
            "geometry=pure-unbounded; protocol=[{type: constant, rate: 0.1, strain: 1.5}, {type: constant, rate: -0.1, strain: 1.5}]; ";
    private static final String RATES = "sweep.protocol.0.rate=[0.01, 0.03, 0.1, 0.2]";
    private static final String FEW_RATES = "sweep.protocol.0.rate=[0.03, 0.1]";
    private static final String LARGE =
            "protocol=[{type: oscillatory, amplitude: 1, omega: 0.1, cycles: 2}]; output.samples=200";

    public final String purpose;
    private final String settings;
    private final String whenQuick;

    PaperRun(String purpose, String settings, String whenQuick) {
        this.purpose = purpose;
        this.settings = settings;
        this.whenQuick = whenQuick;
    }

    public String directory() {
        return "runs/" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether the model is fitted to it. */
    public boolean isFitted() {
        return List.of(MODULI, RELAXATION, PASSIVE_SHEAR, TENSION_SHEAR, CRAWL_SHEAR)
                .contains(this);
    }

    /** Whether the form with memory is fitted to it. No oscillation is. */
    boolean trainsMemory() {
        return List.of(MODULI, PASSIVE_SHEAR, REVERSALS, REVERSALS_TENSION, REVERSALS_CRAWL)
                .contains(this);
    }

    /** The user's overrides come after the study's settings, but before those that are its very point. */
    public RunPlan plan(boolean quick, List<String> overrides) {
        Problems problems = new Problems();
        overrides.stream()
                .filter(override -> override.strip().matches("(?s)(protocol|sweep|activity)\\b.*"))
                .forEach(
                        override -> problems.add(
                                "--set " + Problems.quote(override),
                                "",
                                "reproduce chooses the protocols and activities itself; copy one of its experiments to change them"));
        problems.throwIfAny();
        Setup chosen = new RunPlan(ExperimentReader.defaults(overrides), Study.Spectrum.USUAL).setup(0);
        if (chosen.geometry().rotates()) {
            throw new BadInputException("--set: geometry: the paper's fit has no rotation; use pure or pure-unbounded");
        }
        ModelScope.exceededBy(chosen).forEach(line -> problems.add("--set: " + line));
        problems.throwIfAny();
        if (!chosen.material().activities().isEmpty()) {
            throw new BadInputException(
                    "--set: " + chosen.material().activities().get(0)
                            + ": the fit needs moduli and states at rest, which a noisy or living tissue does not have; leave it at 0");
        }
        List<String> all = new ArrayList<>(quick ? List.of("ensemble.replicates=6") : List.of());
        all.addAll(split(settings + "; " + (quick ? whenQuick : "")));
        all.addAll(overrides);
        switch (this) {
            case AREA_FRICTION_MODULI, PERIMETER_FRICTION_MODULI -> all.addAll(split(settings));
            case HONEYCOMB_MODULI ->
                all.addAll(split(settings
                        + "; tissue.cells=100; tissue.boxStrain=0; tissue.file=null; tissue.polydispersity=0"));
            case DOUBLE_EDGE_MODULI, DOUBLE_EDGE_SHEAR, DOUBLE_EDGE_MORE_SHEAR, DOUBLE_EDGE_RESTS ->
                all.add("friction.edge=" + 2 * chosen.material().frictions().edge());
            default -> {}
        }
        return new RunPlan(
                ExperimentReader.defaults(all),
                name().endsWith("MODULI") ? Study.Spectrum.USUAL : new Study.TimeSeries());
    }

    private static List<String> split(String settings) {
        return Arrays.stream(settings.split(";"))
                .map(String::strip)
                .filter(setting -> !setting.isEmpty())
                .toList();
    }
}
