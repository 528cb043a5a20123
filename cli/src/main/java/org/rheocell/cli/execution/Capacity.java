package org.rheocell.cli.execution;

import java.util.Locale;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.BadInputException;

/** How much of a run works at once, given the memory there is. */
public record Capacity(int threads, int places) {
    /** The launcher names a limit that the job has beyond Java's own, and the megabytes of heap that fit into it. */
    private static final String LIMIT = System.getProperty("rheocell.limit", "");

    private static final long ROOM = Long.getLong("rheocell.room", Long.MAX_VALUE >> 20) << 20;

    public static final String MORE_MEMORY = "Use fewer cells, samples or --threads, or "
            + (LIMIT.isEmpty()
                    ? "give Java more memory, as in RHEOCELL_JAVA_OPTS=-Xmx16g."
                    : "give the job more memory: " + LIMIT + ".");

    private static final double PROGRAM_BYTES = 48e6;
    private static final double COLUMN_BYTES = 240;
    private static final double REPLICATE_BYTES = 300;

    /** Up to this size, one tissue more than threads is kept ready, so that no thread waits for the journal. */
    private static final int SMALL_TISSUE = 5000;

    /** @throws BadInputException if not even one tissue fits */
    static Capacity of(RunPlan plan, int threads) {
        // A heap that the user or the site has set may be larger than the job, which would then be killed.
        long memory = Math.min(Runtime.getRuntime().maxMemory(), ROOM);
        int cells = plan.setups().stream().mapToInt(Setup::mostCells).max().orElseThrow();
        double rows = plan.setups().stream()
                .mapToDouble(point -> plan.procedure(point.index()).sampleCount())
                .sum();
        double fixed = PROGRAM_BYTES
                + COLUMN_BYTES
                        * (plan.positionColumns().size()
                                + plan.averagedColumns().size())
                        * rows
                + (REPLICATE_BYTES * plan.setups().size() + rows / 8)
                        * plan.experiment().replicates();
        // The sparse factors grow as N log N, and each is replaced while its predecessor is still held.
        double tissue = cells * (2000 + 900 * Math.log(cells));
        long fitting = (long) ((memory - fixed) / tissue);
        if (fitting < 1) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "tissue.cells: this run (%d cells, %.0f samples) needs about %.0f MB of memory, and Java may use %d MB. %s",
                    cells,
                    rows,
                    (fixed + tissue) / 1e6,
                    memory / 1_000_000,
                    MORE_MEMORY));
        }
        return new Capacity(
                (int) Math.min(fitting, threads), (int) Math.min(fitting, threads + (cells <= SMALL_TISSUE ? 1 : 0)));
    }
}
