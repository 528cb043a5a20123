package org.rheocell.persistence.events;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/** The CRC-32 at the end of every event's payload, which covers all of the payload before it. */
public final class Checksums {
    static final int LENGTH = Integer.BYTES;

    private Checksums() {}

    /** Fills in the last bytes. */
    static byte[] complete(byte[] payload) {
        ByteBuffer.wrap(payload).putInt(payload.length - LENGTH, computed(payload));
        return payload;
    }

    public static boolean holds(byte[] payload) {
        return payload.length > LENGTH
                && computed(payload) == ByteBuffer.wrap(payload).getInt(payload.length - LENGTH);
    }

    private static int computed(byte[] payload) {
        CRC32 crc = new CRC32();
        crc.update(payload, 0, payload.length - LENGTH);
        return (int) crc.getValue();
    }
}
