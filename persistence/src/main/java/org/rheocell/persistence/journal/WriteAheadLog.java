package org.rheocell.persistence.journal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Finds damage in the log that a kill leaves beside a journal, by <a href="https://www.sqlite.org/fileformat2.html">
 * SQLite's format</a>. SQLite takes the first frame that fails its checksum for the log's end, and says nothing. So it
 * is after a kill, which leaves an unfinished transaction or frames of an earlier salt. It is damage if a transaction
 * was committed beyond that frame.
 */
public final class WriteAheadLog {
    private static final int HEADER = 32;
    private static final int MAGIC = 0x377f0682;
    private static final int RESTARTS_AT = 12;
    private static final int SALT_AT = 16;
    private static final int CHECKSUM_AT = 24;

    private static final int FRAME_HEADER = 24;
    private static final int FRAME = FRAME_HEADER + RowScanner.PAGE;
    private static final int COMMIT_AT = 4;
    private static final int FRAME_SALT_AT = 8;
    private static final int FRAME_CHECKSUM_AT = 16;

    private static final int INDEX_HEADER = 48;
    private static final int INDEX_FRAMES_AT = 16;
    private static final int INDEX_SALT_AT = 32;

    private WriteAheadLog() {}

    /**
     * Call it while nothing writes, and before SQLite opens the journal: that builds the log's index anew, and closing
     * any channel to the index drops the process's locks on it.
     */
    public static Optional<String> damage(Path journal) {
        Path log = journal.resolveSibling(journal.getFileName() + "-wal");
        try (InputStream in = Files.exists(log) ? Files.newInputStream(log) : InputStream.nullInputStream()) {
            int lost = lostCommits(in, index(journal.resolveSibling(journal.getFileName() + "-shm")));
            return lost == 0
                    ? Optional.empty()
                    : Optional.of(log.getFileName() + " has lost the last "
                            + (lost == 1 ? "checkpoint" : lost + " checkpoints") + " or more");
        } catch (IOException unreadable) {
            // SQLite meets the same obstacle, and names it.
            return Optional.empty();
        }
    }

    private static int lostCommits(InputStream log, Optional<ByteBuffer> index) throws IOException {
        ByteBuffer header = ByteBuffer.wrap(log.readNBytes(HEADER));
        if (header.limit() < HEADER) {
            return index.map(WriteAheadLog::committedFrames).orElse(0) > 0 ? 1 : 0;
        }
        ByteOrder order = header.getInt(0) == MAGIC ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        long previous = header.getLong(CHECKSUM_AT);
        if ((header.getInt(0) & ~1) != MAGIC || checksum(0, header.slice(0, CHECKSUM_AT), order) != previous) {
            return log.read() < 0 ? 0 : 1;
        }
        long salt = header.getLong(SALT_AT);
        // Only where the file is used again can a kill leave a new frame's header before an old page.
        boolean mayBeTorn = header.getInt(RESTARTS_AT) != 0;
        int sound = 0;
        int lost = 0;
        ByteBuffer frame = ByteBuffer.allocate(FRAME);
        for (int k = 0; log.readNBytes(frame.array(), 0, FRAME) == FRAME; k++) {
            long sum = checksum(previous, frame.slice(0, FRAME_SALT_AT), order);
            sum = checksum(sum, frame.slice(FRAME_HEADER, RowScanner.PAGE), order);
            // Going on from the stored sum tests each frame by itself.
            previous = frame.getLong(FRAME_CHECKSUM_AT);
            boolean current = frame.getLong(FRAME_SALT_AT) == salt;
            if (current && sum == previous && sound == k) {
                sound++;
            } else if (current && frame.getInt(COMMIT_AT) != 0 && (sum == previous || !mayBeTorn)) {
                lost++;
            }
        }
        int committed = index.filter(found -> found.getLong(INDEX_SALT_AT) == salt)
                .map(WriteAheadLog::committedFrames)
                .orElse(0);
        return Math.max(lost, committed > sound ? 1 : 0);
    }

    /** The header of the log's index, which outlives a kill. It is there twice, and counts only if both agree. */
    private static Optional<ByteBuffer> index(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            ByteBuffer header = ByteBuffer.wrap(in.readNBytes(INDEX_HEADER));
            return Optional.of(ByteBuffer.wrap(in.readNBytes(INDEX_HEADER)))
                    .filter(copy -> copy.limit() == INDEX_HEADER && copy.equals(header));
        } catch (IOException none) {
            return Optional.empty();
        }
    }

    private static int committedFrames(ByteBuffer index) {
        return index.duplicate().order(ByteOrder.nativeOrder()).getInt(INDEX_FRAMES_AT);
    }

    /** Both of its halves, as they are stored. */
    private static long checksum(long previous, ByteBuffer bytes, ByteOrder order) {
        int first = (int) (previous >>> Integer.SIZE);
        int second = (int) previous;
        bytes.order(order);
        while (bytes.hasRemaining()) {
            first += bytes.getInt() + second;
            second += bytes.getInt() + first;
        }
        return ((long) first << Integer.SIZE) | Integer.toUnsignedLong(second);
    }
}
