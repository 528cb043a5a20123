package org.rheocell.formats.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.image.Images;
import org.rheocell.formats.text.Json;
import org.rheocell.formats.text.TextFiles;

/** Reads a table, a tissue or an image, and refuses too long a table before it fills the memory. */
public final class DataBytes {
    private DataBytes() {}

    public static byte[] read(Path file) {
        if (isLongTable(file)) {
            throw FileLimits.tooManyRows(file);
        }
        return TextFiles.readBytes(file, FileLimits.DATA_BYTES);
    }

    /** Counts the lines that hold a digit. That works in every encoding, near enough; the reader counts exactly. */
    private static boolean isLongTable(Path file) {
        long size = file.toFile().length();
        if (size < 2L * FileLimits.ROWS || size > FileLimits.DATA_BYTES) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] chunk = in.readNBytes(1 << 16);
            boolean table = !Images.looksLike(chunk) && !Json.looksLike(TextFiles.decode(chunk));
            int rows = 0;
            boolean digit = false;
            for (;
                    table && chunk.length > 0 && rows <= FileLimits.ROWS + FileLimits.PREAMBLE_LINES;
                    chunk = in.readNBytes(1 << 16)) {
                for (byte b : chunk) {
                    boolean end = b == '\n' || b == '\r';
                    rows += end && digit ? 1 : 0;
                    digit = !end && (digit || (b >= '0' && b <= '9'));
                }
            }
            return rows > FileLimits.ROWS + FileLimits.PREAMBLE_LINES;
        } catch (IOException reportedWhenRead) {
            return false;
        }
    }
}
