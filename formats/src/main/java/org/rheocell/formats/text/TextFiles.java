package org.rheocell.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.mozilla.universalchardet.ReaderFactory;
import org.rheocell.formats.BadInputException;

/** The one place where users' files become text, whichever editor or spreadsheet saved them. */
public final class TextFiles {
    private TextFiles() {}

    /** Runs a reader, and names the file if memory does not hold it. */
    public static <T> T withinMemory(Object file, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (OutOfMemoryError e) {
            throw new BadInputException(file + ": too large to read within Java's memory limit of "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB; raise it, as in RHEOCELL_JAVA_OPTS=-Xmx16g, or use a smaller file");
        }
    }

    public static byte[] readBytes(Path file, int mostBytes) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": this is a directory; name a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size, and is measured as it comes.
            byte[] bytes = Files.size(file) > mostBytes ? null : in.readNBytes(mostBytes + 1);
            if (bytes == null || bytes.length > mostBytes) {
                throw new BadInputException(file + ": larger than the limit of " + (mostBytes >> 20)
                        + " MB for this kind of file; check that it is the right file");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + ": no such file; check the path");
        } catch (IOException e) {
            String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new BadInputException(file + ": cannot be read (" + cause + "); check the path and its permissions");
        }
    }

    /** In the encoding that it is detected to have. All keys and numbers are ASCII, so a wrong guess of code page changes no result. */
    public static String decode(byte[] bytes) {
        try (Reader in = ReaderFactory.createBufferedReader(bytes, StandardCharsets.UTF_8)) {
            StringWriter text = new StringWriter(bytes.length);
            in.transferTo(text);
            return plain(text.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Line ends become \n, and the typographic spaces and minus signs of pasted text become plain ones; its code fences go. */
    public static String plain(String text) {
        return text.replace("\uFEFF", "")
                .replace("\u200B", "")
                .replace("\u001A", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\u00A0', ' ')
                .replace('\u2212', '-')
                .replaceAll("(?m)^```\\w*$", "");
    }
}
