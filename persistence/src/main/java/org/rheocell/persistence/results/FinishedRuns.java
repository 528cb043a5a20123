package org.rheocell.persistence.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.inputs.EarlierRun;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Shard;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.journal.Journal;
import org.rheocell.persistence.journal.SqliteFile;

/** Opens a run for {@code tissue.from}. It only reads it. */
public final class FinishedRuns {
    private FinishedRuns() {}

    public static EarlierRun open(Path path) {
        try (RunDirectory directory = RunDirectory.read(path)) {
            Results results = Results.read(directory);
            RunPlan plan = directory.plan();
            if (!plan.shard().equals(Shard.WHOLE)) {
                throw new BadInputException(
                        path + " is only shard " + plan.shard() + "; merge the shards, and name the result");
            }
            results.requireFinal();
            List<EarlierRun.Ends> points = plan.setups().stream()
                    .map(point -> point.ends(plan.replicates(point.index())
                            .map(id -> Optional.of(id)
                                    .filter(sound -> !results.failures().containsKey(sound))
                                    .map(sound -> DataFile.digest(lastTissue(directory.journal(), sound))))
                            .toList()))
                    .toList();
            return EarlierRun.of(path, points, id -> {
                try (Journal journal = new Journal(SqliteFile.open(path.resolve(RunFiles.JOURNAL)))) {
                    return lastTissue(journal, id);
                }
            });
        }
    }

    private static byte[] lastTissue(Journal journal, ReplicateId id) {
        AtomicReference<TissueEvent.TissueSaved> last = new AtomicReference<>();
        journal.read(id, 0, entry -> {
            if (entry.event() instanceof TissueEvent.TissueSaved saved) {
                last.set(saved);
            }
        });
        return Objects.requireNonNull(last.get()).inflate();
    }
}
