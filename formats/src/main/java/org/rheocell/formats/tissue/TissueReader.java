package org.rheocell.formats.tissue;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.Box;
import org.rheocell.engine.Cell;
import org.rheocell.engine.CellTraits;
import org.rheocell.engine.InvalidTissueException;
import org.rheocell.engine.Tissue;
import org.rheocell.engine.Wall;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Json;

/**
 * Reads a tissue in JSON in one pass, without a tree of its long lists. Keys may come in any order, and the format
 * decides what counts. So a wrong value is only noted where it is met, and {@link #tissue} reports it.
 */
final class TissueReader {
    /** In the order in which their faults are reported. */
    private enum Part {
        VERTICES,
        CELLS,
        TRAITS
    }

    private final JsonParser in;
    private final boolean stored;
    private final ObjectNode head = Json.object();
    private final Set<String> otherCellKeys = new HashSet<>();
    private final Map<Part, InvalidTissueException> faults = new EnumMap<>(Part.class);
    private final List<Cell> cells = new ArrayList<>();
    private final List<CellTraits> traits = new ArrayList<>();
    private double[] positions = new double[0];

    /** The numbers of the list at hand. */
    private double[] numbers = new double[32];

    private int count;

    /**
     * Reads the object that the parser is at.
     *
     * @param stored whether a run wrote it, whose divisions may have passed the limits on users' files
     */
    TissueReader(JsonParser in, boolean stored) throws IOException {
        this.in = in;
        this.stored = stored;
        boolean hasVertices = false;
        boolean hasCells = false;
        for (String key = firstKey(); key != null; key = in.nextFieldName()) {
            in.nextToken();
            switch (key) {
                case "vertices" -> hasVertices = readVertices();
                case "cells" -> hasCells = readCells();
                default -> head.set(key, Json.value(in));
            }
        }
        if (!hasVertices) {
            faults.put(Part.VERTICES, TissueValues.noList("vertices", 2 * FileLimits.CELLS));
        }
        if (!hasCells) {
            faults.put(Part.CELLS, TissueValues.noList("cells", FileLimits.CELLS));
        }
    }

    /** All but the vertices and the cells. */
    JsonNode head() {
        return head;
    }

    /** The cells' keys besides their vertices, images, a0 and p0. */
    Set<String> otherCellKeys() {
        return otherCellKeys;
    }

    Tissue tissue() {
        String format = head.path("format").asText(TissueFiles.FORMAT);
        if (format.equals(TissueFiles.RIM_FORMAT) || format.equals(TissueFiles.WALL_FORMAT)) {
            return withRims(format.equals(TissueFiles.WALL_FORMAT));
        }
        if (!format.equals(TissueFiles.FORMAT) && !format.equals(TissueFiles.FIRST_FORMAT)) {
            throw new InvalidTissueException("format: this is a " + Problems.quote(format)
                    + " file, and this Rheocell reads tissues in " + TissueFiles.WALL_FORMAT + "; "
                    + (format.startsWith("rheocell-tissue/") ? "use a newer Rheocell" : "name a tissue file"));
        }
        if (!head.hasNonNull("box") && !faults.containsKey(Part.CELLS)) {
            throw new InvalidTissueException(
                    "box: missing; give a pair of numbers, as [x, y], or for an explant write \"format\": \""
                            + TissueFiles.RIM_FORMAT + "\"");
        }
        Box box = box(head.path("box"));
        require(Part.VERTICES);
        require(Part.CELLS);
        Tissue tissue = Tissue.of(box, positions, cells);
        // Version 1 ignored other keys, which users may have filled with anything.
        if (!head.path("format").asText().equals(TissueFiles.FORMAT)) {
            return tissue;
        }
        require(Part.TRAITS);
        return tissue.withTraits(traits);
    }

    private Tissue withRims(boolean withWalls) {
        Box box = head.hasNonNull("box") ? box(head.path("box")) : null;
        Arrays.stream(Part.values()).forEach(this::require);
        boolean band = withWalls && head.hasNonNull("period");
        if (band && box != null) {
            throw new InvalidTissueException("period: the tissue has a box too; keep one of the two");
        }
        if (box == null
                && !band
                && cells.stream()
                        .anyMatch(cell -> cell.images() != null
                                && Arrays.stream(cell.images()).anyMatch(image -> image != 0))) {
            throw new InvalidTissueException(
                    "box: missing, though cells have images; give the box, or for an explant leave out the images");
        }
        List<Wall> walls = withWalls ? WallValues.read(head, positions) : List.of();
        Tissue tissue = band
                ? Tissue.channel(TissueValues.number(head.path("period"), "period"), positions, cells, walls)
                : box == null ? Tissue.explant(positions, cells) : Tissue.withHoles(box, positions, cells);
        tissue = band || walls.isEmpty() ? tissue : tissue.withWalls(walls);
        return Stream.of("id", "mother", "type", "growth").anyMatch(otherCellKeys::contains)
                ? tissue.withTraits(traits)
                : tissue;
    }

    int vertexCount() {
        return positions.length / 2;
    }

    private void require(Part part) {
        InvalidTissueException fault = faults.get(part);
        if (fault != null) {
            throw fault;
        }
    }

    private static Box box(JsonNode box) {
        if (box.size() == 2 && box.path(0).isArray()) {
            double[] a = TissueValues.pair(box.path(0), "box.0");
            double[] b = TissueValues.pair(box.path(1), "box.1");
            return new Box(a[0], a[1], b[0], b[1]);
        }
        double[] sides = TissueValues.pair(box, "box");
        return Box.rectangle(sides[0], sides[1]);
    }

    private boolean readVertices() throws IOException {
        count = 0;
        Supplier<String> key = () -> "vertices." + count / 2;
        boolean isList = list(2 * FileLimits.CELLS, () -> pair(Part.VERTICES, key, false));
        positions = Arrays.copyOf(numbers, count);
        return isList;
    }

    private boolean readCells() throws IOException {
        return list(FileLimits.CELLS, this::readCell);
    }

    private void readCell() throws IOException {
        int[] vertices = null;
        int[] images = null;
        double a0 = Double.NaN;
        double p0 = Double.NaN;
        int id = cells.size();
        int mother = -1;
        int type = 0;
        double growth = 0;
        for (String field = firstKey(); field != null; field = in.nextFieldName()) {
            Supplier<String> key = cellKey(field);
            if (!TissueDoubts.CELL_KEYS.contains(field)) {
                otherCellKeys.add(field);
            }
            if (in.nextToken() == JsonToken.VALUE_NULL) {
                continue;
            }
            switch (field) {
                case "vertices" -> vertices = wholeNumbers(key, () -> add(number(Part.CELLS, key, true)));
                case "images" -> images = wholeNumbers(key, () -> pair(Part.CELLS, key, true));
                case "a0" -> a0 = number(Part.CELLS, key, false);
                case "p0" -> p0 = number(Part.CELLS, key, false);
                case "id" -> id = (int) number(Part.TRAITS, key, true);
                case "mother" -> mother = (int) number(Part.TRAITS, key, true);
                case "type" -> type = (int) number(Part.TRAITS, key, true);
                case "growth" -> growth = number(Part.TRAITS, key, false);
                default -> in.skipChildren();
            }
        }
        if (vertices == null) {
            note(Part.CELLS, () -> TissueValues.noList(cellKey("vertices").get(), FileLimits.CELLS));
        } else {
            cells.add(new Cell(vertices, images, a0, p0));
            traits.add(new CellTraits(id, mother, type, growth));
        }
    }

    /** Keys are put together only for a message. */
    private Supplier<String> cellKey(String field) {
        return () -> "cells." + cells.size() + "." + field;
    }

    private int[] wholeNumbers(Supplier<String> key, Entry entry) throws IOException {
        count = 0;
        if (!list(FileLimits.CELLS, entry)) {
            note(Part.CELLS, () -> TissueValues.noList(key.get(), FileLimits.CELLS));
        }
        int[] whole = new int[count];
        for (int k = 0; k < count; k++) {
            whole[k] = (int) numbers[k];
        }
        return whole;
    }

    /** Reads the value that the parser is at, up to its last token. */
    @FunctionalInterface
    private interface Entry {
        void read() throws IOException;
    }

    /** Whether the value at hand is a list of at most so many entries. Any others are skipped. */
    private boolean list(int most, Entry entry) throws IOException {
        if (!in.hasToken(JsonToken.START_ARRAY)) {
            in.skipChildren();
            return false;
        }
        boolean fits = true;
        for (int size = 1; in.nextToken() != JsonToken.END_ARRAY; size++) {
            fits = stored || size <= most;
            if (fits) {
                entry.read();
            } else {
                in.skipChildren();
            }
        }
        return fits;
    }

    /** Null if the value at hand has none; then it is skipped. */
    private @Nullable String firstKey() throws IOException {
        if (in.hasToken(JsonToken.START_OBJECT)) {
            return in.nextFieldName();
        }
        in.skipChildren();
        return null;
    }

    private void pair(Part part, Supplier<String> key, boolean whole) throws IOException {
        boolean wasSound = !faults.containsKey(part);
        int size = 0;
        double x = 0;
        double y = 0;
        if (in.hasToken(JsonToken.START_ARRAY)) {
            for (; in.nextToken() != JsonToken.END_ARRAY; size++) {
                x = y;
                y = number(part, key, whole);
            }
        } else {
            in.skipChildren();
        }
        if (size != 2 && wasSound) {
            faults.put(part, TissueValues.noPair(key.get()));
        }
        add(x);
        add(y);
    }

    private double number(Part part, Supplier<String> key, boolean whole) throws IOException {
        if (in.hasToken(JsonToken.VALUE_NUMBER_INT) && in.getNumberType() == JsonParser.NumberType.INT) {
            int value = in.getIntValue();
            if (stored || Math.abs((double) value) <= TissueValues.LARGEST_WHOLE) {
                return value;
            }
        } else if (!whole && in.hasToken(JsonToken.VALUE_NUMBER_FLOAT) && Double.isFinite(in.getDoubleValue())) {
            return in.getDoubleValue();
        }
        JsonNode unusual = Json.value(in);
        try {
            return whole ? TissueValues.whole(unusual, key.get()) : TissueValues.number(unusual, key.get());
        } catch (InvalidTissueException e) {
            note(part, () -> e);
            return 0;
        }
    }

    private void add(double value) {
        numbers = count < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * count);
        numbers[count++] = value;
    }

    private void note(Part part, Supplier<InvalidTissueException> fault) {
        faults.computeIfAbsent(part, first -> fault.get());
    }
}
