package org.rheocell.formats.image;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.rheocell.formats.BadInputException;

/** The TIFF library lacks Zstandard. So it is given each strip as Deflate, and still undoes predictors and tiles itself. */
final class Zstandard {
    static final long COMPRESSION = 50_000;

    private Zstandard() {}

    /** Appends the strip, of which no more than {@code mostBytes} count. */
    static void transcode(String name, byte[] strip, int mostBytes, ByteArrayOutputStream out) throws IOException {
        Deflater stored = new Deflater(Deflater.NO_COMPRESSION);
        try (InputStream in = new ZstdInputStreamNoFinalizer(new ByteArrayInputStream(strip));
                DeflaterOutputStream deflated = new DeflaterOutputStream(out, stored, 1 << 16)) {
            deflated.write(in.readNBytes(mostBytes));
        } catch (LinkageError e) {
            throw new BadInputException(
                    name + ": is compressed with Zstandard, whose library cannot be loaded here; name a"
                            + " directory that allows programs with RHEOCELL_JAVA_OPTS=-Djava.io.tmpdir=DIR, or export it with Deflate");
        } finally {
            stored.end();
        }
    }
}
