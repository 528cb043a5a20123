package org.rheocell.formats.image;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** A file's content, on disk or in memory. */
interface Bytes extends AutoCloseable {
    long size();

    /** Fills the part of the array given; the caller keeps within the size. */
    void read(long position, byte[] into, int offset, int length) throws IOException;

    @Override
    default void close() throws IOException {}

    static Bytes of(byte[] bytes) {
        return new Bytes() {
            @Override
            public long size() {
                return bytes.length;
            }

            @Override
            public void read(long position, byte[] into, int offset, int length) {
                System.arraycopy(bytes, (int) position, into, offset, length);
            }
        };
    }

    static Bytes of(Path path) throws IOException {
        RandomAccessFile file = new RandomAccessFile(path.toFile(), "r");
        long size = file.length();
        return new Bytes() {
            @Override
            public long size() {
                return size;
            }

            @Override
            public void read(long position, byte[] into, int offset, int length) throws IOException {
                file.seek(position);
                file.readFully(into, offset, length);
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        };
    }

    /** From the start. Closing it leaves the file open. */
    default InputStream stream() {
        Bytes file = this;
        return new InputStream() {
            private long position;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = (int) Math.min(length, file.size() - position);
                file.read(position, into, offset, count);
                position += count;
                return count == 0 && length > 0 ? -1 : count;
            }
        };
    }

    default Bytes followedBy(byte[] appendix) {
        Bytes first = this;
        return new Bytes() {
            @Override
            public long size() {
                return first.size() + appendix.length;
            }

            @Override
            public void read(long position, byte[] into, int offset, int length) throws IOException {
                int own = (int) Math.max(0, Math.min(length, first.size() - position));
                if (own > 0) {
                    first.read(position, into, offset, own);
                }
                if (own < length) {
                    System.arraycopy(appendix, (int) (position + own - first.size()), into, offset + own, length - own);
                }
            }
        };
    }

    default ByteBuffer slice(long position, long length, ByteOrder order) throws IOException {
        if (position < 0 || length < 0 || length > Integer.MAX_VALUE - 8 || position > size() - length) {
            throw new java.io.EOFException("it is cut short");
        }
        byte[] part = new byte[(int) length];
        read(position, part, 0, part.length);
        return ByteBuffer.wrap(part).order(order);
    }

    /** All of a buffer, wherever its position stands. */
    static byte[] whole(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.limit()];
        buffer.get(0, bytes);
        return bytes;
    }
}
