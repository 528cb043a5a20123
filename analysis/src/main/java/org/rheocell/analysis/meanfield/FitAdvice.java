package org.rheocell.analysis.meanfield;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rheocell.analysis.Estimate;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.formats.text.Numbers;

/** Says which experiment would determine each coefficient that a model lacks. */
public final class FitAdvice {
    private static final String STEADY = "a constant shear to a strain of 2";

    static final Finding NO_ERRORS = Code.NO_ERRORS.of(
            "There are no errors, since an ensemble has a single replicate; add some with resume --replicates.");

    static final String ASSUMED = ", so predictions rest on assumed values";

    /** Q0 is about 0.3, and ten well-sampled replicates give it to 0.01. */
    private static final double VAGUE_ONSET = 0.1;

    private FitAdvice() {}

    public static List<Finding> onMissing(MeanField model) {
        return Stream.of("G0", "eta0", "G2", "etaS", "b", "rhoAit", "deltaQ0Ait", "rhoCrawl", "deltaQ0Crawl")
                .filter(name -> !isKnown(model, name))
                .map(name -> Code.UNDETERMINED.of(on(name)))
                .toList();
    }

    /** The steady flows that gave no R(Q), or only a vague one. */
    static List<Finding> onVagueYielding(MeanField model) {
        return model.drives("QsMeasured").stream()
                .filter(Fit::isExponential)
                .filter(drive -> {
                    Estimate onset = model.get("Q0", drive);
                    return !(Math.abs(onset.value()) < 1) || onset.error() > VAGUE_ONSET;
                })
                .map(
                        drive -> "At the rate " + Numbers.brief(drive.rate())
                                + (drive.isPassive() ? "" : " with activity")
                                + (Double.isNaN(model.get("Q0", drive).value())
                                        ? ", R(Q) could not be fitted and is left out"
                                        : ", R(Q) is hardly determined (Q0 = " + model.get("Q0", drive)
                                                + "), so predictions may be far off")
                                + "; it takes a sample every 0.025 of strain or less while Q rises, so raise output.samples or the replicates")
                .map(Code.UNDETERMINED::of)
                .toList();
    }

    static boolean isKnown(MeanField model, String name) {
        return model.drives(name).stream().anyMatch(Drive::isPassive);
    }

    static String on(String name) {
        String activity = name.endsWith("Ait") ? Activity.TENSION.key : Activity.CRAWL.key;
        return (name.equals("b") ? "R(Q), with b and Q0," : name) + " is not determined; it takes "
                + switch (name) {
                    case "G0", "eta0" ->
                        "the moduli of a solid tissue at a low frequency: rheocell moduli EXPERIMENT --omega 0.001,0.01";
                    case "G2" -> "G0, and passive shear followed by a rest, as in examples/shear-and-relax.yaml";
                    case "etaS" -> "G2, and " + STEADY + " without activity, as in examples/flow-curve.yaml";
                    case "b" -> STEADY + " without activity and with many samples, as in examples/flow-curve.yaml";
                    case "rhoAit", "rhoCrawl" -> "etaS, and " + STEADY + " with " + activity + " alone";
                    default -> "R(Q), and " + STEADY + " with " + activity + " alone and below 1";
                };
    }

    /** Which hypothesis predicts σ(t) better: viscosity, elasticity, or neither within twice the error. */
    public static Optional<String> betterHypothesis(MeanField model) {
        Estimate lead = model.get("rmsDifference");
        if (Double.isNaN(lead.value())) {
            return Optional.empty();
        }
        return Optional.of(
                Math.abs(lead.value()) < 2 * lead.error() ? "neither" : lead.value() > 0 ? "viscosity" : "elasticity");
    }

    public static Optional<String> onHypotheses(MeanField model) {
        return betterHypothesis(model)
                .map(better -> switch (better) {
                            case "viscosity" ->
                                "A viscosity that rises with T1s predicts σ(t) better than steeper elasticity does";
                            case "elasticity" ->
                                "Steeper elasticity predicts σ(t) better than a viscosity that rises with T1s does";
                            default -> "The two hypotheses predict σ(t) equally well, within errors";
                        }
                        + ": rms error " + model.get("rmsViscous") + " with η_s, and " + model.get("rmsRival")
                        + " with G4.");
    }

    /** One line for each experiment that some of the parameters call for. */
    static List<Finding> onEach(Stream<FitParameter> undetermined, String consequence) {
        Map<String, List<String>> byExperiment = undetermined.collect(Collectors.groupingBy(
                FitParameter::experiment,
                LinkedHashMap::new,
                Collectors.mapping(FitParameter::name, Collectors.toList())));
        return byExperiment.entrySet().stream()
                .map(entry ->
                        String.join(", ", entry.getValue()) + (entry.getValue().size() == 1 ? " is" : " are")
                                + " not determined" + consequence + "; it takes " + entry.getKey())
                .map(Code.UNDETERMINED::of)
                .toList();
    }
}
