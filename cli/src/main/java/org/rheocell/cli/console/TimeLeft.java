package org.rheocell.cli.console;

/** Estimates the time that a run still needs, from the simulated time that it has gained. */
final class TimeLeft {
    private static final double WINDOW_SECONDS = 10;

    /** A window this much slower than the whole is a stall, and no fluctuation. */
    private static final double STALL = 20;

    /** A minimisation that has held up the run for longer than this may go on for any time. */
    private static final double LONG_MINIMISATION = 2;

    private final double startFraction;
    private double lastFraction;
    private double lastGain;
    private double idleSeconds;
    private double windowStart;
    private double windowFraction;
    private double recentPace = Double.POSITIVE_INFINITY;

    TimeLeft(double startFraction) {
        this.startFraction = startFraction;
        windowFraction = startFraction;
        lastFraction = startFraction;
    }

    /** In seconds; NaN while nothing is gained. */
    double at(double seconds, double fraction, boolean minimising) {
        double gained = fraction - startFraction;
        // The first minimisation says nothing about the pace of what follows, and a later one is no stall.
        idleSeconds = gained <= 0 && minimising ? seconds : idleSeconds;
        if (minimising || seconds - windowStart >= WINDOW_SECONDS) {
            recentPace = minimising ? Double.POSITIVE_INFINITY : (fraction - windowFraction) / (seconds - windowStart);
            windowStart = seconds;
            windowFraction = fraction;
        }
        lastGain = fraction > lastFraction ? seconds : lastGain;
        lastFraction = fraction;
        if (minimising && seconds - lastGain > LONG_MINIMISATION) {
            return Double.NaN;
        }
        double pace = gained / (seconds - idleSeconds);
        pace = recentPace * STALL < pace ? recentPace : pace;
        return pace > 0 ? (1 - fraction) / pace : Double.NaN;
    }
}
