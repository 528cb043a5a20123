package org.rheocell.config.inputs;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.table.DataBytes;
import org.rheocell.formats.text.TextFiles;

/**
 * A file that an experiment names, held in memory so that a run can keep its own copy. Two are equal when their
 * content is, wherever they came from.
 */
public final class DataFile {
    private static final int DIGEST_CHARACTERS = 16;

    private final String origin;
    private final String name;
    private final byte[] bytes;
    private final String digest;
    private final BiFunction<DataFile, ParseOptions, ParsedInput> reader;
    /** A refusal is kept too, since every point of a sweep asks again. */
    private final Map<ParseOptions, Supplier<ParsedInput>> readings = new HashMap<>();

    /** The origin is the path for messages, and the name that path's last part. */
    public DataFile(String origin, String name, byte[] bytes) {
        this(origin, name, bytes, digest(bytes), ParsedInput::of);
    }

    private DataFile(
            String origin,
            String name,
            byte[] bytes,
            String digest,
            BiFunction<DataFile, ParseOptions, ParsedInput> reader) {
        this.origin = origin;
        this.name = name;
        this.bytes = bytes;
        this.digest = digest;
        this.reader = reader;
    }

    public static DataFile read(Path file) {
        byte[] bytes = TextFiles.withinMemory(file, () -> DataBytes.read(file));
        return new DataFile(file.toString(), String.valueOf(file.getFileName()), bytes);
    }

    /** The same file, with the readings that a stored run has of it. */
    public DataFile readBy(BiFunction<DataFile, ParseOptions, ParsedInput> stored) {
        return new DataFile(origin, name, bytes, digest, stored);
    }

    public static String digest(byte[] bytes) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(bytes);
            return HexFormat.of().formatHex(hash).substring(0, DIGEST_CHARACTERS);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    public String digest() {
        return digest;
    }

    /** The path that it was read from. */
    public String origin() {
        return origin;
    }

    public byte[] bytes() {
        return bytes;
    }

    /** Where a run directory keeps it. The name is made safe for every file system and locale. */
    public String storedPath() {
        return storedPath(digest, toString());
    }

    static String storedPath(String digest, String name) {
        return "inputs/" + digest + "/" + name;
    }

    public String name() {
        return name;
    }

    public synchronized ParsedInput reading(ParseOptions request) {
        return readings.computeIfAbsent(request, first -> {
                    try {
                        ParsedInput reading = reader.apply(this, request);
                        return () -> reading;
                    } catch (BadInputException refusal) {
                        return () -> {
                            throw refusal;
                        };
                    }
                })
                .get();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DataFile file && digest.equals(file.digest);
    }

    @Override
    public int hashCode() {
        return digest.hashCode();
    }

    @Override
    public String toString() {
        return name.replaceAll("[^A-Za-z0-9._-]|^[.-]", "_");
    }
}
