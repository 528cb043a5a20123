package org.rheocell.cli.warnings;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.rheocell.config.experiment.ChosenDefaults;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.engine.Box;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.Simulation;
import org.rheocell.engine.Tissue;

/** Warns, before the work, of settings that are valid but probably not meant. */
public final class SettingWarnings {
    /** Below this width, in cell diameters, flips across the box are refused often enough to stiffen the tissue. */
    private static final double NARROW = 2;

    /** The perimeter of a regular hexagon of area 1. */
    private static final double HEXAGON = 3.7224;

    private SettingWarnings() {}

    public static Set<String> about(RunPlan plan) {
        Set<String> cautions = new LinkedHashSet<>();
        if (plan.versions().size() > 1) {
            cautions.add("This run mixes the work of Rheocell " + plan.version()
                    + ". Its numbers may differ from those of any one version.");
        }
        cautions.addAll(plan.inputWarnings());
        RimWarnings.aboutMixedAreas(plan).ifPresent(cautions::add);
        Set<List<Object>> starts = new HashSet<>();
        for (Point point : plan.points()) {
            if (starts.add(StartWarnings.decidedBy(point))) {
                cautions.addAll(StartWarnings.about(point));
            }
            (plan.isSpectrum() ? List.of(point) : point.withVariants())
                    .forEach(phase -> cautions.addAll(LivingTissueWarnings.about(phase)));
            cautions.addAll(plan.isSpectrum() ? RimWarnings.aboutModuli(point) : RimWarnings.about(point));
            if (plan.procedure(point.index()) instanceof Simulation simulation) {
                cautions.addAll(SamplingWarnings.about(point, simulation.protocol()));
                StepWarnings.about(plan, point).ifPresent(cautions::add);
            }
            if (!plan.isSpectrum() && point.holdsStress() && point.settings().get(Keys.EDGE_FRICTION) == 0) {
                cautions.add(
                        "Without friction.edge little resists a change of shape, so a held stress may give huge rates and very short steps.");
            }
            if (plan.versions().contains("0.1.0") && startsOnASaddle(point)) {
                cautions.add(
                        "Rheocell 0.1.0 left a honeycomb with model.p0 above " + HEXAGON
                                + " on a saddle of the energy, so the stress of its replicates may be wrong, even in sign. Run the experiment again, with another --out.");
            }
            if (!point.isRandom()
                    && !startsOnASaddle(point)
                    && plan.experiment().replicates() > 1) {
                cautions.add("Every replicate starts from the same tissue, so they will be equal and their errors 0."
                        + " One is enough: --set ensemble.replicates=1"
                        + (point.tissueInput()
                                        .map(input -> input.reading().tissue())
                                        .filter(tissue -> tissue.hasBox() && tissue.holeCount() == 0)
                                        .isPresent()
                                ? ". For replicates that differ, set tissue.redraw: true"
                                : ""));
            }
            if (!plan.isSpectrum()
                    && point.settings().has(Keys.TARGET_SEM_SIGMA)
                    && point.phaseType(point.settings().phaseCount() - 1).equals("stress")) {
                cautions.add(
                        "The last phase holds the stress, so ensemble.targetSem.sigma is met at once; use ensemble.targetSem.Q.");
            }
            if ((point.geometry() == Geometry.PURE || point.geometry() == Geometry.UNIAXIAL)
                    && plan.procedure(point.index()) instanceof Simulation simulation
                    && narrowest(point, simulation) < NARROW) {
                cautions.add(thinBox(point));
            }
        }
        return cautions;
    }

    private static String thinBox(Point point) {
        return "The box will get less than two cells across, where the tissue jams; below one cell it stops. "
                + (point.geometry() == Geometry.PURE ? "Use geometry: pure-unbounded, or " : "Use less strain, or ")
                + (point.isDrawn()
                        ? "leave tissue.boxStrain out and take at least " + ChosenDefaults.cellsFor(point) + " cells"
                        : "a larger tissue")
                + ". A run keeps the box that it began with, so choose another --out.";
    }

    /** The minimiser takes each replicate off it in a way of its own. */
    private static boolean startsOnASaddle(Point point) {
        return point.minimises()
                && point.givenTissue(0).isEmpty()
                && point.settings().get(Keys.INITIAL).equals("honeycomb")
                && point.settings().get(Keys.POLYDISPERSITY) == 0
                && point.settings().get(Keys.P0) > HEXAGON;
    }

    private static double narrowest(Point point, Simulation simulation) {
        Box box = point.givenTissue(0)
                .map(Tissue::box)
                .orElseGet(() -> Box.strained(point.cells(), point.settings().get(Keys.BOX_STRAIN)));
        Protocol protocol = simulation.protocol();
        double narrowest = Double.POSITIVE_INFINITY;
        int stride = 1 + protocol.sampleCount() / 50;
        for (int sample = protocol.sampleCount() - 1; sample >= 0; sample -= stride) {
            double stretch = Math.exp(protocol.strain(sample));
            narrowest = Math.min(narrowest, Math.hypot(box.ax() * stretch, box.ay() / stretch));
            narrowest = Math.min(narrowest, Math.hypot(box.bx() * stretch, box.by() / stretch));
        }
        return narrowest / Math.sqrt(box.area() / point.cells());
    }
}
