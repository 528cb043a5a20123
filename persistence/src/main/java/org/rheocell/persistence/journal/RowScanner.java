package org.rheocell.persistence.journal;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.rheocell.persistence.events.Checksums;

/**
 * Finds a journal's rows in the bytes of its file, by <a href="https://www.sqlite.org/fileformat2.html">SQLite's
 * format</a>. SQLite itself reaches no row behind a damaged page, and its driver comes without the recovery extension.
 * A row counts if its payload's checksum holds.
 */
final class RowScanner implements AutoCloseable {
    /** SQLite's default, which every journal has. */
    static final int PAGE = 4096;

    private static final int TABLE_LEAF = 13;
    private static final int CELL_COUNT_AT = 3;
    private static final int CELL_POINTERS_AT = 8;
    private static final int MOST_LOCAL = PAGE - 35;
    private static final int LEAST_LOCAL = (PAGE - 12) * 32 / 255 - 23;
    private static final int OVERFLOW = PAGE - Integer.BYTES;
    /** A cell's size, its row's number and its header's size take at most this many bytes. */
    private static final int LONGEST_LEAD = 12;

    /** The serial types of the first two columns: NULL, which stands for the row's number, and 0. */
    private static final short SIGNATURE = 0x0008;

    private static final int COLUMNS = 13;
    private static final int TISSUE = 2;
    private static final int WRITER = 4;

    /**
     * Where a row is.
     *
     * @param listed whether its page points to it. If not, the page is damaged, or SQLite has moved or deleted the row.
     */
    record Cell(long position, boolean listed) {}

    record Row(Cell cell, long ordering, String tissue, String writer, byte[] payload) {}

    @FunctionalInterface
    interface Reader {
        void accept(Row row) throws IOException;
    }

    private final FileChannel channel;
    private final long pages;

    RowScanner(Path file) throws IOException {
        channel = FileChannel.open(file);
        pages = (channel.size() + PAGE - 1) / PAGE;
    }

    /** The first page holds the schema alone. */
    void scan(Reader reader) throws IOException {
        for (long number = 1; number < pages; number++) {
            ByteBuffer page = page(number);
            Set<Integer> listed = listedCells(page);
            Set<Integer> offsets = new TreeSet<>(listed);
            offsets.addAll(likelyCells(page));
            for (int offset : offsets) {
                Optional<Row> row = sound(new Cell(number * PAGE + offset, listed.contains(offset)));
                if (row.isPresent()) {
                    reader.accept(row.get());
                }
            }
        }
    }

    /** A row that {@link #scan} has found. */
    Row read(Cell cell) throws IOException {
        return sound(cell).orElseThrow(() -> new IOException("it reads differently each time"));
    }

    private static Set<Integer> listedCells(ByteBuffer page) {
        Set<Integer> offsets = new HashSet<>();
        int count = page.get(0) == TABLE_LEAF ? page.getChar(CELL_COUNT_AT) : 0;
        for (int at = CELL_POINTERS_AT; at < Math.min(PAGE, CELL_POINTERS_AT + 2 * count); at += 2) {
            if (page.getChar(at) >= CELL_POINTERS_AT && page.getChar(at) < PAGE) {
                offsets.add((int) page.getChar(at));
            }
        }
        return offsets;
    }

    private static List<Integer> likelyCells(ByteBuffer page) {
        List<Integer> offsets = new ArrayList<>();
        for (int at = 1; at < PAGE - 1; at++) {
            if (page.getShort(at) == SIGNATURE && page.get(at - 1) > COLUMNS && page.get(at - 1) < 2 * COLUMNS) {
                for (int start = Math.max(0, at - LONGEST_LEAD); start < at - 2; start++) {
                    offsets.add(start);
                }
            }
        }
        return offsets;
    }

    private Optional<Row> sound(Cell cell) throws IOException {
        return parse(cell).filter(row -> Checksums.holds(row.payload()));
    }

    private Optional<Row> parse(Cell cell) throws IOException {
        long number = cell.position() / PAGE;
        ByteBuffer page = page(number).position((int) (cell.position() % PAGE));
        try {
            long size = varint(page);
            long ordering = varint(page);
            int start = page.position();
            long[] ends = columnEnds(page);
            if (ends.length == 0 || ends[COLUMNS] != size || size > Math.min(pages * PAGE, Integer.MAX_VALUE - 8)) {
                return Optional.empty();
            }
            byte[] record = record(page.position(start), (int) size);
            return Optional.of(new Row(
                    cell,
                    ordering,
                    text(record, ends, TISSUE),
                    text(record, ends, WRITER),
                    Arrays.copyOfRange(record, (int) ends[COLUMNS - 1], record.length)));
        } catch (BufferUnderflowException beyondThePage) {
            return Optional.empty();
        }
    }

    /** The end of a record's header, and then that of each column. Empty if it is no journal's row. */
    private static long[] columnEnds(ByteBuffer page) {
        int start = page.position();
        long[] ends = new long[COLUMNS + 1];
        ends[0] = varint(page);
        for (int k = 0; k < COLUMNS; k++) {
            long type = varint(page);
            if (type < 0 || type > 1L << 33) {
                return new long[0];
            }
            ends[k + 1] =
                    ends[k] + (type >= 12 ? (type - 12) / 2 : type >= 8 ? 0 : type >= 6 ? 8 : type == 5 ? 6 : type);
        }
        return page.position() - start == ends[0] ? ends : new long[0];
    }

    /** What does not fit into the cell is in a chain of pages, each of which begins with the next one's number. */
    private byte[] record(ByteBuffer first, int size) throws IOException {
        int spread = LEAST_LOCAL + (size - LEAST_LOCAL) % OVERFLOW;
        int local = size <= MOST_LOCAL ? size : spread <= MOST_LOCAL ? spread : LEAST_LOCAL;
        byte[] record = new byte[size];
        ByteBuffer page = first.get(record, 0, local);
        for (int done = local; done < size; done += OVERFLOW) {
            long number = Integer.toUnsignedLong(page.getInt()) - 1;
            page = page(number).get(Integer.BYTES, record, done, Math.min(OVERFLOW, size - done));
        }
        return record;
    }

    private static String text(byte[] record, long[] ends, int column) {
        return new String(
                record, (int) ends[column], (int) (ends[column + 1] - ends[column]), StandardCharsets.ISO_8859_1);
    }

    private static long varint(ByteBuffer page) {
        long value = 0;
        for (int k = 0; k < 8; k++) {
            byte next = page.get();
            value = (value << 7) | (next & 0x7f);
            if (next >= 0) {
                return value;
            }
        }
        return (value << 8) | (page.get() & 0xff);
    }

    /** Counted from 0. Outside the file, it holds zeros. */
    private ByteBuffer page(long number) throws IOException {
        ByteBuffer page = ByteBuffer.allocate(PAGE);
        for (int read = 0; number >= 0 && read >= 0 && page.hasRemaining(); ) {
            read = channel.read(page, number * PAGE + page.position());
        }
        return page.clear();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
