package org.rheocell.cli.console;

/** Scripts depend on these. */
public final class ExitCode {
    public static final int DONE = 0;
    public static final int OTHER = 1;
    public static final int BAD_INPUT = 2;
    public static final int SOME_FAILED = 3;
    /** EX_TEMPFAIL: stopped early, and resumable. */
    public static final int RESUMABLE = 75;

    private ExitCode() {}
}
