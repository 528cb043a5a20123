package org.rheocell.persistence.journal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.Sql;
import org.rheocell.persistence.StoreException;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.events.EventCodec;
import org.rheocell.persistence.events.RawEvent;
import org.rheocell.persistence.events.StoredEvent;

/**
 * A run's events. Tissue actors write them through Akka Persistence; this class reads and copies them without an
 * actor system.
 */
public final class Journal implements AutoCloseable {

    /** An event and its number among its tissue's. */
    public record Entry(long sequence, StoredEvent stored) {
        public TissueEvent event() {
            return stored.event();
        }
    }

    private final SqliteFile store;

    public Journal(SqliteFile store) {
        this.store = store;
    }

    /** Checks all that the events' own checksums do not cover. */
    public void verify(RunPlan plan) {
        store.call(open -> {
            IntegrityCheck.ofContent(file(), open);
            return true;
        });
        Set<String> strangers = new HashSet<>(tissues());
        plan.replicates().forEach(id -> strangers.remove(id.toString()));
        if (!strangers.isEmpty()) {
            throw StoreException.damaged(file(), "it has events of a replicate that the run does not have");
        }
    }

    public void beginWriting() {
        store.beginWriting();
    }

    public Path file() {
        return store.file;
    }

    /** The settings that point Akka Persistence at this journal. */
    public Config akkaSettings() {
        return ConfigFactory.parseMap(Map.of(
                        "jdbc-journal.slick.profile", "slick.jdbc.SQLiteProfile$",
                        "jdbc-journal.slick.db.driver", "org.sqlite.JDBC",
                        "jdbc-journal.slick.db.url", SqliteFile.url(file(), "&transaction_mode=IMMEDIATE")))
                .withFallback(ConfigFactory.parseResources(Journal.class, "journal.conf"));
    }

    /** Hands over a tissue's events after the given sequence number, in order. */
    public void read(ReplicateId id, long after, Consumer<Entry> reader) {
        select(id, after, raw -> reader.accept(new Entry(raw.sequence(), decode(id, raw))));
    }

    /** One that {@link #read} has handed over, and that is no checkpoint. */
    public TissueEvent event(ReplicateId id, long sequence) {
        List<RawEvent> found = new ArrayList<>();
        store.call(open -> {
            RawEvent.select(open, id.toString(), sequence - 1, sequence, found::add);
            return true;
        });
        if (found.isEmpty()) {
            throw StoreException.damaged(file(), "an event of " + id + " has gone missing");
        }
        return decode(id, found.get(0)).event();
    }

    public List<RawEvent> raw(ReplicateId id) {
        List<RawEvent> events = new ArrayList<>();
        select(id, 0, events::add);
        return events;
    }

    private void select(ReplicateId id, long after, Consumer<RawEvent> reader) {
        store.call(open -> {
            RawEvent.select(open, id.toString(), after, reader);
            return true;
        });
    }

    public long lastSequence(ReplicateId id) {
        return store.call(open -> RawEvent.lastSequence(open, id.toString()));
    }

    public void append(ReplicateId id, List<RawEvent> events) {
        store.call(open -> {
            RawEvent.append(open, id.toString(), events);
            return true;
        });
    }

    /** Puts a whole history in the place of a tissue's own, which may have been cut into other checkpoints. */
    public void replace(ReplicateId id, List<RawEvent> events) {
        store.call(open -> Sql.execute(open, "DELETE FROM event_journal WHERE persistence_id = ?", id.toString()));
        append(id, events);
    }

    private StoredEvent decode(ReplicateId id, RawEvent raw) {
        try {
            StoredEvent stored = EventCodec.decode(raw.manifest(), raw.payload());
            StoredEvent.Place place = stored.place();
            if (place != null && (!place.id().equals(id) || place.sequence() != raw.sequence())) {
                throw StoreException.damaged(file(), "an event of " + place.id() + " is out of its place");
            }
            return stored;
        } catch (EventCodec.NewerFormatException e) {
            throw newer(file(), e);
        } catch (IOException e) {
            throw StoreException.damaged(file(), StoreException.describe(e));
        }
    }

    static BadInputException newer(Path file, EventCodec.NewerFormatException e) {
        return RunFiles.newer(file, String.valueOf(e.getMessage()), String.join(", ", EventCodec.kinds()));
    }

    /** The names under which it has events. */
    private List<String> tissues() {
        return store.call(open -> Sql.execute(open, "SELECT DISTINCT persistence_id FROM event_journal")).stream()
                .map(row -> row.get(0))
                .toList();
    }

    @Override
    public void close() {
        store.close();
    }
}
