package org.rheocell.formats.image;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Notes;
import org.rheocell.formats.Problems;

/** NumPy's array of the axes (y, x) or (time, y, x), alone or in an archive. It is read as a stream, since it may be compressed. */
final class NumpyStack implements Stack {
    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])(b1|[iu][1248]|f[48])'");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([^)]*)\\)");
    private static final int LONGEST_HEADER = 1 << 16;

    private final String name;
    private final Images.Decoder<InputStream> source;
    private final String remark;
    private final ByteOrder order;
    private final char kind;
    private final int size;
    private final boolean columnsFirst;
    private final int frames;
    private final int height;
    private final int width;

    private DataInputStream in = new DataInputStream(InputStream.nullInputStream());

    /** The frame at which the stream stands. */
    private int ahead;

    static NumpyStack of(String name, Bytes file) throws IOException {
        return new NumpyStack(name, file::stream, "");
    }

    /** Its only array, or the only one whose name says that it holds labels. */
    static NumpyStack ofArchive(String name, Bytes file) throws IOException {
        List<String> entries = new ArrayList<>();
        try (ZipInputStream zip = new ZipInputStream(new BufferedInputStream(file.stream()))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().endsWith(".roi")) {
                    throw ForeignFormats.rois(name);
                }
                if (MaskFolder.isOfZarr(entry.getName())) {
                    throw ForeignFormats.zarr(name);
                }
                entries.add(entry.getName());
            }
        }
        List<String> arrays =
                entries.stream().filter(entry -> entry.endsWith(".npy")).toList();
        List<String> likely = arrays.size() == 1
                ? arrays
                : arrays.stream().filter(MaskFolder::isNamedAsLabels).toList();
        if (likely.size() != 1) {
            throw new BadInputException(
                    name
                            + (arrays.isEmpty()
                                    ? ": is an archive with no NumPy array; unpack it, and name the folder"
                                    : ": holds several arrays (" + Problems.some(arrays, 6)
                                            + "); save the labels alone, with the axes (time, y, x), as in np.savez(file, labels=array)"));
        }
        return new NumpyStack(
                name,
                () -> {
                    ZipInputStream zip = new ZipInputStream(new BufferedInputStream(file.stream()));
                    for (int k = entries.indexOf(likely.get(0)); k >= 0; k--) {
                        zip.getNextEntry();
                    }
                    return zip;
                },
                arrays.size() == 1 ? "" : "of its arrays, " + likely.get(0) + " is taken");
    }

    private NumpyStack(String name, Images.Decoder<InputStream> source, String remark) throws IOException {
        this.name = name;
        this.source = source;
        this.remark = remark;
        String header = rewind();
        if (header.contains("'|O'")) {
            throw ForeignFormats.pickle(name);
        }
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!type.find() || !shape.find()) {
            throw new BadInputException(
                    name + ": holds no plain array of numbers; save the labels with astype(np.int32)");
        }
        order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        kind = type.group(2).charAt(0);
        size = type.group(2).charAt(1) - '0';
        columnsFirst = header.matches("(?s).*'fortran_order':\\s*True.*");
        long[] axes = Pattern.compile("\\d{1,18}")
                .matcher(shape.group(1))
                .results()
                .mapToLong(found -> Long.parseLong(found.group()))
                .filter(length -> length != 1)
                .toArray();
        if (axes.length < 2 || axes.length > 3 || axes[0] == 0 || axes[axes.length - 1] <= 4) {
            throw new BadInputException(name + ": has the shape (" + shape.group(1)
                    + "); save one label for each pixel, with the axes (y, x) or (time, y, x)");
        }
        Pixels.requireWithinLimit(name, axes[axes.length - 1], axes[axes.length - 2]);
        if (axes.length == 3 && axes[0] > FileLimits.FRAMES) {
            throw Images.tooManyFrames(name);
        }
        frames = axes.length == 3 ? (int) axes[0] : 1;
        height = (int) axes[axes.length - 2];
        width = (int) axes[axes.length - 1];
    }

    /** Starts the stream anew, and returns the header. */
    private String rewind() throws IOException {
        in.close();
        in = new DataInputStream(new BufferedInputStream(source.decode()));
        ahead = 0;
        int version = read(8).get(6);
        ByteBuffer length = read(version == 1 ? 2 : 4).order(ByteOrder.LITTLE_ENDIAN);
        int bytes = version == 1 ? Short.toUnsignedInt(length.getShort()) : length.getInt();
        return new String(read(Math.min(bytes, LONGEST_HEADER)).array(), StandardCharsets.UTF_8);
    }

    private ByteBuffer read(int length) throws IOException {
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }

    private long value(ByteBuffer line, int at) {
        return switch (size) {
            case 1 -> kind == 'i' ? line.get(at) : Byte.toUnsignedLong(line.get(at));
            case 2 -> kind == 'i' ? line.getShort(2 * at) : Short.toUnsignedLong(line.getShort(2 * at));
            case 4 ->
                kind == 'f'
                        ? Pixels.ofReal(line.getFloat(4 * at))
                        : kind == 'i' ? line.getInt(4 * at) : Integer.toUnsignedLong(line.getInt(4 * at));
            default -> kind == 'f' ? Pixels.ofReal(line.getDouble(8 * at)) : line.getLong(8 * at);
        };
    }

    @Override
    public Pixels frame(int index) {
        return Images.decoding(name, () -> {
            if (index < ahead) {
                rewind();
            }
            long[] values = new long[width * height];
            if (columnsFirst) {
                // Time runs fastest, so each frame is spread over the whole array.
                ahead = frames;
                for (int at = 0; at < values.length; at++) {
                    values[at % height * width + at / height] =
                            value(read(size * frames).order(order), index);
                }
            } else {
                in.skipNBytes((long) (index - ahead) * size * values.length);
                ahead = index + 1;
                ByteBuffer bytes = read(size * values.length).order(order);
                Arrays.setAll(values, at -> value(bytes, at));
            }
            return new Pixels(width, height, values, false);
        });
    }

    @Override
    public int frames() {
        return frames;
    }

    @Override
    public Scale scale() {
        return Scale.NONE;
    }

    @Override
    public Notes notes() {
        return Notes.of(remark);
    }
}
