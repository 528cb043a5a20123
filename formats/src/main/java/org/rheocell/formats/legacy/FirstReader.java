package org.rheocell.formats.legacy;

import java.util.regex.Pattern;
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

    public static ImportedTissue tissue(String name, byte[] bytes) {
        String text = TextFiles.decode(bytes);
        if (Json.looksLike(text)) {
            return TissueFiles.read(name, bytes, CentreTables.Choices.NONE);
        }
        FirstTable table = table(name, text, axis("x", "centroid1"), axis("y", "centroid[02]"));
        Centres centres = new Centres(column(table, 0), column(table, 1));
        return new ImportedTissue(
                centres.tissue(), Notes.of(centres.count() + " cell centres, as Rheocell 0.1.0 read them"));
    }

    public static StrainHistory strain(String name, byte[] bytes) {
        FirstTable table = table(name, TextFiles.decode(bytes), TIME, STRAIN);
        return new StrainHistory(
                column(table, 0),
                column(table, 1),
                Notes.of(table.rows().size() + " rows, as Rheocell 0.1.0 read them"));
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
