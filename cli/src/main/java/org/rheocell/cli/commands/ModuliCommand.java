package org.rheocell.cli.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.keys.Key;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Study;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.Geometry;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "moduli",
        description =
                "Compute G'(omega) and G''(omega) by linear response about the minimised tissues. It needs no protocol.",
        footer = {"%nExample:", "  rheocell moduli examples/constant-shear.yaml --omega 0.01,0.1,1,10 --out runs/moduli"
        })
public final class ModuliCommand implements Callable<Integer> {
    private static final Key.Type<Double> FREQUENCY = new Key.Real(1e-9, false, 1e9);

    @Mixin
    private NewRun run = new NewRun();

    @Option(
            names = "--omega",
            paramLabel = "W,W,...",
            split = ",",
            description = "Angular frequencies (default: 0.001 to 100).")
    private List<String> omegas = new ArrayList<>();

    @Override
    public Integer call() {
        return run.start(false, "-moduli", this::plan);
    }

    private RunPlan plan(Experiment experiment) {
        List<Double> frequencies =
                omegas.stream().map(ModuliCommand::parse).distinct().sorted().toList();
        RunPlan plan =
                new RunPlan(experiment, frequencies.isEmpty() ? Study.Spectrum.USUAL : new Study.Spectrum(frequencies));
        Logger log = LoggerFactory.getLogger(ModuliCommand.class);
        plan.setups().stream()
                .map(Setup::geometry)
                .filter(Geometry::changesArea)
                .distinct()
                .forEach(geometry -> log.info(
                        geometry.isIsotropic()
                                ? "In biaxial, G_storage is the bulk modulus, and G_loss is omega times the bulk viscosity"
                                : "In uniaxial, G_storage and G_loss are those of Young's modulus: sigma over gamma"));
        return plan;
    }

    private static Double parse(String text) {
        return (Double) FREQUENCY
                .parse(text.strip())
                .orElseThrow(() -> new BadInputException(
                        "--omega: " + Problems.quote(text) + " is not allowed; give " + FREQUENCY.wanted("")));
    }
}
