package org.rheocell.config.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.inputs.ParseOptions;
import org.rheocell.config.inputs.ParsedInput;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.keys.Settings;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.formats.Notes;
import org.rheocell.formats.table.MovieTable;
import org.rheocell.formats.text.Numbers;

/**
 * One use of a user's file.
 *
 * @param phase that of a table; 0 for a tissue
 */
public record Input(int phase, DataFile file, ParseOptions request) {
    static Optional<Input> of(ParseOptions.Kind kind, Settings settings, int phase) {
        return settings.find(fileKey(kind, phase)).map(file -> {
            Map<String, String> choices = choiceKeys(kind, phase).stream()
                    .filter(settings::has)
                    .collect(Collectors.toMap(key -> key.name().replaceFirst(".*\\.", ""), settings::shown));
            return new Input(phase, file, new ParseOptions(kind, choices));
        });
    }

    private static Key<DataFile> fileKey(ParseOptions.Kind kind, int phase) {
        return kind == ParseOptions.Kind.TISSUE ? Keys.TISSUE_FILE : PhaseKeys.FILE.at(phase);
    }

    /** The keys that choose a file's columns and its frame. */
    static List<Key<Object>> choiceKeys(ParseOptions.Kind kind, int phase) {
        return kind == ParseOptions.Kind.TISSUE
                ? List.of(Keys.X_COLUMN, Keys.Y_COLUMN, Keys.FRAME)
                : List.of(PhaseKeys.TIME_COLUMN.at(phase), PhaseKeys.STRAIN_COLUMN.at(phase), PhaseKeys.AXIS.at(phase));
    }

    public Key<DataFile> key() {
        return fileKey(request.kind(), phase);
    }

    public ParsedInput reading() {
        return file.reading(request);
    }

    /** A strain table that was measured from a movie. */
    public Optional<MovieTable> movie() {
        return MovieTable.read(file.origin(), file.bytes(), request.forStrain());
    }

    /** What was taken from the file, for the log; empty where there was nothing to guess. */
    public Optional<String> remark() {
        return Optional.of(reading().notes().remark())
                .filter(remark -> !remark.isEmpty())
                .map(this::named);
    }

    /** What a strain table's timeScale does to it, where all points have the same. */
    public Optional<String> timeScaleRemark(List<Point> points) {
        if (request.kind() != ParseOptions.Kind.STRAIN) {
            return Optional.empty();
        }
        Key<Double> key = PhaseKeys.TIME_SCALE.at(phase);
        Optional<Double> first = points.get(0).settings().find(key);
        return first.filter(scale -> points.stream()
                        .allMatch(point -> point.settings().find(key).equals(first)))
                .map(scale ->
                        key + ": the times of " + file + " are multiplied by " + Numbers.brief(scale) + ", so it lasts "
                                + Numbers.brief(reading().phase(scale, 1).duration()) + " in the model's unit");
    }

    public List<Finding> warnings(Settings settings) {
        Notes notes = reading().notes();
        return Stream.concat(
                        notes.warnings().stream(), isScaled(settings) ? Stream.empty() : notes.scaleWarnings().stream())
                .map(warning -> Code.INPUT_DOUBT.of(key(), named(warning)))
                .toList();
    }

    private boolean isScaled(Settings settings) {
        return request.kind() == ParseOptions.Kind.TISSUE
                ? settings.find(Keys.AREA).filter(Double.class::isInstance).isPresent()
                : settings.has(PhaseKeys.STRAIN_SCALE.at(phase));
    }

    private String named(String note) {
        return file.name() + ": " + note;
    }
}
