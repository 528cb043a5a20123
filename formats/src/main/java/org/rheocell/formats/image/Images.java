package org.rheocell.formats.image;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.text.TextFiles;

/** Opens an image by its content, or says what to export instead. */
public final class Images {
    static final String EXPORT =
            "export the segmentation as TIFF or PNG, with one whole number for each cell, or as a skeleton";

    private static final int HEAD = 16;
    private static final Pattern TIFF = Pattern.compile("II[*+]\0|MM\0[*+]");
    private static final Pattern PNG = Pattern.compile("\u0089PNG");
    private static final String NUMPY = "\u0093NUMPY";
    private static final String HDF5 = "\u0089HDF";
    private static final String ZIP = "PK\3\4";
    private static final Map<String, String> OTHERS = Map.of(
            "\u00ff\u00d8\u00ff", "a JPEG, whose compression blurs labels and lines",
            "GIF8[79]a", "a GIF",
            "BM....\0\0\0\0", "a BMP",
            "RIFF....(WEBP|AVI )|....ftyp", "a video or a compressed photograph",
            "MATLAB 5.0", "a MATLAB file",
            "ZISRAW|\u00da\u00ce\u00be\n", "a microscope's own file");

    @FunctionalInterface
    interface Decoder<T> {
        T decode() throws IOException;
    }

    private Images() {}

    /** Whether a file that begins so is an image of any kind, readable or not. */
    public static boolean looksLike(byte[] bytes) {
        String head = head(bytes);
        return TIFF.matcher(head).lookingAt()
                || PNG.matcher(head).lookingAt()
                || head.startsWith(NUMPY)
                || head.startsWith(HDF5)
                || (head.startsWith(ZIP)
                        && new String(bytes, 0, Math.min(200, bytes.length), StandardCharsets.ISO_8859_1)
                                .matches("(?s).*\\.(npy|roi).*"))
                || otherKind(head).isPresent();
    }

    private static String head(byte[] bytes) {
        return new String(bytes, 0, Math.min(HEAD, bytes.length), StandardCharsets.ISO_8859_1);
    }

    private static Optional<String> otherKind(String head) {
        return OTHERS.entrySet().stream()
                .filter(kind -> Pattern.compile(kind.getKey(), Pattern.DOTALL)
                        .matcher(head)
                        .lookingAt())
                .map(Map.Entry::getValue)
                .findFirst();
    }

    public static Stack open(String name, byte[] bytes) {
        return open(name, Bytes.of(bytes));
    }

    static Stack open(String name, Bytes file) {
        return decoding(name, () -> {
            String head = head(file.slice(0, Math.min(HEAD, file.size()), ByteOrder.BIG_ENDIAN)
                    .array());
            if (TIFF.matcher(head).lookingAt()) {
                return new TiffStack(name, file);
            }
            if (PNG.matcher(head).lookingAt()) {
                return new PngImage(name, file);
            }
            if (head.startsWith(NUMPY)) {
                return NumpyStack.of(name, file);
            }
            if (head.startsWith(ZIP)) {
                return NumpyStack.ofArchive(name, file);
            }
            if (head.startsWith(HDF5) || head.startsWith("MATLAB 7.3")) {
                throw ForeignFormats.hdf5(name);
            }
            throw new BadInputException(name + ": is "
                    + otherKind(head).orElse(head.isEmpty() ? "empty" : "neither TIFF nor PNG, nor a NumPy array")
                    + "; " + EXPORT);
        });
    }

    /** Decoders meet a damaged file with any kind of exception. */
    static <T> T decoding(String name, Decoder<T> decoder) {
        return TextFiles.withinMemory(name, () -> {
            try {
                return decoder.decode();
            } catch (BadInputException e) {
                throw e;
            } catch (java.io.EOFException e) {
                throw damaged(name, "it is cut short");
            } catch (IOException | RuntimeException e) {
                throw damaged(name, "its pixels cannot be decoded");
            }
        });
    }

    static BadInputException damaged(String name, String cause) {
        return new BadInputException(
                name + ": is damaged or of an unusual kind, as " + cause + "; copy it again, or " + EXPORT);
    }

    static BadInputException tooManyFrames(String name) {
        return new BadInputException(
                name + ": has more than the limit of " + FileLimits.FRAMES + " frames; measure a part of the movie");
    }
}
