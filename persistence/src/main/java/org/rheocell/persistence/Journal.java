package org.rheocell.persistence;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.function.Consumer;
import org.rheocell.config.ReplicateId;

/**
 * A run's SQLite journal. Tissue actors write to it through Akka Persistence; this class sets it up, and reads it
 * without an actor system.
 */
public final class Journal implements AutoCloseable {
    public static final String FILE = "journal.db";

    private static final int VERSION = 1;
    private static final String OPTIONS = "?busy_timeout=60000&synchronous=FULL";

    /** WAL needs memory shared through the file, which only a local file system gives. Others get a rollback journal. */
    private static final Set<String> LOCAL_FILE_SYSTEMS =
            Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "tmpfs", "overlay", "apfs", "hfs");

    /** An event and its number among its tissue's. */
    public record Entry(long sequence, TissueEvent event) {}

    private final Path file;
    private Connection connection;
    private boolean writing;

    private Journal(Path file, Connection connection) {
        this.file = file;
        this.connection = connection;
    }

    /** In one transaction, so an interrupted attempt can simply be repeated. */
    static void create(Path file) {
        try (Connection connection = connect(file, "");
                Statement statement = connection.createStatement()) {
            if (!query(connection, "PRAGMA user_version").equals("0")) {
                if (query(connection, "SELECT count(*) FROM event_journal").equals("0")) {
                    return;
                }
                throw StoreException.damaged(file.resolveSibling(Manifest.FILE), "it is missing");
            }
            connection.setAutoCommit(false);
            runScript(statement, "sqlite.sql");
            statement.execute("PRAGMA user_version = " + VERSION);
            connection.commit();
        } catch (SQLException e) {
            throw StoreException.of(file, e);
        }
    }

    static void runScript(Statement statement, String resource) throws SQLException {
        try (InputStream in = Objects.requireNonNull(Journal.class.getResourceAsStream(resource))) {
            for (String sql : new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n\n", -1)) {
                statement.execute(sql);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Opens it read-only, so that a damaged file stays as it is. */
    static Journal open(Path file) {
        if (!Files.exists(file)) {
            throw StoreException.damaged(file, "it is missing");
        }
        try {
            try {
                return checked(file, connect(file, "&open_mode=1"));
            } catch (SQLException e) {
                // After a kill in mid-commit, SQLite must roll back before anyone can read.
                if (!Files.exists(file.resolveSibling(FILE + "-journal"))) {
                    throw e;
                }
                return checked(file, connect(file, ""));
            }
        } catch (SQLException e) {
            throw StoreException.of(file, e);
        }
    }

    private static Journal checked(Path file, Connection connection) throws SQLException {
        try {
            int version = Integer.parseInt(query(connection, "PRAGMA user_version"));
            if (version > VERSION) {
                throw Manifest.newer(file, "journal/" + version, "journal/" + VERSION);
            }
            if (version < 1) {
                throw StoreException.damaged(file, "it holds no journal");
            }
            return new Journal(file, connection);
        } catch (SQLException | RuntimeException e) {
            connection.close();
            throw e;
        }
    }

    /** Checks SQLite's own structures. The events have checksums of their own. */
    public synchronized void verify() {
        try {
            String verdict = query(connection, "PRAGMA integrity_check(1)");
            if (!verdict.equals("ok")) {
                throw StoreException.damaged(file, verdict.replaceAll("\\s+", " "));
            }
        } catch (SQLException e) {
            throw StoreException.of(file, e);
        }
    }

    synchronized void beginWriting() {
        try {
            connection.close();
            connection = connect(file, "");
            query(connection, "PRAGMA journal_mode = " + (isLocal(file) ? "WAL" : "DELETE"));
            writing = true;
        } catch (SQLException e) {
            throw StoreException.of(file, e);
        }
    }

    private static boolean isLocal(Path file) {
        try {
            return LOCAL_FILE_SYSTEMS.contains(Files.getFileStore(file).type());
        } catch (IOException unknown) {
            return false;
        }
    }

    public Path file() {
        return file;
    }

    /** The settings that point Akka Persistence at this journal. */
    public Config akkaSettings() {
        return ConfigFactory.parseMap(Map.of(
                        "jdbc-journal.slick.profile", "slick.jdbc.SQLiteProfile$",
                        "jdbc-journal.slick.db.driver", "org.sqlite.JDBC",
                        "jdbc-journal.slick.db.url", url(file, "&transaction_mode=IMMEDIATE")))
                .withFallback(ConfigFactory.parseResources(Journal.class, "journal.conf"));
    }

    /** Hands over a tissue's events after the given sequence number, in order. */
    public synchronized void read(ReplicateId id, long after, Consumer<Entry> reader) {
        try {
            RawEvent.select(
                    connection,
                    id.toString(),
                    after,
                    raw -> reader.accept(new Entry(raw.sequence(), decode(raw.manifest(), raw.payload()))));
        } catch (SQLException e) {
            throw StoreException.of(file, e);
        }
    }

    List<RawEvent> raw(ReplicateId id) {
        List<RawEvent> events = new ArrayList<>();
        return call(open -> {
            RawEvent.select(open, id.toString(), 0, events::add);
            return events;
        });
    }

    long lastSequence(ReplicateId id) {
        return call(open -> RawEvent.lastSequence(open, id.toString()));
    }

    void append(ReplicateId id, List<RawEvent> events) {
        call(open -> {
            RawEvent.append(open, id.toString(), events);
            return true;
        });
    }

    /** Puts a whole history in the place of a tissue's own, which may have been cut into other checkpoints. */
    void replace(ReplicateId id, List<RawEvent> events) {
        call(open -> Database.execute(open, "DELETE FROM event_journal WHERE persistence_id = ?", id.toString()));
        append(id, events);
    }

    private synchronized <T> T call(Database.Work<T> work) {
        try {
            return work.on(connection);
        } catch (SQLException e) {
            throw StoreException.of(file, e);
        }
    }

    private TissueEvent decode(String manifest, byte[] payload) {
        if (EventCodec.isNewer(manifest)) {
            throw Manifest.newer(file, manifest, "version 1 of each event");
        }
        try {
            return EventCodec.decode(manifest, payload);
        } catch (IOException e) {
            throw StoreException.damaged(file, StoreException.describe(e));
        }
    }

    /** A writer folds the write-ahead log back in, so that a run at rest is one file that opens anywhere. */
    @Override
    public synchronized void close() {
        try (Connection closing = connection) {
            if (writing) {
                query(closing, "PRAGMA busy_timeout = 200");
                query(closing, "PRAGMA journal_mode = DELETE");
            }
        } catch (SQLException e) {
            // With a reader attached or a full disk, the log stays beside the journal, and nothing is lost.
        }
    }

    private static Connection connect(Path file, String options) throws SQLException {
        NativeLibrary.load(file.resolveSibling("."));
        return new org.sqlite.JDBC().connect(url(file, options), new Properties());
    }

    private static String url(Path file, String options) {
        return "jdbc:sqlite:" + file.toAbsolutePath().toUri() + OPTIONS + options;
    }

    static String query(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            return rows.next() ? String.valueOf(rows.getString(1)) : "";
        }
    }
}
