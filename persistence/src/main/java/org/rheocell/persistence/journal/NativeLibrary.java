package org.rheocell.persistence.journal;

import java.nio.file.Path;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.StoreException;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native code. The driver unpacks it to a temporary file and removes that only on a normal exit, so
 * every kill would leave a megabyte behind. Here it is removed once loaded.
 */
final class NativeLibrary {
    private static final long BYTES = 4 << 20;
    private static boolean loaded;

    private NativeLibrary() {}

    static synchronized void load(Path journal) {
        if (loaded) {
            return;
        }
        Path own = Scratch.directory(journal, "SQLite's library", BYTES, true);
        String named = System.setProperty("org.sqlite.tmpdir", own.toString());
        try {
            loaded = SQLiteJDBCLoader.initialize();
        } catch (Exception e) {
            throw new BadInputException("Opening " + journal + " takes SQLite's library, which cannot be loaded from "
                    + own.resolveSibling("") + ": " + StoreException.describe(e)
                    + ". Name a directory that allows programs with RHEOCELL_JAVA_OPTS=-Djava.io.tmpdir=DIR.");
        } finally {
            AtomicFiles.deleteDirectoryQuietly(own);
            System.setProperty("org.sqlite.tmpdir", named == null ? "" : named);
        }
    }
}
