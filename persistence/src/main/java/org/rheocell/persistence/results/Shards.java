package org.rheocell.persistence.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Shard;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.StoreException;
import org.rheocell.persistence.directory.RunDirectory;
import org.slf4j.LoggerFactory;

/** Joins the shards of a run. It only reads them. */
public final class Shards {
    private final SortedMap<Integer, Path> parts = new TreeMap<>();
    private final RunPlan whole;

    /** Refuses all but one finished copy of each shard of one experiment, and names every fault at once. */
    public Shards(List<Path> paths) {
        Problems problems = new Problems();
        RunPlan first = null;
        List<String> versions = new ArrayList<>();
        for (Path path : paths) {
            try (RunDirectory directory = RunDirectory.read(path)) {
                RunPlan plan = directory.plan();
                first = first == null ? plan : first;
                versions.addAll(plan.versions());
                List<String> differences = new ArrayList<>(plan.in(Shard.WHOLE).differencesFrom(first.in(Shard.WHOLE)));
                if (plan.shard().count() != first.shard().count()) {
                    differences.add("--shard: " + first.shard() + " there, " + plan.shard() + " here");
                }
                if (!differences.isEmpty()) {
                    problems.add(path + " is a shard of a different experiment than " + paths.get(0) + " ("
                            + String.join("; ", differences) + "); leave it out");
                    continue;
                }
                Path twin = parts.put(plan.shard().index(), path);
                if (twin != null) {
                    problems.add(twin + " and " + path + " are both shard " + plan.shard() + "; give it once");
                }
                if (!Results.read(directory).isComplete()) {
                    problems.add(path + ", shard " + plan.shard() + ", is unfinished; finish it with: rheocell resume "
                            + RunFiles.forShell(path));
                }
            }
        }
        int count = Objects.requireNonNull(first).shard().count();
        IntStream.rangeClosed(1, count)
                .filter(index -> !parts.containsKey(index))
                .forEach(index -> problems.add("shard " + new Shard(index, count)
                        + " is missing; run it with --shard, and name its directory too"));
        problems.throwIfAny();
        whole = first.in(Shard.WHOLE).computedBy(versions);
    }

    /** Creates the joined run, or completes one that was interrupted. The caller closes it. */
    public RunDirectory mergeInto(Path out) {
        for (Path part : parts.values()) {
            if (resolved(out).startsWith(resolved(part))) {
                throw new BadInputException("--out: " + out + " lies in the shard " + part
                        + ", which must stay as it is; name a new directory");
            }
        }
        RunDirectory merged = RunDirectory.start(out, whole);
        try {
            merged.mend().forEach(LoggerFactory.getLogger(Shards.class)::warn);
            Results present = Results.read(merged);
            merged.beginWriting();
            for (Path part : parts.values()) {
                try (RunDirectory shard = RunDirectory.read(part)) {
                    shard.plan()
                            .replicates()
                            .filter(id -> !present.hasEnded(id))
                            .forEach(id ->
                                    merged.journal().replace(id, shard.journal().raw(id)));
                }
            }
            return merged;
        } catch (RuntimeException e) {
            merged.close();
            throw e;
        }
    }

    private static Path resolved(Path path) {
        try {
            return path.toFile().getCanonicalFile().toPath();
        } catch (IOException e) {
            throw StoreException.unwritable(path, e);
        }
    }
}
