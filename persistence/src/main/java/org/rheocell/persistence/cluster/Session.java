package org.rheocell.persistence.cluster;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.Sql;
import org.rheocell.persistence.directory.Manifest;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.events.RawEvent;

/**
 * One coordinator's use of the shared database. The run directory stays the authority: tissues are copied out of its
 * journal before they start, and each checkpoint is copied back. A new session shares no row with an earlier one, so
 * a run can change between cluster and local machine at will.
 */
public final class Session {
    private final Database database;
    private final RunDirectory directory;
    private final String id;
    private boolean abandoned;

    private Session(Database database, RunDirectory directory, String id) {
        this.database = database;
        this.directory = directory;
        this.id = id;
    }

    /** Publishes the plan, and removes what earlier coordinators of this directory left. */
    public static Session open(Database database, RunDirectory directory) {
        String id = UUID.randomUUID().toString();
        String manifest = Manifest.toJson(directory.plan());
        String key = DataFile.digest(
                (directory.path().toAbsolutePath().normalize() + manifest).getBytes(StandardCharsets.UTF_8));
        return database.whileLocked(session -> {
            Sql.execute(session, "DELETE FROM rheocell_session WHERE directory = ?", key);
            Sql.execute(session, "INSERT INTO rheocell_session VALUES (?, ?, ?)", id, key, manifest);
            for (Map.Entry<String, Supplier<byte[]>> file :
                    directory.plan().experiment().files().entrySet()) {
                Sql.execute(
                        session,
                        "INSERT INTO rheocell_file VALUES (?, ?, ?)",
                        id,
                        file.getKey(),
                        file.getValue().get());
            }
            return new Session(database, directory, id);
        });
    }

    /** For workers. Empty once the session has ended. */
    public static Optional<RunPlan> plan(Database database, String id) {
        return database
                .call(session -> Sql.execute(session, "SELECT manifest FROM rheocell_session WHERE id = ?", id))
                .stream()
                .findFirst()
                .map(row ->
                        Manifest.fromJson(Path.of(RunFiles.MANIFEST), row.get(0), path -> file(database, id, path)));
    }

    /** One by one, as a worker needs few of the tissues of {@code tissue.from}. */
    private static DataFile file(Database database, String id, String path) {
        List<List<String>> rows = database.call(session -> Sql.execute(
                session,
                "SELECT encode(content, 'base64') FROM rheocell_file WHERE session = ? AND path = ?",
                id,
                path));
        return new DataFile(
                path,
                path.substring(path.lastIndexOf('/') + 1),
                Base64.getMimeDecoder().decode(rows.get(0).get(0)));
    }

    public String persistenceId(ReplicateId tissue) {
        return id + ":" + tissue;
    }

    public void send(ReplicateId tissue) {
        List<RawEvent> events = directory.journal().raw(tissue);
        if (!events.isEmpty()) {
            database.call(session -> {
                RawEvent.append(session, persistenceId(tissue), events);
                return true;
            });
        }
    }

    public void fetch(ReplicateId tissue) {
        long known = directory.journal().lastSequence(tissue);
        List<RawEvent> events = new ArrayList<>();
        boolean gained = database.call(session -> {
            RawEvent.select(session, persistenceId(tissue), known, events::add);
            return !events.isEmpty();
        });
        synchronized (this) {
            if (gained && !abandoned) {
                directory.journal().append(tissue, events);
            }
        }
    }

    /** From now on it writes nothing into the run, where a late copy would mix with the next session's events. */
    public synchronized void abandon() {
        abandoned = true;
    }

    public void end() {
        database.call(session -> Sql.execute(session, "DELETE FROM rheocell_session WHERE id = ?", id));
    }
}
