package org.rheocell.persistence.migration;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.inputs.ParseOptions;
import org.rheocell.config.inputs.ParsedInput;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Notes;
import org.rheocell.formats.table.StrainHistory;
import org.rheocell.formats.text.Json;
import org.rheocell.formats.text.TextFiles;
import org.rheocell.formats.tissue.CentreTables;
import org.rheocell.formats.tissue.Centres;
import org.rheocell.formats.tissue.ImportedTissue;
import org.rheocell.formats.tissue.TissueFiles;

/** Reads what a run of Rheocell 0.1.0 was computed from. Nothing is checked that it had checked then. */
public final class FirstReader {
    private static final String PREFIX = "(cell|location|areashape)?(centroid|center|centre|position|pos|coord|com)?";
    private static final String UNIT = "(px|pixels?|um|µm|μm|microns?|mm|nm)?";
    private static final FirstTable.Wanted TIME = new FirstTable.Wanted("t", Pattern.compile("t|time"));
    private static final FirstTable.Wanted STRAIN =
            new FirstTable.Wanted("gamma", Pattern.compile("gamma|γ|strain|shearstrain"));

    private FirstReader() {}

    /** As Rheocell 0.1.0 read it, with a warning where this version would not. */
    public static ParsedInput read(DataFile file, ParseOptions request) {
        ParsedInput then = switch (request.kind()) {
            case TISSUE -> ParsedInput.of(file, tissue(file.origin(), file.bytes()));
            case STRAIN -> ParsedInput.of(strain(file.origin(), file.bytes()));
            case RESPONSE -> ParsedInput.of(file, request.along(0));
        };
        String objection;
        try {
            ParsedInput now =
                    ParsedInput.of(new DataFile(file.toString(), file.toString(), file.bytes()), request.along(0));
            if (now.understood().equals(then.understood())) {
                return now;
            }
            objection = "takes " + now.notes().remark();
        } catch (BadInputException e) {
            objection = "refuses it: "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse("");
        }
        return new ParsedInput(
                then.understood(),
                then.notes()
                        .warn("Rheocell 0.1.0 probably misread this file, and this run keeps that reading, which is "
                                + then.understood().storedPath()
                                + ". For sound results, run the experiment anew with another --out. This version "
                                + objection));
    }

    private static ImportedTissue tissue(String name, byte[] bytes) {
        String text = decode(bytes);
        if (Json.looksLike(text)) {
            return TissueFiles.read(name, text.getBytes(StandardCharsets.UTF_8), CentreTables.Choices.NONE);
        }
        FirstTable table = table(name, text, axis("x", "centroid1"), axis("y", "centroid[02]"));
        Centres centres = new Centres(column(table, 0), column(table, 1));
        return new ImportedTissue(
                centres.tissue(), Notes.of(centres.count() + " cell centres, as Rheocell 0.1.0 read them"));
    }

    private static StrainHistory strain(String name, byte[] bytes) {
        FirstTable table = table(name, decode(bytes), TIME, STRAIN);
        return new StrainHistory(
                column(table, 0),
                column(table, 1),
                Notes.of(table.rows().size() + " rows, as Rheocell 0.1.0 read them"));
    }

    /** By the byte-order mark or the zeros of UTF-16, else as UTF-8 if it is that, else as Windows-1252. */
    private static String decode(byte[] bytes) {
        int head = bytes.length < 4 ? 0x20202020 : ByteBuffer.wrap(bytes).getInt();
        String wide = head == 0xFFFE0000 || head == 0xFEFF
                ? "UTF-32"
                : head >>> 16 == 0xFFFE || (head >>> 24 != 0 && (head & 0xFF0000) == 0)
                        ? "UTF-16LE"
                        : head >>> 16 == 0xFEFF || (head >>> 24 == 0 && head >>> 16 != 0) ? "UTF-16BE" : "";
        boolean utf8 = Arrays.equals(new String(bytes, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8), bytes);
        return TextFiles.plain(
                new String(bytes, Charset.forName(!wide.isEmpty() ? wide : utf8 ? "UTF-8" : "windows-1252")));
    }

    private static FirstTable.Wanted axis(String letter, String numbered) {
        return new FirstTable.Wanted(
                letter,
                Pattern.compile("(" + PREFIX + letter + "|c" + letter + "|" + letter
                        + "(centroid|center|centre|position|pos|coord|coordinate)|" + numbered + ")" + UNIT));
    }

    private static FirstTable table(String name, String text, FirstTable.Wanted first, FirstTable.Wanted second) {
        return FirstTable.find(name, text, first, second)
                .orElseThrow(() ->
                        new BadInputException(name + ": has no columns " + first.name() + " and " + second.name()));
    }

    private static double[] column(FirstTable table, int k) {
        return table.rows().stream().mapToDouble(row -> row[k]).toArray();
    }
}
