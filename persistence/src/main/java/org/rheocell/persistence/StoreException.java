package org.rheocell.persistence;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** A run directory cannot be read or written. The message is for the user, and names the remedy. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** How it is damaged; empty if it only cannot be written. */
    private final String damage;

    private StoreException(String message, String damage, @Nullable Throwable cause) {
        super(message, cause);
        this.damage = damage;
    }

    /** Whether the run goes on once the cause is put right. */
    public boolean isResumable() {
        return damage.isEmpty();
    }

    public String damage() {
        return damage;
    }

    public static StoreException unwritable(Path file, Throwable cause) {
        return new StoreException(
                "cannot write " + file + ": " + describe(cause) + ". Free some space, check the quota and the"
                        + " permissions, or close a program that has it open. Nothing stored is lost, and the same command continues the run.",
                "",
                cause);
    }

    public static StoreException damaged(Path file, String how) {
        Path directory = file.resolveSibling("");
        if (file.endsWith(RunFiles.JOURNAL)) {
            return new StoreException(
                    file + " is damaged (" + how
                            + ") and was left untouched. This keeps a copy of it, and all of it that is sound, and recomputes the rest:\n  "
                            + resumeCommand(file),
                    how,
                    null);
        }
        return new StoreException(
                file + " is damaged (" + how + ") and was left untouched. Restore the directory from a backup, or"
                        + " recompute the same results from the seed:\n  rheocell run "
                        + RunFiles.forShell(directory.resolve(RunFiles.EXPERIMENT)) + " --out NEW_DIRECTORY"
                        + (Files.exists(directory.resolve("moduli.csv"))
                                ? "\n(here with 'moduli' for 'run', and the --omega of moduli.csv)"
                                : ""),
                how,
                null);
    }

    /** For the run that a file belongs to. */
    public static String resumeCommand(Path file) {
        Path directory = file.resolveSibling("");
        return "rheocell resume " + RunFiles.forShell(directory.toString().isEmpty() ? Path.of(".") : directory);
    }

    public static StoreException of(Path file, SQLException e) {
        int code = e instanceof SQLiteException sqlite ? sqlite.getResultCode().code & 0xff : -1;
        // SQLite's plain error also stands for a path that it does not understand, and much else that is no damage.
        boolean damage = code == SQLiteErrorCode.SQLITE_CORRUPT.code
                || code == SQLiteErrorCode.SQLITE_NOTADB.code
                || code == SQLiteErrorCode.SQLITE_TOOBIG.code
                || code == SQLiteErrorCode.SQLITE_CONSTRAINT.code
                || (code == SQLiteErrorCode.SQLITE_ERROR.code
                        && describe(e).matches(".*(no such (table|column|index)|unsupported file format).*"));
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
        // The driver trips over SQLite's own rollback, and its complaint hides the cause.
        if (String.valueOf(root.getMessage()).contains("no transaction is active")) {
            return "the disk is full or failing, and SQLite has undone the write";
        }
        return root.getMessage() == null || root instanceof FileSystemException
                ? root.toString()
                : root.getMessage().replaceAll("^\\[SQLITE_\\w+\\].*\\((.*)\\)$", "$1");
    }
}
