package org.rheocell.persistence.journal;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.StoreException;

/** Finds a place for temporary files. On a cluster the usual one may be full or read-only, or forbid running code. */
final class Scratch {
    /** A process's number follows. Hosts may share a place, and each knows only its own processes. */
    private static final String PREFIX = "rheocell-" + Integer.toHexString(host().hashCode()) + "-";

    private Scratch() {}

    /**
     * A new directory, which the caller removes.
     *
     * @param journal the one that it is for, whose own directory is the last resort
     * @param purpose completes "Opening the journal takes a temporary directory for"
     */
    static Path directory(Path journal, String purpose, long bytes, boolean forCode) {
        List<String> obstacles = new ArrayList<>();
        for (String place : places(journal)) {
            try {
                sweep(Path.of(place));
                Path own = Files.createTempDirectory(
                        Path.of(place), PREFIX + ProcessHandle.current().pid() + "-");
                boolean roomy = own.toFile().getUsableSpace() > bytes;
                if (roomy && (!forCode || allowsCode(own))) {
                    return own;
                }
                AtomicFiles.deleteDirectoryQuietly(own);
                obstacles.add(place + ": " + (roomy ? "programs may not run from it (noexec)" : "it is full"));
            } catch (IOException | InvalidPathException e) {
                obstacles.add(place + ": " + (new File(place).exists() ? StoreException.describe(e) : "not found"));
            }
        }
        throw new BadInputException("Opening " + journal + " takes a temporary directory for " + purpose
                + ", and none of these will do:\n  " + String.join("\n  ", obstacles)
                + "\nName another in the environment variable TMPDIR. Nothing stored is lost.");
    }

    private static List<String> places(Path journal) {
        boolean posix = File.separatorChar == '/';
        return Stream.of(
                        System.getProperty("org.sqlite.tmpdir"),
                        System.getProperty("java.io.tmpdir"),
                        System.getenv("TMPDIR"),
                        System.getenv("XDG_RUNTIME_DIR"),
                        posix ? "/var/tmp" : null,
                        posix ? "/dev/shm" : null,
                        System.getenv().getOrDefault("HOME", System.getProperty("user.home")),
                        journal.toAbsolutePath().resolveSibling("").toString())
                .filter(Objects::nonNull)
                .filter(place -> !place.isEmpty())
                .distinct()
                .toList();
    }

    private static boolean allowsCode(Path directory) {
        File probe = directory.resolve("probe").toFile();
        try {
            return probe.createNewFile() && probe.setExecutable(true) && probe.canExecute();
        } catch (IOException e) {
            return false;
        }
    }

    /** Asking the name service could take seconds. */
    private static String host() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname"));
        } catch (IOException notLinux) {
            return System.getenv().getOrDefault("COMPUTERNAME", "");
        }
    }

    /** Whether it is this user's, and its process is dead. */
    private static boolean isAbandoned(Path directory) {
        Matcher name = Pattern.compile(PREFIX + "(\\d{1,18})-.*").matcher(String.valueOf(directory.getFileName()));
        return name.matches()
                && !Files.isSymbolicLink(directory)
                && Files.isWritable(directory)
                && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty();
    }

    /** Removes what kills have left. */
    private static void sweep(Path place) {
        try (DirectoryStream<Path> directories = Files.newDirectoryStream(place, PREFIX + "*")) {
            for (Path directory : directories) {
                if (isAbandoned(directory)) {
                    AtomicFiles.deleteDirectoryQuietly(directory);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            // Litter is no reason to stop a run.
        }
    }
}
