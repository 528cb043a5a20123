package org.rheocell.persistence.journal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import org.rheocell.persistence.Sql;
import org.rheocell.persistence.StoreException;
import org.rheocell.persistence.events.EventCodec;
import org.rheocell.persistence.events.EventSerializer;
import org.rheocell.persistence.events.RawEvent;

/** Looks for damage in all of a journal that no event's checksum covers. */
final class IntegrityCheck {
    private static final String SCHEMA = "SELECT type, name, tbl_name, sql FROM sqlite_schema";

    /** Akka would skip such a row, or fail on it. */
    private static final String ODD_ROW = "SELECT ordering FROM event_journal NOT INDEXED WHERE NOT (deleted IS 0"
            + " AND event_ser_id IS " + EventSerializer.IDENTIFIER + " AND adapter_manifest IS ''"
            + " AND meta_ser_id IS NULL AND meta_ser_manifest IS NULL AND meta_payload IS NULL"
            + " AND typeof(persistence_id) = 'text' AND typeof(writer) = 'text' AND typeof(event_ser_manifest) = 'text'"
            + " AND typeof(write_timestamp) = 'integer' AND typeof(event_payload) = 'blob'"
            + " AND typeof(sequence_number) = 'integer' AND sequence_number BETWEEN 1 AND 1 << 61 AND ordering < 1 << 61)";

    private static final String SHARED_WRITER = "SELECT writer FROM event_journal WHERE writer <> '" + RawEvent.COPIER
            + "' GROUP BY writer HAVING min(persistence_id) <> max(persistence_id)";

    private static final String LABELS =
            "SELECT event_ser_manifest, count(*), min(ordering) FROM event_journal GROUP BY 1";

    private static final int HEADER = 100;
    private static final int WRITE_VERSION_AT = 18;
    private static final int READ_VERSION_AT = 19;
    private static final int SCHEMA_FORMAT_AT = 44;
    private static final int ENCODING_AT = 56;

    private IntegrityCheck() {}

    /**
     * For the fields with which SQLite reads a file and then will not write it. No connection may be open: closing
     * any channel to a file drops the process's locks on it.
     */
    static void ofHeader(Path file) throws IOException {
        if (Files.exists(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER));
                int mode = header.limit() == HEADER ? header.get(WRITE_VERSION_AT) : 0;
                require(
                        (mode == 1 || mode == 2)
                                && header.get(READ_VERSION_AT) == mode
                                && header.getInt(SCHEMA_FORMAT_AT) == 4
                                && header.getInt(ENCODING_AT) == 1,
                        file,
                        "its header is not a journal's");
            }
        }
    }

    static void ofContent(Path file, Connection connection) throws SQLException {
        require(Sql.execute(connection, SCHEMA).containsAll(schema()), file, "its tables are not a journal's");
        String verdict = Sql.query(connection, "PRAGMA integrity_check(1)");
        require(verdict.equals("ok"), file, verdict.replaceAll("\\s+", " "));
        for (List<String> label : Sql.execute(connection, LABELS)) {
            if (!EventCodec.kinds().contains(String.valueOf(label.get(0)))) {
                throw unknown(file, connection, String.valueOf(label.get(0)), label.get(1), label.get(2));
            }
        }
        String odd = Sql.query(connection, ODD_ROW);
        require(odd.isEmpty(), file, "row " + odd + " has a value that no event has");
        require(Sql.query(connection, SHARED_WRITER).isEmpty(), file, "an event is among another replicate's");
    }

    private static List<List<String>> schema() throws SQLException {
        try (Connection memory = new org.sqlite.JDBC().connect("jdbc:sqlite::memory:", new Properties());
                Statement statement = memory.createStatement()) {
            Sql.runScript(statement, "sqlite.sql");
            return Sql.execute(memory, SCHEMA);
        }
    }

    /** A sound payload tells. Failing that, a label is taken at its word unless one flipped bit explains it. */
    private static RuntimeException unknown(Path file, Connection connection, String label, String count, String row)
            throws SQLException {
        try (PreparedStatement select = connection.prepareStatement(RawEvent.SELECT + " WHERE ordering = " + row);
                ResultSet found = select.executeQuery()) {
            if (found.next()) {
                EventCodec.decode(null, RawEvent.in(found).payload());
            }
        } catch (EventCodec.NewerFormatException e) {
            return Journal.newer(file, e);
        } catch (IOException e) {
            // The label is all that is left to go by.
        }
        boolean flipped = count.equals("1") && EventCodec.kinds().stream().anyMatch(kind -> isOneBitFrom(kind, label));
        return flipped || !label.matches("[a-z][a-z0-9-]*/\\d+")
                ? StoreException.damaged(file, "row " + row + " names no kind of event")
                : SqliteFile.newerOrDamaged(file, label, String.join(", ", EventCodec.kinds()));
    }

    private static boolean isOneBitFrom(String one, String other) {
        return one.length() == other.length()
                && IntStream.range(0, one.length())
                                .map(k -> Integer.bitCount(one.charAt(k) ^ other.charAt(k)))
                                .sum()
                        == 1;
    }

    private static void require(boolean sound, Path file, String otherwise) {
        if (!sound) {
            throw StoreException.damaged(file, otherwise);
        }
    }
}
