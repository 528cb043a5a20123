package org.rheocell.persistence.journal;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.Sql;
import org.rheocell.persistence.StoreException;

/** The file that holds a journal: its version, its soundness, and one connection to it. */
public final class SqliteFile implements AutoCloseable {
    /** Version 1 has the same tables, and only early events in them. */
    private static final int VERSION = 2;

    private static final String OPTIONS = "?busy_timeout=60000&synchronous=FULL";

    /** WAL needs memory shared through the file, which only a local file system gives. Others get a rollback journal. */
    private static final Set<String> LOCAL_FILE_SYSTEMS =
            Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "tmpfs", "overlay", "apfs", "hfs");

    final Path file;

    private Connection connection;

    private boolean writing;

    /** Where the private copy lies, if that is what is open. */
    private @Nullable Path scratch;

    private SqliteFile(Path file, Connection connection) {
        this.file = file;
        this.connection = connection;
    }

    /** In one transaction, so an interrupted attempt can simply be repeated. */
    public static void create(Path file) {
        try (Connection connection = connect(file, "");
                Statement statement = connection.createStatement()) {
            if (!Sql.query(connection, "PRAGMA user_version").equals("0")) {
                if (Sql.query(connection, "SELECT count(*) FROM event_journal").equals("0")) {
                    return;
                }
                throw StoreException.damaged(file.resolveSibling(RunFiles.MANIFEST), "it is missing");
            }
            Sql.inTransaction(connection, open -> {
                Sql.runScript(statement, "sqlite.sql");
                return statement.execute("PRAGMA user_version = " + VERSION);
            });
        } catch (SQLException e) {
            throw StoreException.of(file, e);
        }
    }

    /** Opens it read-only, so that a damaged file stays as it is. */
    public static SqliteFile open(Path file) {
        if (!Files.exists(file)) {
            throw StoreException.damaged(file, "it is missing");
        }
        for (Path part : parts(file)) {
            if (!Files.isReadable(part) && Files.exists(part)) {
                throw new BadInputException("cannot read " + part + ": permission denied. Ask its owner for access.");
            }
        }
        try {
            return checked(file, connect(file, "&open_mode=1"));
        } catch (SQLException e) {
            StoreException failure = StoreException.of(file, e);
            if (!failure.isResumable()) {
                throw failure;
            }
            return openAfterAKill(file, failure);
        }
    }

    /**
     * After a kill SQLite must write before anyone can read: a rollback, or the index of its log. Where it may not,
     * it does so in a private copy.
     */
    private static SqliteFile openAfterAKill(Path file, StoreException failure) {
        try {
            if (Files.isWritable(file) && Files.exists(file.resolveSibling(file.getFileName() + "-journal"))) {
                return checked(file, connect(file, ""));
            }
        } catch (SQLException e) {
            failure.addSuppressed(e);
        }
        long bytes =
                parts(file).stream().mapToLong(part -> part.toFile().length()).sum();
        Path scratch = Scratch.directory(file, "a copy of it", 2 * bytes, false);
        try {
            SqliteFile copy = checked(file, connect(copy(file, scratch), ""));
            copy.scratch = scratch;
            return copy;
        } catch (SQLException | RuntimeException e) {
            AtomicFiles.deleteDirectoryQuietly(scratch);
            throw e instanceof BadInputException newer ? newer : failure;
        }
    }

    /** The file, and the logs that are part of it after a kill. */
    static List<Path> parts(Path file) {
        return Stream.of("", "-wal", "-journal")
                .map(end -> file.resolveSibling(file.getFileName() + end))
                .toList();
    }

    static Path copy(Path file, Path directory) {
        parts(file).stream()
                .filter(Files::exists)
                .forEach(
                        part -> AtomicFiles.write(directory.resolve(part.getFileName()), out -> Files.copy(part, out)));
        return directory.resolve(file.getFileName());
    }

    private static SqliteFile checked(Path file, Connection connection) throws SQLException {
        try {
            int version = Integer.parseInt(Sql.query(connection, "PRAGMA user_version"));
            if (version > VERSION) {
                throw newerOrDamaged(file, "journal/" + version, "journal/" + VERSION);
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

    /** For a format's name that no checksum covers. */
    static BadInputException newerOrDamaged(Path file, String found, String known) {
        return new BadInputException(RunFiles.newer(file, found, known).getMessage()
                + " If no newer Rheocell has opened this run, the file is damaged, and this mends it:\n  "
                + StoreException.resumeCommand(file) + " --mend");
    }

    synchronized void beginWriting() {
        try {
            connection.close();
            connection = connect(file, "");
            Sql.query(connection, "PRAGMA journal_mode = " + (isLocal(file) ? "WAL" : "DELETE"));
            writing = true;
            // Earlier versions must refuse the events to come, and not take them for damage.
            if (!Sql.query(connection, "PRAGMA user_version").equals(Integer.toString(VERSION))) {
                Sql.execute(connection, "PRAGMA user_version = " + VERSION);
            }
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
        Optional.ofNullable(scratch).ifPresent(AtomicFiles::deleteDirectoryQuietly);
    }

    static Connection connect(Path file, String options) throws SQLException {
        NativeLibrary.load(file);
        return new org.sqlite.JDBC().connect(url(file, options), new Properties());
    }

    static String url(Path file, String options) {
        return url(file.toAbsolutePath().toUri(), options);
    }

    /** Java makes the server of a Windows share the URI's authority. SQLite allows none, and wants it in the path. */
    static String url(URI file, String options) {
        String server = file.getRawAuthority() == null ? "" : "//" + file.getRawAuthority();
        return "jdbc:sqlite:file://" + server + file.getRawPath() + OPTIONS + options;
    }
}
