package org.rheocell.persistence.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.config.ReplicateId;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.Sql;
import org.rheocell.persistence.StoreException;
import org.rheocell.persistence.events.RawEvent;

class JournalTest {
    private static final ReplicateId ID = new ReplicateId(0, 0);

    @TempDir
    Path folder;

    /** A bound on the pages makes SQLite roll back by itself, as a full disk does. */
    @Test
    void aFullDiskLeavesNoHalfOfACheckpoint() throws SQLException {
        Path file = folder.resolve(RunFiles.JOURNAL);
        SqliteFile.create(file);
        try (Connection connection = SqliteFile.connect(file, "")) {
            Sql.query(connection, "PRAGMA max_page_count = 12");
            for (int attempt = 0; attempt < 3; attempt++) {
                assertThatThrownBy(() -> RawEvent.append(
                                connection,
                                ID.toString(),
                                List.of(
                                        new RawEvent(1, "sampled/1", new byte[10]),
                                        new RawEvent(2, "checkpoint/1", new byte[200_000]))))
                        .hasMessageContaining("full");
                assertThat(RawEvent.lastSequence(connection, ID.toString())).isZero();
            }
            RawEvent.append(connection, ID.toString(), List.of(new RawEvent(1, "sampled/1", new byte[10])));
        }
        try (Journal journal = new Journal(SqliteFile.open(file))) {
            assertThat(journal.raw(ID)).hasSize(1);
        }
    }

    /** Java on Windows gives this URI for \\server\share\run. Elsewhere, two slashes at a path's start mean one. */
    @Test
    void aShareIsNoAuthority() throws SQLException {
        assertThat(SqliteFile.url(URI.create("file://server/share/a%20b/journal.db"), ""))
                .startsWith("jdbc:sqlite:file:////server/share/a%20b/journal.db?");
        URI share =
                URI.create("file:/" + folder.resolve(RunFiles.JOURNAL).toUri().getRawPath());
        assertThat(share.getAuthority()).isNotNull();
        try (Connection connection = new org.sqlite.JDBC().connect(SqliteFile.url(share, ""), new Properties())) {
            assertThat(Sql.query(connection, "PRAGMA user_version")).isEqualTo("0");
        }
        assertThatThrownBy(() -> new org.sqlite.JDBC().connect("jdbc:sqlite:" + share, new Properties()))
                .isInstanceOfSatisfying(
                        SQLException.class,
                        refusal ->
                                assertThat(StoreException.of(folder, refusal)).hasMessageNotContaining("damaged"));
    }
}
