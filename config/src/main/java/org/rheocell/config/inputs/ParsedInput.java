package org.rheocell.config.inputs;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.Notes;
import org.rheocell.formats.table.MeasuredResponse;
import org.rheocell.formats.table.StrainHistory;
import org.rheocell.formats.table.StrainTables;
import org.rheocell.formats.text.TextFiles;
import org.rheocell.formats.tissue.ImportedTissue;
import org.rheocell.formats.tissue.TissueFiles;

/**
 * What was understood of a user's file, as a file in a format of our own. A run computes from that alone, so no later
 * reader can change its meaning.
 */
public final class ParsedInput {
    private final DataFile understood;
    private final Notes notes;
    private final Map<List<Double>, Phase> phases = new HashMap<>();
    private @Nullable Tissue tissue;
    private double axis = Double.NaN;

    public ParsedInput(DataFile understood, Notes notes) {
        this.understood = understood;
        this.notes = notes;
    }

    /** By this version's readers. */
    public static ParsedInput of(DataFile file, ParseOptions request) {
        return TextFiles.withinMemory(file.origin(), () -> switch (request.kind()) {
            case TISSUE -> of(file, TissueFiles.read(file.origin(), file.bytes(), request.forCentres()));
            case STRAIN -> of(StrainTables.read(file.origin(), file.bytes(), request.forStrain()));
            case RESPONSE -> of(MeasuredResponse.read(file.origin(), file.bytes(), request.forStrain()));
        });
    }

    public static ParsedInput of(DataFile file, ImportedTissue imported) {
        DataFile understood = new DataFile("tissue.json", "tissue.json", TissueFiles.toJson(imported.tissue()));
        return new ParsedInput(understood.equals(file) ? file : understood, imported.notes());
    }

    public static ParsedInput of(StrainHistory history) {
        return new ParsedInput(new DataFile("strain.json", "strain.json", history.toJson()), history.notes());
    }

    private static ParsedInput of(MeasuredResponse response) {
        return new ParsedInput(new DataFile("response.json", "response.json", response.toJson()), response.notes());
    }

    /** Whether both understood the same, in whichever version of its format each is stored. */
    public boolean agreesWith(ParsedInput other, ParseOptions.Kind kind) {
        return Arrays.equals(rewritten(kind), other.rewritten(kind));
    }

    private byte[] rewritten(ParseOptions.Kind kind) {
        return switch (kind) {
            case TISSUE -> TissueFiles.toJson(tissue());
            case STRAIN ->
                StrainHistory.fromJson(understood.origin(), understood.bytes()).toJson();
            case RESPONSE -> understood.bytes();
        };
    }

    public MeasuredResponse response() {
        return MeasuredResponse.fromJson(understood.origin(), understood.bytes());
    }

    /** That of a strain table, in degrees from x. */
    public synchronized double axis() {
        if (Double.isNaN(axis)) {
            axis = StrainHistory.fromJson(understood.origin(), understood.bytes())
                    .axis();
        }
        return axis;
    }

    public DataFile understood() {
        return understood;
    }

    public Notes notes() {
        return notes;
    }

    public synchronized Tissue tissue() {
        if (tissue == null) {
            tissue = TextFiles.withinMemory(
                    understood.origin(), () -> TissueFiles.fromJson(understood.origin(), understood.bytes()));
        }
        return tissue;
    }

    public synchronized Phase phase(double timeScale, double strainScale) {
        return phases.computeIfAbsent(List.of(timeScale, strainScale), first -> {
            StrainHistory history = StrainHistory.fromJson(understood.origin(), understood.bytes());
            return Phase.table(
                    Arrays.stream(history.times()).map(time -> timeScale * time).toArray(),
                    Arrays.stream(history.strains())
                            .map(strain -> strainScale * strain)
                            .toArray());
        });
    }
}
