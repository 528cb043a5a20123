package org.rheocell.formats.tissue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Numbers;

/** What is valid in a tissue file, but probably not meant. */
final class TissueDoubts {
    static final List<String> CELL_KEYS = List.of("vertices", "images", "a0", "p0");

    /** Rounded coordinates miss the area by far less than this share. */
    private static final double AREA_TOLERANCE = 0.01;

    private TissueDoubts() {}

    static List<String> about(JsonNode root, Set<String> otherCellKeys, Tissue tissue) {
        List<String> doubts = new ArrayList<>();
        Set<String> unknown = new TreeSet<>(otherCellKeys);
        if (tissue.traits().isEmpty() && unknown.contains("type")) {
            doubts.add("the cells' 'type' is ignored; to use it, write \"format\": \"rheocell-tissue/2\"");
        }
        for (String key : unknown) {
            meant(key)
                    .ifPresent(meant ->
                            doubts.add("the cells' " + Problems.quote(key) + " is ignored; to use it, write " + meant));
        }
        if (tissue.walls().isEmpty() && !root.path("walls").isEmpty()) {
            doubts.add("'walls' is ignored; to use it, write \"format\": \"" + TissueFiles.WALL_FORMAT + "\"");
        }
        if (!Geometry.of(tissue).isDriven()) {
            root.fieldNames().forEachRemaining(key -> {
                if (key.strip().matches("(?i)box.*|periodic.*|l[xy]")) {
                    doubts.add(Problems.quote(key)
                            + " is ignored, so this is an explant; for a periodic tissue, write box: [x, y]");
                }
            });
        }
        root.fieldNames()
                .forEachRemaining(key -> meant(key)
                        .filter(meant -> meant.endsWith("0"))
                        .ifPresent(meant ->
                                doubts.add(Problems.quote(key) + " is ignored outside a cell; give each cell its "
                                        + meant + ", or set the experiment's model")));
        units(tissue).filter(doubt -> hasOwnSizes(tissue)).ifPresent(doubts::add);
        return doubts;
    }

    /** The doubts that {@code tissue.area} answers. It leaves the cells' own a0 and p0 in their units. */
    static List<String> aboutScale(Tissue tissue) {
        return units(tissue).filter(doubt -> !hasOwnSizes(tissue)).stream().toList();
    }

    private static boolean hasOwnSizes(Tissue tissue) {
        return tissue.cells().stream()
                .anyMatch(cell -> !Double.isNaN(cell.preferredArea()) || !Double.isNaN(cell.preferredPerimeter()));
    }

    private static Optional<String> meant(String key) {
        String plain = key.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
        if (plain.matches("a[0o]|area0|(preferred|target|rest)area")) {
            return Optional.of("a0");
        }
        if (plain.matches("p[0o]|perimeter0|(preferred|target|rest)perimeter")) {
            return Optional.of("p0");
        }
        return plain.matches("images?") ? Optional.of("images") : Optional.empty();
    }

    /** Cells with an a0 of their own may be compressed on purpose, and those with a free edge are, so they get more room. */
    private static Optional<String> units(Tissue tissue) {
        double area = tissue.meanArea();
        boolean own = tissue.cells().stream()
                .noneMatch(cell -> Double.isNaN(cell.preferredArea() + cell.preferredPerimeter()));
        boolean roomy = own || !tissue.hasBox() || tissue.holeCount() > 0;
        if (roomy ? area > 0.5 && area < 2 : Math.abs(area - 1) <= AREA_TOLERANCE) {
            return Optional.empty();
        }
        return Optional.of("the mean cell area is " + Numbers.brief(area)
                + ", and the model's unit of area is 1; nothing was scaled. If the file is in other units, "
                + (hasOwnSizes(tissue) ? "" : "give tissue.area, or ") + "multiply its "
                + (tissue.hasBox() ? "box and " : "") + "vertices by "
                + Numbers.brief(1 / Math.sqrt(area)) + (hasOwnSizes(tissue) ? ", and scale a0 and p0 to match" : ""));
    }
}
