package org.rheocell.engine.internal.state;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Named arrays, in sections: the stored form of checkpoints and snapshots. One method of a class both writes and reads its
 * state, as {@code x = archive.keep("x", x)}. A value that the archive lacks stays as it is, so a new one needs no new version.
 *
 * <p>The bytes are big-endian: the version, and then for each array its name's length and UTF-8, its type, its length and its values.
 */
public final class Archive {
    public static final int VERSION = 4;

    private static final byte INTS = 'i';
    private static final byte LONGS = 'l';
    private static final byte DOUBLES = 'd';

    private final Map<String, Object> arrays;
    private final String prefix;
    private final boolean reading;

    private Archive(Map<String, Object> arrays, String prefix, boolean reading) {
        this.arrays = arrays;
        this.prefix = prefix;
        this.reading = reading;
    }

    /** It refers to the arrays that it is given, so take its bytes before they change. */
    public static Archive forWriting() {
        return new Archive(new LinkedHashMap<>(), "", false);
    }

    /** From the bytes that follow the version. */
    public static Archive read(ByteBuffer in) {
        Map<String, Object> arrays = new LinkedHashMap<>();
        while (in.hasRemaining()) {
            byte[] name = new byte[in.getInt()];
            byte type = in.get(name).get();
            int length = in.getInt();
            arrays.put(
                    new String(name, StandardCharsets.UTF_8),
                    type == INTS ? ints(in, length) : type == LONGS ? new long[] {in.getLong()} : doubles(in, length));
        }
        return new Archive(arrays, "", true);
    }

    public static int[] ints(ByteBuffer in, int length) {
        int[] values = new int[length];
        in.asIntBuffer().get(values);
        in.position(in.position() + Integer.BYTES * length);
        return values;
    }

    public static double[] doubles(ByteBuffer in, int length) {
        double[] values = new double[length];
        in.asDoubleBuffer().get(values);
        in.position(in.position() + Double.BYTES * length);
        return values;
    }

    public byte[] toBytes() {
        int size = Integer.BYTES;
        for (Map.Entry<String, Object> entry : arrays.entrySet()) {
            size += 9 + entry.getKey().getBytes(StandardCharsets.UTF_8).length + size(entry.getValue());
        }
        ByteBuffer out = ByteBuffer.allocate(size).putInt(VERSION);
        arrays.forEach((key, array) -> {
            byte[] name = key.getBytes(StandardCharsets.UTF_8);
            out.putInt(name.length).put(name);
            if (array instanceof int[] ints) {
                out.put(INTS).putInt(ints.length).asIntBuffer().put(ints);
            } else if (array instanceof double[] doubles) {
                out.put(DOUBLES).putInt(doubles.length).asDoubleBuffer().put(doubles);
            } else {
                out.put(LONGS).putInt(1).asLongBuffer().put((long[]) array);
            }
            out.position(out.position() + size(array));
        });
        return out.array();
    }

    private static int size(Object array) {
        return array instanceof int[] ints
                ? Integer.BYTES * ints.length
                : array instanceof double[] doubles ? Double.BYTES * doubles.length : Long.BYTES;
    }

    /** What has been written, for reading. */
    public Archive reopened() {
        return new Archive(arrays, prefix, true);
    }

    public boolean isReading() {
        return reading;
    }

    public Archive section(String name) {
        return new Archive(arrays, prefix + name + "/", reading);
    }

    private <T> T keep(String name, T array, Class<T> type) {
        if (reading) {
            return type.cast(arrays.getOrDefault(prefix + name, array));
        }
        arrays.put(prefix + name, array);
        return array;
    }

    public double[] keep(String name, double[] values) {
        return keep(name, values, double[].class);
    }

    public int[] keep(String name, int[] values) {
        return keep(name, values, int[].class);
    }

    public double keep(String name, double value) {
        return keep(name, new double[] {value})[0];
    }

    public int keep(String name, int value) {
        return keep(name, new int[] {value})[0];
    }

    public long keep(String name, long value) {
        return keep(name, new long[] {value}, long[].class)[0];
    }

    public boolean keep(String name, boolean value) {
        return keep(name, value ? 1 : 0) != 0;
    }

    /** For an array of ints or doubles whose length is fixed. */
    public void keepInPlace(String name, Object array) {
        System.arraycopy(keep(name, array, Object.class), 0, array, 0, reading ? Array.getLength(array) : 0);
    }

    /** For a section of arrays whose names are not known beforehand. They keep their order. */
    public void keepAll(Map<String, double[]> columns) {
        if (!reading) {
            columns.forEach(this::keep);
            return;
        }
        arrays.forEach((name, array) -> {
            if (name.startsWith(prefix)) {
                columns.put(name.substring(prefix.length()), (double[]) array);
            }
        });
    }
}
