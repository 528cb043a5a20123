package org.rheocell.persistence.directory;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.StoreException;

/**
 * Keeps a second writer out, which SQLite does not. The operating system releases the lock with its process. Byte 0
 * decides who writes; byte 1 is for onlookers to probe, so that their probe can never turn a writer away.
 */
public final class RunLock implements AutoCloseable {
    private static final String FILE = "run.lock";

    /** Closing any channel to a file drops all of a process's locks on it, so these must not be opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path key;
    private final FileChannel channel;

    private RunLock(Path key, FileChannel channel) {
        this.key = key;
        this.channel = channel;
    }

    public static RunLock acquire(Path directory) {
        try {
            AtomicFiles.createDirectories(directory);
            Path key = directory.toRealPath();
            if (!HELD.contains(key)) {
                FileChannel channel =
                        FileChannel.open(directory.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                if (lock(channel, directory)) {
                    HELD.add(key);
                    return new RunLock(key, channel);
                }
                channel.close();
            }
        } catch (IOException e) {
            throw StoreException.unwritable(directory.resolve(FILE), e);
        }
        throw new BadInputException(
                directory + " is in use: another rheocell process is running there and holds its lock."
                        + " Wait for it or stop it, watch it with 'rheocell status', or choose another --out.");
    }

    /** False if another process has it. */
    private static boolean lock(FileChannel channel, Path directory) throws IOException {
        try {
            return channel.tryLock(0, 1, false) != null
                    && channel.lock(1, 1, false).isValid();
        } catch (IOException e) {
            channel.close();
            throw new BadInputException(directory + " is on a file system without locks (" + StoreException.describe(e)
                    + "), which keep two runs from spoiling each other. Run in a local directory, and copy that back.");
        }
    }

    static boolean isHeld(Path directory) {
        try {
            if (HELD.contains(directory.toRealPath())) {
                return true;
            }
            try (FileChannel channel = FileChannel.open(directory.resolve(FILE), StandardOpenOption.READ)) {
                return channel.tryLock(1, 1, true) == null;
            }
        } catch (IOException noLockFile) {
            return false;
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            // The lock ends with the process in any case.
        }
        HELD.remove(key);
    }
}
