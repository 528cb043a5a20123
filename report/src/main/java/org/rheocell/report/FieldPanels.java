package org.rheocell.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rheocell.analysis.RunView;
import org.rheocell.analysis.SavedTissue;
import org.rheocell.analysis.fields.Field;
import org.rheocell.analysis.fields.Grid;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.Box;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.text.Json;

/** The fields on a run's page, which fields.js draws as maps or profiles. */
final class FieldPanels {
    /** Bins times samples over all points, unless one sample of each has more. */
    private static final int USUAL_BINS = 40_000;

    private static final int MOST_BINS = 200_000;

    private FieldPanels() {}

    /** A channel's profile has about a bin for each row of cells, up to so many, at a few times. */
    private static final int MOST_ROWS = 32;

    private static final int PROFILES = 4;

    private static @Nullable Grid profile(RunPlan plan) {
        Setup first = plan.setup(0);
        int rows = Math.min(MOST_ROWS, (int) Math.sqrt(first.start().cells()));
        boolean channels = plan.setups().stream()
                .allMatch(point -> point.geometry().hasWalls()
                        && point.geometry().rotates()
                        && !point.stages().isEmpty());
        return channels && plan.setups().size() <= USUAL_BINS / rows ? new Grid(1, rows) : null;
    }

    /** Fields need every replicate's tissues to be read, so without a grid only a channel has them. */
    static void addTo(Page page, RunView run, @Nullable Grid asked) {
        Grid grid = asked == null ? profile(run.plan()) : asked;
        if (grid == null) {
            page.heading("Fields")
                    .paragraph("For maps of velocity, Q and stress here, run “rheocell report DIR --grid 8,8”."
                            + " A grid of 1,16 gives profiles along y.");
            return;
        }
        RunPlan plan = run.plan();
        long bins = (long) grid.bins() * plan.setups().size();
        if (bins > MOST_BINS) {
            throw new BadInputException("--grid: " + plan.setups().size() + " sweep points of " + grid.bins()
                    + " bins are more than the " + MOST_BINS
                    + " that a page holds; give fewer bins, or use export --format csv --grid");
        }
        ObjectNode description = Json.object().put("nx", grid.nx()).put("ny", grid.ny());
        Field.QUANTITIES.forEach(description.putArray("quantities")::add);
        description.put("unknown", ColourScale.hex(ColourScale.UNKNOWN));
        putColours(description.putArray("diverging"), -1);
        putColours(description.putArray("sequential"), 0);
        ArrayNode points = description.putArray("points");
        plan.setups().forEach(point -> points.add(point.label()));
        page.heading("Fields")
                .paragraph("Means over the replicates at the saved tissues, on " + grid.nx() + " × " + grid.ny()
                        + " bins. Positions count from the middle of the box, and velocities include its flow."
                        + " Long series are thinned here. “rheocell export DIR --format csv --grid " + grid.nx() + ","
                        + grid.ny() + "” writes them all to fields.csv.")
                .widget("fields", description, "fields.js");
        for (Setup point : plan.setups()) {
            ArrayNode frames = description.arrayNode();
            List<SavedTissue> shown = thinned(run, point.index(), (int)
                    Math.max(1, Math.min(asked == null ? PROFILES : USUAL_BINS, USUAL_BINS / bins)));
            Field.forEach(plan, shown, grid, field -> describe(field, frames.addObject()));
            page.data("fields-" + point.index(), frames);
        }
    }

    /** Those of the film's cells, for values from the low one to 1. */
    private static void putColours(ArrayNode stops, double low) {
        ColourScale.between("", false, low, 1).stops().forEach(stop -> stops.add(ColourScale.hex(stop)));
    }

    private static List<SavedTissue> thinned(RunView run, int point, int mostSamples) {
        List<SavedTissue> all = run.plan()
                .replicates(point)
                .flatMap(id -> SavedTissue.of(run, id).stream())
                .toList();
        Set<Integer> samples = Set.copyOf(RunReport.thinned(
                all.stream().map(SavedTissue::sample).distinct().sorted().toList(), mostSamples));
        return all.stream().filter(saved -> samples.contains(saved.sample())).toList();
    }

    private static void describe(Field field, ObjectNode frame) {
        Box box = field.frame();
        frame.put("t", field.time()).put("n", field.replicates());
        frame.putArray("box").add(box.ax()).add(box.ay()).add(box.bx()).add(box.by());
        ArrayNode means = frame.putArray("mean");
        ArrayNode errors = frame.putArray("sem");
        for (int k = 0; k < Field.QUANTITIES.size(); k++) {
            ArrayNode mean = means.addArray();
            ArrayNode error = errors.addArray();
            for (Field.Bin bin : field.bins()) {
                mean.add(brief(bin.values().get(k).value()));
                error.add(brief(bin.values().get(k).error()));
            }
        }
    }

    private static @Nullable Float brief(double value) {
        return Double.isFinite(value) ? Float.valueOf((float) value) : null;
    }
}
