package org.rheocell.config.warnings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rheocell.config.experiment.ChosenDefaults;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Stage;
import org.rheocell.engine.Box;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;

/** Warns, before the work, of settings that are valid but probably not meant. */
public final class SettingWarnings {
    /** Below this width, in cell diameters, flips across the box are refused often enough to stiffen the tissue. */
    private static final double NARROW = 2;

    private SettingWarnings() {}

    public static List<Finding> about(List<Setup> setups) {
        List<Point> points = setups.stream().map(Setup::point).toList();
        Map<List<Object>, List<Finding>> starts = new HashMap<>();
        List<Finding> all = new ArrayList<>();
        if (RimWarnings.mixesAreas(points)) {
            all.add(
                    Code.MIXED_AREAS.of(
                            Keys.AREA,
                            "The shears of this sweep start at a cell area of 1, and its other geometries at their free area, so they differ in more than the geometry. To start all alike, set tissue.area: free."));
        }
        for (Setup setup : setups) {
            Point point = setup.point();
            Cautions cautions = new Cautions(point.index(), all);
            // Points share their starts, and each look at one may read a file.
            starts.computeIfAbsent(StartWarnings.decidedBy(point), first -> StartWarnings.about(point))
                    .forEach(cautions::add);
            point.inputs().forEach(input -> input.warnings(point.settings()).forEach(cautions::add));
            equalReplicates(setup, cautions);
            if (setup.stages().isEmpty()) {
                LivingTissueWarnings.about(point, cautions);
                RimWarnings.aboutModuli(point, cautions);
            } else {
                inTime(setup, cautions);
            }
        }
        return Finding.merged(all.stream());
    }

    private static void inTime(Setup setup, Cautions cautions) {
        Point point = setup.point();
        point.withVariants().forEach(phase -> LivingTissueWarnings.about(phase, cautions));
        LivingTissueWarnings.aboutGrowth(point, cautions);
        RimWarnings.about(point, cautions);
        SamplingWarnings.about(setup, cautions);
        StepWarnings.about(setup).ifPresent(cautions::add);
        if (setup.any(Stage::holdsStress) && setup.material().frictions().edge() == 0) {
            cautions.add(
                    Code.SHORT_STEPS,
                    Keys.EDGE_FRICTION,
                    "Without friction.edge little resists a change of shape, so a held stress may give huge rates and very short steps.");
        }
        if (setup.size().targets().containsKey("sigma")
                && setup.lastStage().orElseThrow().holdsStress()) {
            cautions.add(
                    Code.IDLE_KEY,
                    Keys.TARGET_SEM_SIGMA,
                    "The last phase holds the stress, so ensemble.targetSem.sigma is met at once; use ensemble.targetSem.Q.");
        }
        if (point.geometry().narrows() && narrowest(point, setup.protocol()) < NARROW) {
            cautions.add(Code.THIN_BOX, Keys.BOX_STRAIN, thinBox(point));
        }
    }

    private static void equalReplicates(Setup setup, Cautions cautions) {
        Point point = setup.point();
        if (setup.size().replicates() == 1 || point.isRandom() || point.startsOnASaddle()) {
            return;
        }
        boolean redrawable = point.tissueInput().isPresent()
                && point.geometry().hasBox()
                && !setup.start().holes().getAsBoolean();
        cautions.add(
                Code.EQUAL_REPLICATES,
                Keys.REPLICATES,
                "Every replicate starts from the same tissue, so they will be equal and their errors 0. One is enough: --set ensemble.replicates=1"
                        + (redrawable ? ". For replicates that differ, set tissue.redraw: true" : ""));
    }

    private static String thinBox(Point point) {
        return "The box will get less than two cells across, where the tissue jams; below one cell it stops. "
                + (point.geometry().changesArea() ? "Use less strain, or " : "Use geometry: pure-unbounded, or ")
                + (point.isDrawn()
                        ? "leave tissue.boxStrain out and take at least " + ChosenDefaults.cellsFor(point) + " cells"
                        : "a larger tissue")
                + ". A run keeps the box that it began with, so choose another --out.";
    }

    private static double narrowest(Point point, Protocol protocol) {
        Box box = point.givenTissue(0)
                .map(Tissue::box)
                .orElseGet(() -> Box.strained(point.cells(), point.settings().get(Keys.BOX_STRAIN)));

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
