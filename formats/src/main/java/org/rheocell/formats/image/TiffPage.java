package org.rheocell.formats.image;

import static org.rheocell.formats.image.TiffDirectory.BITS;
import static org.rheocell.formats.image.TiffDirectory.COLOUR_MAP;
import static org.rheocell.formats.image.TiffDirectory.COMPRESSION;
import static org.rheocell.formats.image.TiffDirectory.EXTRA_SAMPLES;
import static org.rheocell.formats.image.TiffDirectory.HEIGHT;
import static org.rheocell.formats.image.TiffDirectory.ICC_PROFILE;
import static org.rheocell.formats.image.TiffDirectory.ORIENTATION;
import static org.rheocell.formats.image.TiffDirectory.PHOTOMETRIC;
import static org.rheocell.formats.image.TiffDirectory.PLANAR;
import static org.rheocell.formats.image.TiffDirectory.PREDICTOR;
import static org.rheocell.formats.image.TiffDirectory.ROWS_PER_STRIP;
import static org.rheocell.formats.image.TiffDirectory.SAMPLES;
import static org.rheocell.formats.image.TiffDirectory.SAMPLE_FORMAT;
import static org.rheocell.formats.image.TiffDirectory.STRIP_BYTES;
import static org.rheocell.formats.image.TiffDirectory.STRIP_OFFSETS;
import static org.rheocell.formats.image.TiffDirectory.TILE_BYTES;
import static org.rheocell.formats.image.TiffDirectory.TILE_HEIGHT;
import static org.rheocell.formats.image.TiffDirectory.TILE_OFFSETS;
import static org.rheocell.formats.image.TiffDirectory.TILE_WIDTH;
import static org.rheocell.formats.image.TiffDirectory.WIDTH;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import org.rheocell.formats.BadInputException;

/** Decodes one page to its raw values. The library would interpret them as shades, so it is shown a plainer page. */
final class TiffPage {
    private static final int UNSIGNED = 1;
    private static final int SIGNED = 2;
    private static final int FLOAT = 3;
    private static final int DEFLATE = 8;
    private static final int BLACK_IS_ZERO = 1;
    private static final int RGB = 2;
    private static final int PALETTE = 3;
    private static final int DIFFERENCES = 2;
    /** None, the fax codings, LZW, Deflate, PackBits and Zstandard. */
    private static final Set<Long> COMPRESSIONS = Set.of(1L, 2L, 3L, 4L, 5L, 8L, 32773L, 32946L, Zstandard.COMPRESSION);

    private static final Map<Long, String> OTHERS = Map.of(
            6L,
            "JPEG, which blurs labels",
            7L,
            "JPEG, which blurs labels",
            34712L,
            "JPEG 2000",
            34925L,
            "LZMA",
            50001L,
            "WebP");

    private final String name;
    private final Bytes file;
    final TiffDirectory tags;
    final int samples;
    final int bits;
    private final long format;
    private final long[] offsets;
    private final long[] lengths;

    TiffPage(String name, Bytes file, long position) throws IOException {
        this.name = name;
        this.file = file;
        tags = new TiffDirectory(file, position);
        Pixels.requireWithinLimit(name, tags.number(WIDTH, 0), tags.number(HEIGHT, 0));
        Pixels.requireWithinLimit(name, tags.number(TILE_WIDTH, 1), tags.number(TILE_HEIGHT, 1));
        samples = (int) tags.number(SAMPLES, 1);
        bits = (int) tags.number(BITS, 1);
        format = tags.number(SAMPLE_FORMAT, UNSIGNED);
        long compression = tags.number(COMPRESSION, 1);
        if (!COMPRESSIONS.contains(compression)) {
            throw new BadInputException(
                    name + ": is compressed with " + OTHERS.getOrDefault(compression, "method " + compression)
                            + "; export the segmentation again, uncompressed or with Deflate (zlib) or LZW");
        }
        if (samples < 1
                || samples > 4
                || format > FLOAT
                || tags.number(PHOTOMETRIC, 1) > PALETTE
                || !(format == FLOAT ? Set.of(32, 64) : Set.of(1, 2, 4, 8, 16, 32, 64)).contains(bits)
                || (samples > 1 && !isPlanar() && (bits > 16 || samples == 2))) {
            throw new BadInputException(name + ": cannot take pixels of " + samples + " × " + bits
                    + " bits in this form; " + Images.EXPORT);
        }
        offsets = tags.numbers(offsetsTag());
        lengths = tags.numbers(lengthsTag());
        if (offsets.length == 0 || offsets.length != lengths.length || end() > file.size()) {
            throw Images.damaged(name, "it is cut short");
        }
    }

    boolean isPlanar() throws IOException {
        return samples > 1 && tags.number(PLANAR, 1) == 2;
    }

    private long start() {
        return Arrays.stream(offsets).min().orElseThrow();
    }

    long end() {
        return IntStream.range(0, offsets.length)
                .mapToLong(k -> offsets[k] + lengths[k])
                .max()
                .orElseThrow();
    }

    /** The bytes of its pixels. */
    long length() {
        return end() - start();
    }

    /** The page, or the frame that lies so many behind it with no page of its own. */
    Pixels pixels(int behind) throws IOException {
        if (isLeftOut(standIn(0))) {
            int width = (int) tags.number(WIDTH, 0);
            int height = (int) tags.number(HEIGHT, 0);
            return new Pixels(width, height, new long[width * height], false);
        }
        PatchedStream stream = strips(0, offsets.length);
        stream.move(start(), end(), behind * length());
        if (samples > 1) {
            return blanked(Pixels.of(colours(stream), format == UNSIGNED), 0, offsets.length);
        }
        Pixels pixels = blanked(plane(stream), 0, offsets.length);
        return tags.number(PHOTOMETRIC, 1) == PALETTE ? pixels.withBackground(blackEntries()) : pixels;
    }

    /** A sparse file leaves out the tiles or strips that are all 0. The library is shown another in their place, which this wipes. */
    private Pixels blanked(Pixels pixels, int from, int count) throws IOException {
        int wide = (int) tags.number(TILE_WIDTH, pixels.width());
        int high =
                (int) Math.min(pixels.height(), tags.number(TILE_HEIGHT, tags.number(ROWS_PER_STRIP, pixels.height())));
        int across = (pixels.width() + wide - 1) / wide;
        for (int k = 0; k < count; k++) {
            int left = k % across * wide;
            for (int y = k / across * high;
                    isLeftOut(from + k) && y < Math.min(pixels.height(), (k / across + 1) * high);
                    y++) {
                Arrays.fill(
                        pixels.values(),
                        y * pixels.width() + left,
                        y * pixels.width() + Math.min(pixels.width(), left + wide),
                        0);
            }
        }
        return pixels;
    }

    private boolean isLeftOut(int piece) {
        return offsets[piece] == 0 || lengths[piece] == 0;
    }

    /** The piece itself, or the first that the file has. */
    private int standIn(int piece) {
        return isLeftOut(piece)
                ? IntStream.range(0, offsets.length)
                        .filter(k -> !isLeftOut(k))
                        .findFirst()
                        .orElse(piece)
                : piece;
    }

    /** A palette lists all its reds, then its greens, then its blues. */
    private Set<Long> blackEntries() throws IOException {
        long[] palette = tags.numbers(COLOUR_MAP);
        int size = palette.length / 3;
        return Pixels.backgroundOf(
                size, entry -> (palette[entry] | palette[size + entry] | palette[2 * size + entry]) == 0);
    }

    /** One plane of a planar page, shown to the library as a page of one sample. */
    Pixels plane(int index) throws IOException {
        int each = offsets.length / samples;
        PatchedStream stream = strips(index * each, each);
        tags.replace(stream, SAMPLES, 1);
        tags.replace(stream, PLANAR, 1);
        tags.replace(stream, BITS, bits);
        tags.replace(stream, SAMPLE_FORMAT, format);
        tags.hide(stream, EXTRA_SAMPLES);
        return blanked(plane(stream), index * each, each);
    }

    private int offsetsTag() {
        return tags.has(TILE_OFFSETS) ? TILE_OFFSETS : STRIP_OFFSETS;
    }

    private int lengthsTag() {
        return tags.has(TILE_BYTES) ? TILE_BYTES : STRIP_BYTES;
    }

    /** The page with only so many of its strips or tiles, in a compression that the library knows. */
    private PatchedStream strips(int from, int count) throws IOException {
        if (tags.number(COMPRESSION, 1) == Zstandard.COMPRESSION
                || IntStream.range(from, from + count).anyMatch(this::isLeftOut)) {
            return relisted(from, count);
        }
        PatchedStream stream = tags.alone();
        if (count < offsets.length) {
            tags.keep(stream, offsetsTag(), from, count);
            tags.keep(stream, lengthsTag(), from, count);
        }
        return stream;
    }

    private PatchedStream relisted(int from, int count) throws IOException {
        boolean transcodes = tags.number(COMPRESSION, 1) == Zstandard.COMPRESSION;
        double pixels = (double) tags.number(TILE_WIDTH, tags.number(WIDTH, 0))
                * (double) tags.number(TILE_HEIGHT, tags.number(HEIGHT, 0));
        int mostBytes = (int) (pixels * samples * Math.max(1, bits / 8.0));
        ByteArrayOutputStream appendix = new ByteArrayOutputStream();
        long[] starts = new long[count];
        long[] sizes = new long[count];
        for (int k = 0; k < count; k++) {
            int piece = standIn(from + k);
            starts[k] = offsets[piece];
            sizes[k] = lengths[piece];
            if (transcodes) {
                starts[k] = file.size() + appendix.size();
                Zstandard.transcode(
                        name, Bytes.whole(file.slice(offsets[piece], lengths[piece], tags.order)), mostBytes, appendix);
                sizes[k] = file.size() + appendix.size() - starts[k];
            }
        }
        long startsAt = file.size() + appendix.size();
        appendix.write(tags.encode(starts));
        long sizesAt = file.size() + appendix.size();
        appendix.write(tags.encode(sizes));
        PatchedStream stream = tags.alone(appendix.toByteArray());
        if (transcodes) {
            tags.replace(stream, COMPRESSION, DEFLATE);
        }
        tags.point(stream, offsetsTag(), starts, startsAt);
        tags.point(stream, lengthsTag(), sizes, sizesAt);
        return stream;
    }

    private Raster colours(PatchedStream stream) throws IOException {
        tags.replace(stream, PHOTOMETRIC, RGB);
        return decode(stream);
    }

    private Pixels plane(PatchedStream stream) throws IOException {
        tags.replace(stream, PHOTOMETRIC, BLACK_IS_ZERO);
        tags.hide(stream, COLOUR_MAP);
        Pixels pixels =
                bits == 64 && format != FLOAT ? longs(stream) : Pixels.ofBand(decode(stream), 0, format == UNSIGNED);
        if (bits == 8 && format == SIGNED) {
            Arrays.setAll(pixels.values(), k -> (byte) pixels.values()[k]);
        }
        return pixels;
    }

    /** No Java library reads 64-bit integers, so they are read as twice as many of 32 bits. */
    private Pixels longs(PatchedStream stream) throws IOException {
        int width = (int) tags.number(WIDTH, 0);
        long tile = tags.number(TILE_WIDTH, width);
        tags.replace(stream, WIDTH, 2L * width);
        tags.replace(stream, TILE_WIDTH, 2 * tile);
        tags.replace(stream, BITS, 32);
        tags.replace(stream, PREDICTOR, 1);
        Raster halves = decode(stream);
        boolean differences = tags.number(PREDICTOR, 1) == DIFFERENCES;
        int low = tags.order.equals(ByteOrder.LITTLE_ENDIAN) ? 0 : 1;
        long[] values = new long[width * halves.getHeight()];
        int[] row = new int[2 * width];
        for (int y = 0, at = 0; y < halves.getHeight(); y++) {
            halves.getSamples(0, y, 2 * width, 1, 0, row);
            for (int x = 0; x < width; x++, at++) {
                values[at] = ((long) row[2 * x + 1 - low] << 32)
                        + Integer.toUnsignedLong(row[2 * x + low])
                        + (differences && x % tile > 0 ? values[at - 1] : 0);
            }
        }
        return new Pixels(width, halves.getHeight(), values, false);
    }

    private Raster decode(PatchedStream stream) throws IOException {
        // Fiji and tifffile ignore the orientation, so the user has seen the rows as they are stored.
        tags.replace(stream, ORIENTATION, 1);
        tags.hide(stream, ICC_PROFILE);
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
        try {
            reader.setInput(stream);
            // Unlike read, this leaves floats unclamped.
            return reader.readRaster(0, null);
        } finally {
            reader.dispose();
        }
    }
}
