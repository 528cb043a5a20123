package org.rheocell.persistence;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Deflates the large parts of events. */
final class Compression {
    private Compression() {}

    static byte[] deflate(byte[] content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(bytes, deflater, 8192)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return bytes.toByteArray();
    }

    static byte[] inflate(byte[] deflated) {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(deflated))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every eighth byte from the first, then from the second, and so on: like bytes of numbers then lie together. */
    static byte[] shuffle(byte[] bytes) {
        byte[] shuffled = new byte[bytes.length];
        for (int start = 0, to = 0; start < Double.BYTES; start++) {
            for (int k = start; k < bytes.length; k += Double.BYTES) {
                shuffled[to++] = bytes[k];
            }
        }
        return shuffled;
    }

    static byte[] unshuffle(byte[] shuffled) {
        byte[] bytes = new byte[shuffled.length];
        for (int start = 0, from = 0; start < Double.BYTES; start++) {
            for (int k = start; k < bytes.length; k += Double.BYTES) {
                bytes[k] = shuffled[from++];
            }
        }
        return bytes;
    }
}
