package org.rheocell.persistence.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.persistence.Sql;
import org.rheocell.persistence.events.RawEvent;

/** SQLite writes the logs, and a copy of them stands for what a kill leaves. */
class WriteAheadLogTest {
    private static final int HEADER = 32;
    private static final int FRAME = 24 + RowScanner.PAGE;

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private Connection writer;
    private int commits;

    @BeforeEach
    void open() throws SQLException {
        SqliteFile.create(folder.resolve("live.db"));
        writer = SqliteFile.connect(folder.resolve("live.db"), "");
        Sql.query(writer, "PRAGMA journal_mode = WAL");
    }

    @AfterEach
    void close() throws SQLException {
        writer.close();
    }

    private void commit(int count) throws SQLException {
        for (int k = 0; k < count; k++) {
            byte[] payload = new byte[6000];
            random.nextBytes(payload);
            RawEvent.append(writer, "p0-r0", List.of(new RawEvent(++commits, "sampled/2", payload)));
        }
    }

    /** @param reused whether frames of an earlier salt follow */
    private void write(boolean reused) throws SQLException {
        if (reused) {
            commit(8);
            Sql.query(writer, "PRAGMA wal_checkpoint(RESTART)");
        }
        commit(3);
    }

    private byte[] live(String end) throws IOException {
        return Files.readAllBytes(folder.resolve("live.db" + end));
    }

    /** Where the frames of the present salt end. */
    private static int end(byte[] log) {
        ByteBuffer bytes = ByteBuffer.wrap(log);
        int at = HEADER;
        while (at < log.length && bytes.getLong(at + 8) == bytes.getLong(16)) {
            at += FRAME;
        }
        return at;
    }

    private Optional<String> damage(byte[] log, byte[] index) throws IOException {
        Files.write(folder.resolve("copy.db-wal"), log);
        Files.write(folder.resolve("copy.db-shm"), index);
        return WriteAheadLog.damage(folder.resolve("copy.db"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aKillAtAnyByteOfATransactionIsNoDamage(boolean reused) throws Exception {
        write(reused);
        byte[] before = live("-wal");
        byte[] index = live("-shm");
        commit(1);
        byte[] after = live("-wal");
        for (int at = end(before); at <= end(after); at += FRAME / 10) {
            byte[] torn = Arrays.copyOf(before, Math.max(before.length, at));
            System.arraycopy(after, 0, torn, 0, at);
            assertThat(damage(torn, index)).as("byte " + at).isEmpty();
            assertThat(damage(torn, new byte[0])).as("byte " + at).isEmpty();
        }
        assertThat(damage(after, live("-shm"))).isEmpty();
    }

    /** They have the present salt, and lie behind a later and shorter transaction. */
    @Test
    void framesOfAnAbandonedTransactionAreNoDamage() throws Exception {
        commit(1);
        Sql.execute(writer, "PRAGMA cache_size = 5");
        Sql.execute(writer, "BEGIN");
        Sql.execute(writer, "INSERT INTO event_tag VALUES (1, zeroblob(200000))");
        Sql.execute(writer, "ROLLBACK");
        int length = live("-wal").length;
        commit(1);
        assertThat(live("-wal")).hasSize(length);
        assertThat(damage(live("-wal"), live("-shm"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFlippedBitOrAZeroedBlockShows(boolean reused) throws Exception {
        write(reused);
        byte[] log = live("-wal");
        byte[] index = live("-shm");
        int end = end(log);
        for (int at = 0; at < end; at += at < 64 ? 3 : 1531) {
            for (int block : new int[] {0, 512, 4096}) {
                byte[] damaged = log.clone();
                damaged[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
                if (block > 0) {
                    Arrays.fill(damaged, at / block * block, Math.min(end, (at / block + 1) * block), (byte) 0);
                }
                boolean changed = !Arrays.equals(damaged, log);
                assertThat(damage(damaged, index).isPresent()).as("byte " + at).isEqualTo(changed);
                // Without the index, the very last frames could have been torn by a kill.
                if (at < end - 3 * FRAME) {
                    assertThat(damage(damaged, new byte[0]).isPresent()).isEqualTo(changed);
                }
            }
        }
    }

    @Test
    void saysHowMuchIsLost() throws Exception {
        write(false);
        byte[] log = live("-wal");
        assertThat(damage(Arrays.copyOf(log, log.length - 1), live("-shm"))).isPresent();
        assertThat(damage(new byte[0], live("-shm"))).isPresent();
        log[log.length - 1] ^= 1;
        assertThat(damage(log, new byte[0])).contains("copy.db-wal has lost the last checkpoint or more");
        log[HEADER + 100] ^= 1;
        assertThat(damage(log, new byte[0])).contains("copy.db-wal has lost the last 3 checkpoints or more");
    }
}
