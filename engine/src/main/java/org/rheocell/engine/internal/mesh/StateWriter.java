package org.rheocell.engine.internal.mesh;

import java.nio.ByteBuffer;

/** Writes the big-endian bytes of a checkpoint. A {@link ByteBuffer} reads them back. */
public final class StateWriter {
    private ByteBuffer buffer;

    public StateWriter(int expectedBytes) {
        buffer = ByteBuffer.allocate(expectedBytes);
    }

    public StateWriter putInt(int value) {
        return putInts(value);
    }

    public StateWriter putLong(long value) {
        reserve(Long.BYTES).putLong(value);
        return this;
    }

    public StateWriter putInts(int... values) {
        reserve(Integer.BYTES * values.length).asIntBuffer().put(values);
        skip(buffer, Integer.BYTES * values.length);
        return this;
    }

    public StateWriter putDoubles(double... values) {
        reserve(Double.BYTES * values.length).asDoubleBuffer().put(values);
        skip(buffer, Double.BYTES * values.length);
        return this;
    }

    public byte[] toBytes() {
        byte[] bytes = new byte[buffer.position()];
        buffer.get(0, bytes);
        return bytes;
    }

    public static void fill(ByteBuffer in, double[]... arrays) {
        for (double[] array : arrays) {
            in.asDoubleBuffer().get(array);
            skip(in, Double.BYTES * array.length);
        }
    }

    public static void fill(ByteBuffer in, int[]... arrays) {
        for (int[] array : arrays) {
            in.asIntBuffer().get(array);
            skip(in, Integer.BYTES * array.length);
        }
    }

    private static void skip(ByteBuffer buffer, int bytes) {
        buffer.position(buffer.position() + bytes);
    }

    private ByteBuffer reserve(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
        }
        return buffer;
    }
}
