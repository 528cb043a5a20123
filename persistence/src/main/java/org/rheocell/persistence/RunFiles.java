package org.rheocell.persistence;

import java.nio.file.Path;
import java.util.Locale;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Version;
import org.rheocell.formats.BadInputException;

/** The names of a run's files, and how messages speak of them. */
public final class RunFiles {
    public static final String MANIFEST = "run.json";
    public static final String JOURNAL = "journal.db";
    public static final String EXPERIMENT = "experiment.yaml";
    public static final String REPLICATES = "replicates.csv";
    public static final String AVALANCHES = "avalanches.csv";
    public static final String FAILURES = "failures.csv";
    public static final String TISSUES = "tissues";
    public static final String LOG = "run.log";

    private RunFiles() {}

    public static Path tissue(Path directory, RunPlan plan, ReplicateId id, int sample) {
        return directory.resolve(TISSUES).resolve(tissueName(plan, id, sample) + ".json");
    }

    /** A negative sample stands for the last valid state of a tissue that failed. */
    public static String tissueName(RunPlan plan, ReplicateId id, int sample) {
        int digits =
                Integer.toString(plan.procedure(id.point()).sampleCount() - 1).length();
        return id + "-" + (sample < 0 ? "failed" : String.format(Locale.ROOT, "s%0" + digits + "d", sample));
    }

    /** A path as it can be pasted into a shell. */
    public static String forShell(Path path) {
        String text = path.toString();
        return text.matches("[\\w@%+=:,./\\\\-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    public static BadInputException newer(Object file, String found, String known) {
        return new BadInputException(file + " is in the format " + found + ", from a newer Rheocell; this version ("
                + Version.current() + ") reads " + known + ". Upgrade Rheocell to open it.");
    }
}
