package org.rheocell.persistence;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.Set;

/** The file that holds a journal: its version, its soundness, and one connection to it. */
final class SqliteFile implements AutoCloseable {
    private static final int VERSION = 1;

    private static final String OPTIONS = "?busy_timeout=60000&synchronous=FULL";

    /** WAL needs memory shared through the file, which only a local file system gives. Others get a rollback journal. */
    private static final Set<String> LOCAL_FILE_SYSTEMS =
            Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "tmpfs", "overlay", "apfs", "hfs");

    final Path file;

    private Connection connection;

    private boolean writing;

    private SqliteFile(Path file, Connection connection) {
        this.file = file;
        this.connection = connection;
    }

    /** In one transaction, so an interrupted attempt can simply be repeated. */
    static void create(Path file) {
        try (Connection connection = connect(file, "");
                Statement statement = connection.createStatement()) {
            if (!Sql.query(connection, "PRAGMA user_version").equals("0")) {
                if (Sql.query(connection, "SELECT count(*) FROM event_journal").equals("0")) {
                    return;
                }
                throw StoreException.damaged(file.resolveSibling(Manifest.FILE), "it is missing");
            }
            connection.setAutoCommit(false);
            Sql.runScript(statement, "sqlite.sql");
            statement.execute("PRAGMA user_version = " + VERSION);
            connection.commit();
        } catch (SQLException e) {
            throw StoreException.of(file, e);
        }
    }

    /** Opens it read-only, so that a damaged file stays as it is. */
    static SqliteFile open(Path file) {
        if (!Files.exists(file)) {
            throw StoreException.damaged(file, "it is missing");
        }
        try {
            try {
                return checked(file, connect(file, "&open_mode=1"));
            } catch (SQLException e) {
                // After a kill in mid-commit, SQLite must roll back before anyone can read.
                if (!Files.exists(file.resolveSibling(file.getFileName() + "-journal"))) {
                    throw e;
                }
                return checked(file, connect(file, ""));
            }
        } catch (SQLException e) {
            throw StoreException.of(file, e);
        }
    }

    private static SqliteFile checked(Path file, Connection connection) throws SQLException {
        try {
            int version = Integer.parseInt(Sql.query(connection, "PRAGMA user_version"));
            if (version > VERSION) {
                throw Manifest.newer(file, "journal/" + version, "journal/" + VERSION);
            }
            if (version < 1) {
                throw StoreException.damaged(file, "it holds no journal");
            }
            return new SqliteFile(file, connection);
        } catch (SQLException | RuntimeException e) {
            connection.close();
            throw e;
        }
    }

    synchronized void verify() {
        try {
            String verdict = Sql.query(connection, "PRAGMA integrity_check(1)");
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
            Sql.query(connection, "PRAGMA journal_mode = " + (isLocal(file) ? "WAL" : "DELETE"));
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

    synchronized <T> T call(Sql.Work<T> work) {
        try {
            return work.on(connection);
        } catch (SQLException e) {
            throw StoreException.of(file, e);
        }
    }

    /** A writer folds the write-ahead log back in, so that a run at rest is one file that opens anywhere. */
    @Override
    public synchronized void close() {
        try (Connection closing = connection) {
            if (writing) {
                Sql.query(closing, "PRAGMA busy_timeout = 200");
                Sql.query(closing, "PRAGMA journal_mode = DELETE");
            }
        } catch (SQLException e) {
            // With a reader attached or a full disk, the log stays beside the journal, and nothing is lost.
        }
    }

    private static Connection connect(Path file, String options) throws SQLException {
        NativeLibrary.load(file.resolveSibling("."));
        return new org.sqlite.JDBC().connect(url(file, options), new Properties());
    }

    static String url(Path file, String options) {
        return "jdbc:sqlite:" + file.toAbsolutePath().toUri() + OPTIONS + options;
    }
}
