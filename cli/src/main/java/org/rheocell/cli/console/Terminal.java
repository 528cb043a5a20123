package org.rheocell.cli.console;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** Standard output and error, in UTF-8. On a terminal, a status line stays below the log. */
public final class Terminal {
    public static final PrintWriter OUT = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    private static final PrintWriter ERR =
            new PrintWriter(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
    private static final String CLEAR_LINE = "\r\033[K";

    private static String statusLine = "";

    private Terminal() {}

    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    static boolean isInteractive() {
        return Boolean.getBoolean("rheocell.terminal");
    }

    public static void print(String text) {
        OUT.print(text);
        OUT.flush();
    }

    static synchronized void log(String lines) {
        ERR.print((statusLine.isEmpty() ? "" : CLEAR_LINE) + lines + statusLine);
        ERR.flush();
    }

    public static synchronized void showStatus(String line) {
        if (!line.equals(statusLine)) {
            statusLine = line;
            ERR.print(CLEAR_LINE + line);
            ERR.flush();
        }
    }
}
