package org.rheocell.persistence.directory;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.analysis.rheometry.RheometryTables;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Shard;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.text.TextFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.StoreException;
import org.rheocell.persistence.journal.SqliteFile;
import org.rheocell.persistence.migration.EarlyRuns;
import org.slf4j.LoggerFactory;

/** Decides which plan a directory may be opened with, so that no results are overwritten or mixed. */
final class PlanCheck {
    private PlanCheck() {}

    static RunPlan same(Path path, RunPlan wanted) {
        RunPlan stored = Manifest.read(path);
        List<String> differences = wanted.with(EarlyRuns.withDefaultsOf(stored, wanted.experiment()))
                .differencesFrom(stored);
        if (!differences.isEmpty()) {
            throw new BadInputException(path + " holds a different experiment:\n  " + String.join("\n  ", differences)
                    + "\nChoose another --out, or continue that run with: rheocell resume "
                    + RunFiles.forShell(path)
                    + (differences.get(0).startsWith("ensemble.replicates") ? " [--replicates N]" : ""));
        }
        return stored.with(stored.experiment().withHarmlessSettingsOf(wanted.experiment()));
    }

    /** The manifest comes last, so a kill at any point leaves either a whole run, or one that can be made again. */
    static RunPlan create(Path path, RunPlan plan) {
        requireNoOrphans(path);
        requireNoCalibration(path, "choose another --out");
        for (String name : List.of(
                RunFiles.EXPERIMENT,
                RunFiles.REPLICATES,
                plan.study().summaryFile(),
                RunFiles.TISSUES,
                RheometryTables.STEADY,
                RheometryTables.FLOW_CURVES,
                RheometryTables.HARMONICS)) {
            if (Files.exists(path.resolve(name))) {
                throw new BadInputException(
                        path + " is no run directory, and its " + name + " would be overwritten; choose another --out");
            }
        }

        SqliteFile.create(path.resolve(RunFiles.JOURNAL));
        Manifest.write(path, plan);
        // Read back, so that a first run and a resumed one work from the very same description.
        return Manifest.read(path);
    }

    static void requireRun(Path path) {
        if (!Files.exists(path.resolve(RunFiles.MANIFEST))) {
            requireNoOrphans(path);
            requireNoCalibration(
                    path,
                    "to go on with it, repeat its 'rheocell calibrate' command. Its rounds, such as round-1, are runs");
            throw new BadInputException(path + (Files.exists(path) ? " holds no run" : " does not exist")
                    + "; name the directory that 'rheocell run' wrote, or start one with 'rheocell run EXPERIMENT'");
        }
    }

    private static void requireNoCalibration(Path path, String remedy) {
        if (Files.exists(path.resolve(CalibrationDirectory.MANIFEST))) {
            throw new BadInputException(path + " holds a calibration; " + remedy);
        }
    }

    private static void requireNoOrphans(Path path) {
        if (Files.exists(path.resolve(RunFiles.JOURNAL)) && Files.exists(path.resolve(RunFiles.EXPERIMENT))) {
            throw StoreException.damaged(path.resolve(RunFiles.MANIFEST), "it is missing");
        }
    }

    /** Whoever edits the copy expects the edit to count, and must not get the old experiment in silence. */
    static void requireUnedited(Path path, RunPlan stored) {
        Path copy = path.resolve(RunFiles.EXPERIMENT);
        if (!Files.exists(copy)) {
            return;
        }
        byte[] bytes = TextFiles.readBytes(copy, FileLimits.DATA_BYTES);
        byte[] written = Manifest.experimentText(path).getBytes(StandardCharsets.UTF_8);
        if (isCutShort(bytes, written)) {
            LoggerFactory.getLogger(PlanCheck.class)
                    .warn("{} is cut short, and is written again from {}", copy, RunFiles.MANIFEST);
            return;
        }
        List<String> differences;
        try {
            differences = Manifest.parse(path, copy.toString(), TextFiles.decode(bytes), List.of())
                    .differencesFrom(stored.experiment());
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + "\n" + copy
                    + " was edited or is damaged. Delete it, and resume writes it again as the run has it.");
        }
        if (!differences.isEmpty()) {
            throw new BadInputException(copy + " was edited, and differs from the stored run:\n  "
                    + String.join("\n  ", differences) + "\nUndo the edit or delete the file. Run a changed experiment"
                    + " with another --out; add replicates with --replicates N.");
        }
    }

    /** A crash can leave the start of a file, or zeros in the place of its end. */
    private static boolean isCutShort(byte[] bytes, byte[] written) {
        int same = Arrays.mismatch(bytes, written);
        return same >= 0 && IntStream.range(same, bytes.length).allMatch(k -> bytes[k] == 0);
    }

    /** Applies overrides that leave the stored results valid. */
    static RunPlan amended(Path path, RunPlan plan, List<String> overrides) {
        Experiment stored = plan.experiment();
        Experiment amended = Manifest.parse(path, path.toString(), plan.toYaml(), overrides);
        if (amended.replicates() < stored.replicates()) {
            throw new BadInputException("--replicates: " + path + " already has " + stored.replicates()
                    + " replicates, and an ensemble can only grow; give at least that many");
        }
        List<String> differences = amended.withSizeOf(stored).differencesFrom(stored);
        if (!differences.isEmpty()) {
            throw new BadInputException("--set would change the results in " + path + ":\n  "
                    + String.join("\n  ", differences) + "\nRun a changed experiment with another --out.");
        }
        if (!plan.shard().equals(Shard.WHOLE)
                && !amended.differencesFrom(stored).isEmpty()) {
            throw new BadInputException(path + " is shard " + plan.shard()
                    + " and cannot grow alone; merge the shards, and grow the result");
        }
        // Files that the overrides name again are the stored ones, and stay as they were read.
        return plan.with(stored.withSizeOf(amended).withHarmlessSettingsOf(amended));
    }
}
