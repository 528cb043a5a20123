package org.rheocell.persistence.directory;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.rheocell.analysis.Csv;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.calibration.Calibration;
import org.rheocell.analysis.calibration.CalibrationResult;
import org.rheocell.config.calibration.VariedKey;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.text.Json;
import org.rheocell.formats.text.Numbers;
import org.rheocell.formats.text.TextFiles;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.migration.EarlyRuns;

/** A calibration's directory, locked for writing. Each round is a run of its own in it, and all other files follow from those. */
public final class CalibrationDirectory implements AutoCloseable {
    public static final String ESTIMATES = "calibration.csv";
    public static final String BANDS = "fit.csv";
    public static final String DRAWS = "draws.csv";
    static final String MANIFEST = "calibration.json";

    private static final String FORMAT = "rheocell-calibration/1";

    private final Path path;
    private final List<VariedKey> keys;
    private final RunLock lock;

    private CalibrationDirectory(Path path, List<VariedKey> keys, RunLock lock) {
        this.path = path;
        this.keys = keys;
        this.lock = lock;
    }

    /** Creates it, or opens it if it has the same ranges. */
    public static CalibrationDirectory open(Path path, List<VariedKey> keys) {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new BadInputException(path + " is a file; name a directory with --out");
        }
        CalibrationDirectory directory = new CalibrationDirectory(path, keys, RunLock.acquire(path));
        try {
            directory.admit();
            return directory;
        } catch (RuntimeException e) {
            directory.close();
            throw e;
        }
    }

    private void admit() {
        Path manifest = path.resolve(MANIFEST);
        if (Files.exists(manifest)) {
            JsonNode stored = Json.parse(
                    manifest.toString(), TextFiles.decode(TextFiles.readBytes(manifest, FileLimits.DATA_BYTES)));
            Json.requireFormat(manifest.toString(), stored, FORMAT);
            if (!stored.path("vary").equals(manifest().path("vary"))) {
                throw new BadInputException(path + " holds a calibration with"
                        + stored.path("vary")
                                .valueStream()
                                .map(range -> " --vary " + range.asText())
                                .collect(Collectors.joining())
                        + "; repeat those to go on, or choose another --out");
            }
            return;
        }
        for (String name : List.of(RunFiles.MANIFEST, ESTIMATES, BANDS, DRAWS, "report.html")) {
            if (Files.exists(path.resolve(name))) {
                throw new BadInputException(
                        path + " holds no calibration, and its " + name + " is in the way; choose another --out");
            }
        }
        AtomicFiles.writeText(manifest, Json.pretty(manifest()));
    }

    private ObjectNode manifest() {
        ObjectNode manifest = Json.object().put("format", FORMAT);
        keys.stream().map(VariedKey::toString).forEach(manifest.putArray("vary")::add);
        return manifest;
    }

    /** An experiment with the defaults that held when the calibration in that directory, if any, was begun. */
    public static Experiment withItsDefaults(Path path, Experiment experiment) {
        return firstRound(path)
                .map(first -> EarlyRuns.withDefaultsOf(first, experiment))
                .orElse(experiment);
    }

    /** A calibration goes on with the data that it began with. */
    public static boolean comparesCellStatistics(Path path) {
        return firstRound(path).map(EarlyRuns::comparesCellStatistics).orElse(true);
    }

    private static Optional<RunPlan> firstRound(Path path) {
        return Optional.of(round(path, 1))
                .filter(first -> Files.exists(first.resolve(RunFiles.MANIFEST)))
                .map(Manifest::read);
    }

    private static Path round(Path path, int number) {
        return path.resolve("round-" + number);
    }

    /** Rounds count from 1. */
    public Path round(int number) {
        return round(path, number);
    }

    /** The experiment of the calibration's next round, which is the stored one if that has begun. */
    public Experiment nextRound(int number, Calibration calibration) {
        if (!Files.exists(round(number).resolve(RunFiles.MANIFEST))) {
            return calibration.nextRound();
        }
        Experiment stored = Manifest.read(round(number)).experiment();
        Experiment wanted = calibration.nextRoundLike(stored);
        List<String> differences = wanted.differencesFrom(stored).stream()
                .map(line -> line.startsWith("ensemble.seed") ? "ensemble.seed: another" : line)
                .toList();
        if (!differences.isEmpty()) {
            throw new BadInputException(
                    path + " holds the calibration of a different experiment:\n  " + String.join("\n  ", differences)
                            + "\nChoose another --out, or repeat the earlier command to go on with that one.");
        }
        return wanted;
    }

    /** The verdict comes last, and so marks a finished calibration. */
    public void write(CalibrationResult result) {
        AtomicFiles.writeCsv(path.resolve(ESTIMATES), csv -> {
            csv.texts(List.of("key", "value", "low", "high", "determined")).endRow();
            result.estimates()
                    .forEach(one -> csv.text(one.key().name())
                            .numbers(one.value(), one.low(), one.high(), one.isDetermined() ? 1 : 0)
                            .endRow());
        });
        AtomicFiles.writeCsv(path.resolve(BANDS), csv -> {
            csv.texts(List.of("phase", "quantity", "t", "measured", "fitted", "low", "high"))
                    .endRow();
            result.bands().forEach(band -> writeBand(csv, band));
        });
        AtomicFiles.writeCsv(path.resolve(DRAWS), csv -> {
            csv.texts(keys.stream().map(VariedKey::name).toList()).endRow();
            result.draws().forEach(draw -> csv.numbers(draw).endRow());
        });
        ObjectNode manifest = manifest()
                .put("fits", result.fits())
                .put("probability", result.probability())
                .put("verdict", result.verdict());
        result.doubts().forEach(manifest.putArray("doubts")::add);
        AtomicFiles.writeText(path.resolve(MANIFEST), Json.pretty(manifest));
    }

    private static void writeBand(Csv csv, CalibrationResult.Band band) {
        for (int k = 0; k < band.times().length; k++) {
            Estimate fitted = band.fitted().get(k);
            csv.number(band.series().stage().index())
                    .text(band.series().column())
                    .numbers(
                            Double.parseDouble(Numbers.brief(band.times()[k], 12)),
                            band.measured()[k],
                            fitted.value(),
                            fitted.value() - fitted.error(),
                            fitted.value() + fitted.error())
                    .endRow();
        }
    }

    @Override
    public void close() {
        lock.close();
    }
}
