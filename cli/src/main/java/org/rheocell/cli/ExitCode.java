package org.rheocell.cli;

/** Scripts depend on these. */
final class ExitCode {
    static final int DONE = 0;
    static final int OTHER = 1;
    static final int BAD_INPUT = 2;
    static final int SOME_FAILED = 3;
    /** EX_TEMPFAIL: stopped early, and resumable. */
    static final int RESUMABLE = 75;

    private ExitCode() {}
}
