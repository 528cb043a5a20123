package org.rheocell.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.Results;

/**
 * No reader gives anything else than the sound journal held. Mending keeps only what that held, and names each replicate
 * that has lost work. {@code -Dflips=N} sets how many bits {@link #anywhereInTheFile} tries in each journal.
 */
class DamagedJournalTest {
    private static final Path FORMATS = Path.of("../cli/src/test/resources/formats");
    private static final int PAGE = 4096;
    private static final int USER_VERSION_AT = 60;

    @TempDir
    Path folder;

    private Path source;
    private Path run;
    private Path journal;
    private byte[] sound;
    private List<String> content;

    /** @param anew whether to store it in this version's format first */
    private void begin(String fixture, boolean anew) throws IOException {
        run = folder.resolve("run");
        journal = run.resolve("journal.db");
        source = FORMATS.resolve(fixture);
        copy(source, run);
        content = read();
        if (anew) {
            mend(true);
        }
        sound = Files.readAllBytes(journal);
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }

    /** Every sample, saved tissue, checkpoint and end, by replicate. */
    private List<String> read() {
        List<String> all = new ArrayList<>();
        try (RunDirectory directory = RunDirectory.read(run)) {
            Results results = Results.read(directory);
            directory.plan().replicates().forEach(id -> {
                Arrays.stream(results.rows(id)).forEach(row -> all.add(id + " " + Arrays.toString(row)));
                directory.journal().read(id, 0, entry -> {
                    if (entry.event() instanceof TissueEvent.TissueSaved saved) {
                        all.add(id + " tissue " + saved.sample() + " " + DataFile.digest(saved.deflated()));
                    } else if (entry.event() instanceof TissueEvent.Checkpointed checkpoint) {
                        all.add(id + " checkpoint " + DataFile.digest(checkpoint.state()));
                    } else if (entry.stored().closes()) {
                        all.add(id + " " + entry.event());
                    }
                });
            });
        }
        return all.stream().sorted().toList();
    }

    private List<String> mend(boolean regardless) {
        try (RunDirectory directory = RunDirectory.resume(run)) {
            if (regardless) {
                directory.distrustJournal();
            }
            List<String> done = directory.mend();
            directory.journal().beginWriting();
            return done;
        } finally {
            AtomicFiles.deleteDirectoryQuietly(run.resolve("before-mending-1"));
        }
    }

    /** Returns what is left. */
    private List<String> assertNothingIsWrong(String damage, boolean mayBeRefused) {
        try {
            assertThat(read()).as("read with " + damage).isEqualTo(content);
        } catch (StoreException e) {
            assertThat(e).as(damage).hasMessageContainingAll("is damaged", "rheocell resume");
        } catch (BadInputException e) {
            assertThat(mayBeRefused).as(damage + ": " + e).isTrue();
        }
        List<String> said;
        try {
            said = mend(false);
        } catch (BadInputException e) {
            assertThat(mayBeRefused).as(damage + ": " + e).isTrue();
            assertThat(e).hasMessageEndingWith("rheocell resume " + run + " --mend");
            said = mend(true);
        }
        List<String> left = read();
        // A checkpoint that SQLite had deleted may take the place of a lost one.
        assertThat(left)
                .as("mended after " + damage)
                .allMatch(one -> content.contains(one) || one.contains("checkpoint"));
        for (String gone : content.stream().filter(one -> !left.contains(one)).toList()) {
            assertThat(String.join(" ", said))
                    .as(damage)
                    .containsPattern("computed again: [^(]*" + gone.split(" ", -1)[0] + " from");
        }
        return left;
    }

    private void flip(int at, int bit) throws IOException {
        byte[] bytes = sound.clone();
        bytes[at] ^= (byte) (1 << bit);
        restore(bytes);
    }

    private void restore(byte[] bytes) throws IOException {
        Files.deleteIfExists(run.resolve("journal.db-wal"));
        Files.deleteIfExists(run.resolve("journal.db-shm"));
        Files.write(journal, bytes);
        Path tissues = run.resolve("tissues");
        AtomicFiles.deleteDirectoryQuietly(tissues);
        if (Files.exists(source.resolve("tissues"))) {
            copy(source.resolve("tissues"), tissues);
        }
    }

    private void assertFlipGivesNothingWrong(int at, int bit) throws IOException {
        flip(at, bit);
        String damage = "bit " + bit + " of byte " + at;
        try {
            assertNothingIsWrong(damage, at / Integer.BYTES == USER_VERSION_AT / Integer.BYTES);
        } catch (RuntimeException e) {
            throw new AssertionError(damage, e);
        }
    }

    private List<List<String>> sql(String statement, Object... parameters) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + journal)) {
            return Sql.execute(connection, statement, parameters);
        }
    }

    /** They gave a replicate another's sample, broke the index, and made sampled/2 into sampled/3. */
    @ParameterizedTest
    @ValueSource(ints = {63602, 34401, 29662})
    void bitsThatDefeatedTheSecondRelease(int at) throws IOException {
        begin("run-2-turnover", false);
        flip(at, 0);
        assertThatThrownBy(this::read).hasMessageContaining("is damaged");
        assertThat(assertNothingIsWrong("byte " + at, false)).isEqualTo(content);
    }

    /** SQLite keeps its indexes in step with these changes, so they cannot give them away. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void inEveryField(boolean anew) throws Exception {
        begin("run-2-living", anew);
        Random random = new Random(1);
        List<List<String>> rows = sql("SELECT ordering FROM event_journal");
        for (List<String> column : sql("SELECT name, type FROM pragma_table_info('event_journal')")) {
            restore(sound);
            String row =
                    " WHERE ordering = " + rows.get(random.nextInt(rows.size())).get(0);
            String name = column.get(0);
            String update = "UPDATE event_journal SET " + name + " = ";
            if (column.get(1).matches("INTEGER|BOOLEAN")) {
                // These bits make no duplicate, which SQLite would refuse.
                long bit = name.equals("deleted") ? 1 : 1L << (4 + random.nextInt(20));
                sql(update + "coalesce((" + name + " | ?1) - (" + name + " & ?1), ?1)" + row, bit);
            } else {
                String hex = sql("SELECT hex(" + name + ") FROM event_journal" + row)
                        .get(0)
                        .get(0);
                byte[] bytes = HexFormat.of().parseHex(hex.isEmpty() ? "00" : hex);
                bytes[random.nextInt(bytes.length)] ^= (byte) (1 << (1 + random.nextInt(6)));
                Object value = column.get(1).equals("BLOB") ? bytes : new String(bytes, StandardCharsets.UTF_8);
                sql(update + "?" + row, value);
            }
            assertNothingIsWrong(name + row, false);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRowThatTheIndexTooGivesToAnotherReplicateGoesBack(boolean anew) throws Exception {
        begin("run-2-living", anew);
        for (String kind : List.of("sampled/2", "tissue/1")) {
            restore(sound);
            sql(
                    "UPDATE event_journal SET persistence_id = 'p0-r1', sequence_number = 5 WHERE ordering ="
                            + " (SELECT max(ordering) FROM event_journal WHERE persistence_id = 'p0-r0' AND event_ser_manifest = ?)",
                    kind);
            assertThatThrownBy(this::read).hasMessageContaining("is damaged");
            assertThat(assertNothingIsWrong(kind, false)).isEqualTo(content);
        }
    }

    /** With no witness left, what contradicts itself is computed again. */
    @Test
    void aForeignSampleNeverReplacesAnother() throws Exception {
        begin("run-2-turnover", false);
        sql("UPDATE event_journal SET writer = 'copy'");
        sql("UPDATE event_journal SET persistence_id = 'p0-r1' WHERE ordering = 30");
        assertThatThrownBy(this::read).hasMessageContaining("is damaged");
        assertThat(mend(false)).last().asString().contains("p0-r0 from its start", "p0-r1 from its start");
        assertThat(read()).isEmpty();
    }

    @Test
    void aDamagedVersionIsRefusedWithARemedyThatWorks() throws IOException {
        begin("run-2-table", false);
        flip(USER_VERSION_AT + 3, 1);
        assertThatThrownBy(() -> mend(false)).hasMessageContainingAll("journal/3", "newer", "--mend");
        assertFlipGivesNothingWrong(USER_VERSION_AT + 3, 1);
    }

    /** One row and one bit from a known kind, as damage would be, but its checksum bears the name out. */
    @ParameterizedTest
    @CsvSource({"0, event/3", "11, sampled/3"})
    void aNewerEventIsRefusedByNameAndNeverMendedAway(int at, String name) throws Exception {
        begin("run-2-table", true);
        byte[] payload = HexFormat.of()
                .parseHex(sql("SELECT hex(event_payload) FROM event_journal WHERE ordering = 1")
                        .get(0)
                        .get(0));
        payload[at] ^= 1;
        CRC32 crc = new CRC32();
        crc.update(payload, 0, payload.length - Integer.BYTES);
        ByteBuffer.wrap(payload).putInt(payload.length - Integer.BYTES, (int) crc.getValue());
        sql("UPDATE event_journal SET event_payload = ?, event_ser_manifest = 'sampled/3' WHERE ordering = 1", (Object)
                payload);
        byte[] newer = Files.readAllBytes(journal);
        assertThatThrownBy(this::read).hasMessageContainingAll(name, "newer");
        assertThatThrownBy(() -> mend(false)).hasMessageContainingAll(name, "newer");
        assertThatThrownBy(() -> mend(true)).hasMessageContainingAll(name, "newer");
        assertThat(journal).hasBinaryContent(newer);
    }

    /** Every byte of the header, and seeded bits of the rest, most of them in pages' headers and rows' first bytes. */
    @ParameterizedTest
    @CsvSource({"run-2-turnover, false", "run-2-living, false", "run-3-noise, false", "run-1, false"})
    @Tag("system")
    @Tag("long")
    void anywhereInTheFile(String fixture, boolean anew) throws IOException {
        begin(fixture, anew);
        Random random = new Random(2);
        ByteBuffer file = ByteBuffer.wrap(sound);
        Set<Integer> telling = new TreeSet<>();
        for (int page = PAGE; page < sound.length; page += PAGE) {
            boolean leaf = sound[page] == 13 || sound[page] == 10;
            int cells = leaf || sound[page] == 5 ? file.getChar(page + 3) : 0;
            int pointers = page + (leaf ? 8 : 12);
            IntStream.range(page, cells == 0 ? page + 4 : pointers + 2 * cells).forEach(telling::add);
            for (int cell = 0; cell < cells; cell++) {
                int start = page + file.getChar(pointers + 2 * cell);
                IntStream.range(start, Math.min(start + 90, page + PAGE)).forEach(telling::add);
            }
        }
        for (int at = 0; at < 100; at++) {
            assertFlipGivesNothingWrong(at, random.nextInt(Byte.SIZE));
        }
        List<Integer> structure = List.copyOf(telling);
        for (int k = Integer.getInteger("flips", 150); k > 0; k--) {
            int at = k % 4 == 0 ? random.nextInt(sound.length) : structure.get(random.nextInt(structure.size()));
            assertFlipGivesNothingWrong(at, random.nextInt(Byte.SIZE));
        }
    }

    /** The third release took some such blocks for one flipped bit. */
    @ParameterizedTest
    @CsvSource({"run-3-explant, 512", "run-3-wound, 4096", "run-2-turnover, 4096"})
    @Tag("system")
    void everyZeroedBlock(String fixture, int block) throws IOException {
        begin(fixture, false);
        for (int at = 0; at < sound.length; at += block) {
            byte[] bytes = sound.clone();
            Arrays.fill(bytes, at, at + block, (byte) 0);
            restore(bytes);
            assertNothingIsWrong("zeros from byte " + at, false);
        }
    }

    /** Heavier damage can change a checksum just as one bit would, so the checksum tells nothing but that it fails. */
    @Test
    void aPayloadThatIsOneBitFromSoundIsNotBelieved() throws Exception {
        begin("run-3-explant", false);
        String row = " WHERE persistence_id = 'p0-r1' AND event_ser_manifest = 'sampled/2'";
        byte[] payload = HexFormat.of()
                .parseHex(sql("SELECT hex(event_payload) FROM event_journal" + row)
                        .get(0)
                        .get(0));
        payload[payload.length / 2] ^= 1;
        sql("UPDATE event_journal SET event_payload = ?" + row, (Object) payload);
        // No older copy of the row stays in the file.
        sql("VACUUM");
        assertThat(mend(false))
                .last()
                .asString()
                .contains(
                        "computed again: p0-r1 from its start (", "go on from their checkpoints: p0-r0 from sample 5");
        assertThat(read())
                .isEqualTo(
                        content.stream().filter(one -> one.startsWith("p0-r0")).toList());
    }
}
