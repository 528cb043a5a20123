package org.rheocell.cli.console;

import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.rheocell.actors.Progress;
import org.rheocell.analysis.EnsembleStatistics;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.formats.text.Numbers;
import org.rheocell.persistence.results.Results;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.spi.LoggingEventBuilder;

/** Shows a run's progress: a log line every ten seconds, and on a terminal a bar. */
public final class ProgressLog implements Consumer<Progress> {
    private static final Logger LOG = LoggerFactory.getLogger(ProgressLog.class);
    private static final double FIRST_LINE_SECONDS = 3;
    private static final double LINE_SECONDS = 10;

    private static final double MANY_STEPS = 1e8;

    private final RunPlan plan;
    private boolean warnedOfSteps;
    private final TimeLeft timeLeft;
    private final long started = System.nanoTime();

    private double lastLine;
    private long lastSteps;

    public ProgressLog(Results results) {
        plan = results.directory().plan();
        timeLeft = new TimeLeft(results.fractionDone());
    }

    @Override
    public void accept(Progress progress) {
        double seconds = (System.nanoTime() - started) / 1e9;
        double left = timeLeft.at(seconds, progress.fraction(), progress.force() > 0);

        ProgressBar.show(
                progress.fraction(), progress.finished() + "/" + progress.total() + "  " + timeLeft(progress, left));
        if (isLineDue(seconds, lastLine)) {
            double stepsPerSecond = Math.max(0, progress.steps() - lastSteps) / (seconds - lastLine);
            log(progress, stepsPerSecond, left);
            if (!warnedOfSteps
                    && stepsPerSecond * left
                            > MANY_STEPS * (progress.total() - progress.finished() - progress.failed())) {
                warnedOfSteps = true;
                LOG.warn(
                        "At this pace each replicate needs over 1e8 steps. Steps get that short under a stiff force from outside, a held stress that little friction resists, or with collapsing cells; stop the run unless that is meant.");
            }
            lastLine = seconds;
            lastSteps = progress.steps();
        }
    }

    static boolean isLineDue(double seconds, double lastLine) {
        return seconds - lastLine >= (lastLine == 0 ? FIRST_LINE_SECONDS : LINE_SECONDS);
    }

    private void log(Progress progress, double stepsPerSecond, double left) {
        LoggingEventBuilder line = LOG.atInfo()
                .addKeyValue("event", "progress")
                .addKeyValue("finished", progress.finished())
                .addKeyValue("failed", progress.failed())
                .addKeyValue("total", progress.total())
                .addKeyValue("fraction", progress.fraction())
                .addKeyValue("strain", progress.strain())
                .addKeyValue("force_left", progress.force())
                .addKeyValue("point", progress.point())
                .addKeyValue("steps_per_second", stepsPerSecond)
                .addKeyValue("seconds_left", left);
        StringJoiner text = new StringJoiner(" | ");
        text.add(progress.finished() + "/" + progress.total() + " replicates done"
                + (progress.failed() > 0 ? ", " + progress.failed() + " failed" : "")
                + (Double.isNaN(progress.strain())
                        ? ""
                        : String.format(Locale.ROOT, ", running at strain %.3g", progress.strain())));
        if (progress.means().isPresent()) {
            EnsembleStatistics.Row row = progress.means().get();
            String position = plan.positionColumns().get(0);
            StringJoiner means = new StringJoiner(
                    ", ",
                    (plan.setups().size() > 1 ? "point " + progress.point() + " at " : "at ") + position + " = "
                            + Numbers.brief(row.get(position).value()) + ": ",
                    " (n = " + row.count() + ")");
            for (String column : plan.mainColumns()) {
                means.add(column + " = " + row.get(column));
                line = line.addKeyValue(column + "_mean", row.get(column).value())
                        .addKeyValue(column + "_sem", row.get(column).error());
            }
            text.add(means.toString());
        }
        if (progress.force() > 0 && !Double.isNaN(left)) {
            text.add(minimising(progress));
        }
        line.log(text.add(Math.round(stepsPerSecond) + " steps/s")
                .add(timeLeft(progress, left))
                .toString());
    }

    private static String timeLeft(Progress progress, double seconds) {
        if (Double.isNaN(seconds) && progress.force() > 0) {
            return minimising(progress);
        }
        return Double.isNaN(seconds) ? "time left unknown" : "about " + duration(seconds) + " left";
    }

    private static String minimising(Progress progress) {
        return String.format(Locale.ROOT, "minimising the energy: forces of up to %.2g left", progress.force());
    }

    static String duration(double seconds) {
        if (seconds < 100) {
            return Math.round(Math.ceil(seconds)) + " s";
        }
        return seconds < 6000
                ? Math.round(seconds / 60) + " min"
                : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
    }
}
