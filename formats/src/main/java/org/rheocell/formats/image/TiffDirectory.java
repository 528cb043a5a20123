package org.rheocell.formats.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The tags of one page of a TIFF or BigTIFF file, and where they stand, so that they can be patched. */
final class TiffDirectory {
    static final int SUBFILE = 254;
    static final int WIDTH = 256;
    static final int HEIGHT = 257;
    static final int BITS = 258;
    static final int COMPRESSION = 259;
    static final int PHOTOMETRIC = 262;
    static final int DESCRIPTION = 270;
    static final int STRIP_OFFSETS = 273;
    static final int ORIENTATION = 274;
    static final int SAMPLES = 277;
    static final int ROWS_PER_STRIP = 278;
    static final int STRIP_BYTES = 279;
    static final int X_RESOLUTION = 282;
    static final int Y_RESOLUTION = 283;
    static final int PLANAR = 284;
    static final int RESOLUTION_UNIT = 296;
    static final int PREDICTOR = 317;
    static final int COLOUR_MAP = 320;
    static final int TILE_WIDTH = 322;
    static final int TILE_HEIGHT = 323;
    static final int TILE_OFFSETS = 324;
    static final int TILE_BYTES = 325;
    static final int EXTRA_SAMPLES = 338;
    static final int SAMPLE_FORMAT = 339;
    static final int ICC_PROFILE = 34675;

    /** Bytes per value, by type. */
    private static final int[] SIZES = {1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 1, 1, 8, 8, 8};

    private static final short SHORT = 3;
    private static final short LONG = 4;
    private static final short LONG8 = 16;
    private static final int RATIONAL = 5;
    private static final int FIRST_PRIVATE_TAG = 64_000;
    private static final int LONGEST_VALUE = 1 << 26;

    final ByteOrder order;
    private final Bytes file;
    private final long position;
    /** The bytes of an offset: 4, or 8 in a BigTIFF. */
    private final int word;

    private final Map<Integer, Long> entries = new HashMap<>();
    private final long link;

    TiffDirectory(Bytes file, long position) throws IOException {
        this.file = file;
        this.position = position;
        order = order(file);
        word = word(file);
        int countBytes = word == 4 ? 2 : 8;
        long count = unsigned(file.slice(position, countBytes, order), countBytes);
        int size = 4 + 2 * word;
        ByteBuffer all = file.slice(position + countBytes, Math.min(count, 1 << 16) * size, order);
        for (int at = 0; at < all.limit(); at += size) {
            entries.put(all.getShort(at) & 0xffff, position + countBytes + at);
        }
        link = position + countBytes + all.limit();
    }

    private static ByteOrder order(Bytes file) throws IOException {
        return file.slice(0, 1, ByteOrder.BIG_ENDIAN).get() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    private static int word(Bytes file) throws IOException {
        return file.slice(2, 2, order(file)).getShort() == 43 ? 8 : 4;
    }

    /** The position of the first page. */
    static long first(Bytes file) throws IOException {
        int word = word(file);
        return unsigned(file.slice(word, word, order(file)), word);
    }

    /** That of the next; 0 after the last. */
    long next() throws IOException {
        return unsigned(file.slice(link, word, order), word);
    }

    private static long unsigned(ByteBuffer bytes, int size) {
        return switch (size) {
            case 1 -> bytes.get() & 0xffL;
            case 2 -> bytes.getShort() & 0xffffL;
            case 4 -> Integer.toUnsignedLong(bytes.getInt());
            default -> bytes.getLong();
        };
    }

    boolean has(int tag) {
        return entries.containsKey(tag);
    }

    private record Value(int type, int size, ByteBuffer bytes) {}

    private Value value(int tag) throws IOException {
        Long at = entries.get(tag);
        if (at == null) {
            return new Value(0, 1, ByteBuffer.allocate(0));
        }
        ByteBuffer entry = file.slice(at + 2, 2 + 2L * word, order);
        int type = entry.getShort() & 0xffff;
        int size = type < SIZES.length ? SIZES[type] : 1;
        long length = Math.min(unsigned(entry, word), LONGEST_VALUE) * size;
        return new Value(type, size, file.slice(length <= word ? at + 4 + word : unsigned(entry, word), length, order));
    }

    /** A fraction gives its numerator and its denominator. */
    long[] numbers(int tag) throws IOException {
        Value value = value(tag);
        int size = value.type == RATIONAL ? 4 : value.size;
        long[] numbers = new long[value.bytes.limit() / size];
        Arrays.setAll(numbers, k -> unsigned(value.bytes, size));
        return numbers;
    }

    long number(int tag, long otherwise) throws IOException {
        long[] numbers = numbers(tag);
        return numbers.length == 0 ? otherwise : numbers[0];
    }

    double fraction(int tag) throws IOException {
        long[] parts = numbers(tag);
        return parts.length == 2 ? (double) parts[0] / (double) parts[1] : Double.NaN;
    }

    String text(int tag) throws IOException {
        return new String(Bytes.whole(value(tag).bytes), StandardCharsets.UTF_8);
    }

    /** The file with this page as its only one. */
    PatchedStream alone() {
        return alone(new byte[0]);
    }

    /** The same, with more bytes after its end. */
    PatchedStream alone(byte[] appendix) {
        PatchedStream stream = new PatchedStream(file.followedBy(appendix));
        stream.patch(word, offset(ByteBuffer.allocate(word).order(order), position));
        stream.patch(link, ByteBuffer.allocate(word));
        return stream;
    }

    private ByteBuffer offset(ByteBuffer bytes, long value) {
        return word == 4 ? bytes.putInt((int) value) : bytes.putLong(value);
    }

    /** Gives a tag, if the page has it, another single value. */
    void replace(PatchedStream stream, int tag, long value) {
        Long at = entries.get(tag);
        if (at != null) {
            boolean small = value <= 0xffff;
            ByteBuffer entry =
                    offset(ByteBuffer.allocate(2 + 2 * word).order(order).putShort(small ? SHORT : LONG), 1);
            stream.patch(at + 2, small ? entry.putShort((short) value) : entry.putInt((int) value));
        }
    }

    /** Offsets or lengths, as {@link #point} expects to find them. */
    byte[] encode(long[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(word * values.length).order(order);
        Arrays.stream(values).forEachOrdered(value -> offset(bytes, value));
        return bytes.array();
    }

    /** Gives a tag other values, which stand encoded at a position. */
    void point(PatchedStream stream, int tag, long[] values, long position) {
        ByteBuffer entry = ByteBuffer.allocate(2 + 2 * word).order(order).putShort(word == 4 ? LONG : LONG8);
        stream.patch(
                Objects.requireNonNull(entries.get(tag)) + 2,
                offset(offset(entry, values.length), values.length == 1 ? values[0] : position));
    }

    /** Renames a tag to one that means nothing. */
    void hide(PatchedStream stream, int tag) {
        Long at = entries.get(tag);
        if (at != null) {
            stream.patch(at, ByteBuffer.allocate(2).order(order).putShort((short) (FIRST_PRIVATE_TAG + tag % 1000)));
        }
    }

    /** Cuts a tag's values down to a range of them. */
    void keep(PatchedStream stream, int tag, int from, int count) throws IOException {
        long at = Objects.requireNonNull(entries.get(tag));
        Value all = value(tag);
        ByteBuffer entry = offset(ByteBuffer.allocate(2 * word).order(order), count);
        stream.patch(
                at + 4,
                count * all.size <= word
                        ? entry.put(all.bytes.slice(from * all.size, count * all.size))
                        : offset(
                                entry,
                                unsigned(file.slice(at + 4 + word, word, order), word) + (long) from * all.size));
    }
}
