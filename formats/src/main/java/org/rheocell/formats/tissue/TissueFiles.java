package org.rheocell.formats.tissue;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rheocell.engine.Box;
import org.rheocell.engine.Cell;
import org.rheocell.engine.CellTraits;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.InvalidTissueException;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Notes;
import org.rheocell.formats.image.Images;
import org.rheocell.formats.text.Json;
import org.rheocell.formats.text.TextFiles;

/** Reads and writes tissue files. */
public final class TissueFiles {
    /** Users write these too: the first has no holes and no traits. */
    static final String FIRST_FORMAT = "rheocell-tissue/1";

    /** Adds the cells' traits. */
    static final String FORMAT = "rheocell-tissue/2";

    /** Allows holes and explants, and has traits only if the cells give some. It is written where it suffices, since users' scripts read it. */
    static final String RIM_FORMAT = "rheocell-tissue/3";

    /** Adds walls, and the period of a channel. */
    static final String WALL_FORMAT = "rheocell-tissue/4";

    private TissueFiles() {}

    /** Tells the kind of file by its content. The name is for messages. */
    public static ImportedTissue read(String name, byte[] bytes, CentreTables.Choices choices) {
        try {
            if (Images.looksLike(bytes)) {
                return ImageTissues.read(name, bytes, choices);
            }
            String text = TextFiles.decode(bytes);
            if (!Json.looksLike(text)) {
                return CentreTables.read(name, text, choices);
            }
            TissueReader reader =
                    Json.read(name, () -> Json.FACTORY.createParser(text), in -> new TissueReader(in, false));
            JsonNode head = reader.head();
            ImportedTissue imported = head.has("mesh") ? PeerMeshes.read(head.get("mesh")) : own(reader);
            return choices.equals(CentreTables.Choices.NONE)
                    ? imported
                    : new ImportedTissue(
                            imported.tissue(),
                            imported.notes()
                                    .warn(
                                            "this is no table, so tissue.xColumn, yColumn and frame do not apply; remove them"));
        } catch (InvalidTissueException e) {
            throw new BadInputException(name + ": " + e.getMessage());
        }
    }

    /** Reads what {@link #toJson} wrote. */
    public static Tissue fromJson(String name, byte[] bytes) {
        try {
            return Json.read(name, () -> Json.FACTORY.createParser(bytes), in -> new TissueReader(in, true))
                    .tissue();
        } catch (InvalidTissueException e) {
            throw new BadInputException(name + ": " + e.getMessage());
        }
    }

    private static ImportedTissue own(TissueReader reader) {
        Tissue tissue = reader.tissue();
        int dropped = reader.vertexCount() - tissue.vertices().length / 2;
        String remark = Stream.of(
                        Geometry.of(tissue).isDriven() ? "" : "an explant, as it has no box",
                        tissue.holeCount() == 0
                                ? ""
                                : tissue.holeCount() + (tissue.holeCount() == 1 ? " hole" : " holes"),
                        dropped == 0
                                ? ""
                                : dropped + (dropped == 1 ? " vertex was" : " vertices were")
                                        + " dropped, since fewer than three cells and holes meet there, so sides on a rim are straight")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
        return new ImportedTissue(
                tissue,
                new Notes(
                        remark,
                        TissueDoubts.about(reader.head(), reader.otherCellKeys(), tissue),
                        TissueDoubts.aboutScale(tissue)));
    }

    /** The file's content; every number reads back exactly. */
    public static byte[] toJson(Tissue tissue) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(200 * tissue.cellCount());
        try (JsonGenerator out = Json.FACTORY.createGenerator(bytes)) {
            out.writeStartObject();
            List<CellTraits> traits = tissue.traits();

            out.writeStringField("format", tissue.walls().isEmpty() ? RIM_FORMAT : WALL_FORMAT);
            if (tissue.hasBox()) {
                writeBox(out, tissue.box());
            }

            if (tissue.period().isPresent()) {
                out.writeNumberField("period", tissue.period().getAsDouble());
            }
            if (!tissue.walls().isEmpty()) {
                WallValues.write(out, tissue);
            }
            out.writeFieldName("vertices");
            writePairs(out, tissue.vertices());
            out.writeArrayFieldStart("cells");
            List<Cell> cells = tissue.cells();
            for (int c = 0; c < cells.size(); c++) {
                out.writeStartObject();
                writeCell(out, cells.get(c));
                if (!traits.isEmpty()) {
                    writeTraits(out, traits.get(c));
                }
                out.writeEndObject();
            }
            out.writeEndArray();
            out.writeEndObject();
            out.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void writeBox(JsonGenerator out, Box box) throws IOException {
        out.writeFieldName("box");
        if (box.ay() == 0 && box.bx() == 0) {
            out.writeArray(new double[] {box.ax(), box.by()}, 0, 2);
        } else {
            writePairs(out, new double[] {box.ax(), box.ay(), box.bx(), box.by()});
        }
    }

    private static void writePairs(JsonGenerator out, double[] values) throws IOException {
        out.writeStartArray();
        for (int k = 0; k < values.length; k += 2) {
            out.writeArray(values, k, 2);
        }
        out.writeEndArray();
    }

    private static void writeCell(JsonGenerator out, Cell cell) throws IOException {
        out.writeFieldName("vertices");
        out.writeArray(cell.vertices(), 0, cell.vertices().length);
        int[] images = cell.images();
        if (images != null) {
            out.writeArrayFieldStart("images");
            for (int k = 0; k < images.length; k += 2) {
                out.writeArray(images, k, 2);
            }
            out.writeEndArray();
        }

        if (!Double.isNaN(cell.preferredArea())) {
            out.writeNumberField("a0", cell.preferredArea());
        }
        if (!Double.isNaN(cell.preferredPerimeter())) {
            out.writeNumberField("p0", cell.preferredPerimeter());
        }
    }

    private static void writeTraits(JsonGenerator out, CellTraits traits) throws IOException {
        out.writeNumberField("id", traits.id());
        out.writeNumberField("type", traits.type());
        if (traits.mother() >= 0) {
            out.writeNumberField("mother", traits.mother());
        }
        if (traits.growth() != 0) {
            out.writeNumberField("growth", traits.growth());
        }
    }
}
