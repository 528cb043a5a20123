package org.rheocell.persistence;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** A run directory cannot be read or written. The message is for the user, and names the remedy. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean resumable;

    private StoreException(String message, boolean resumable, @Nullable Throwable cause) {
        super(message, cause);
        this.resumable = resumable;
    }

    /** Whether the run goes on once the cause is put right. */
    public boolean isResumable() {
        return resumable;
    }

    public static StoreException unwritable(Path file, Throwable cause) {
        return new StoreException(
                "cannot write " + file + ": " + describe(cause) + ". Free some space, or check the quota and the"
                        + " permissions. Nothing stored is lost, and the same command continues the run.",
                true,
                cause);
    }

    static StoreException damaged(Path file, String how) {
        Path directory = file.resolveSibling("");
        return new StoreException(
                file + " is damaged (" + how + ") and was left untouched. Restore the directory from a backup, or"
                        + " recompute the same results from the seed:\n  rheocell run "
                        + RunDirectory.forShell(directory.resolve(RunDirectory.EXPERIMENT)) + " --out NEW_DIRECTORY"
                        + (Files.exists(directory.resolve("moduli.csv"))
                                ? "\n(here with 'moduli' for 'run', and the --omega of moduli.csv)"
                                : ""),
                false,
                null);
    }

    static StoreException of(Path file, SQLException e) {
        int code = e instanceof SQLiteException sqlite ? sqlite.getResultCode().code & 0xff : -1;
        boolean damage = Stream.of(
                        SQLiteErrorCode.SQLITE_CORRUPT, SQLiteErrorCode.SQLITE_NOTADB, SQLiteErrorCode.SQLITE_ERROR)
                .anyMatch(known -> known.code == code);
        return damage ? damaged(file, describe(e)) : unwritable(file, e);
    }

    /** The innermost cause, in plain words. */
    public static String describe(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (root instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (root instanceof FileSystemException e && e.getReason() != null) {
            return e.getReason();
        }
        return root.getMessage() == null || root instanceof FileSystemException
                ? root.toString()
                : root.getMessage().replaceAll("^\\[SQLITE_\\w+\\].*\\((.*)\\)$", "$1");
    }
}
