package org.rheocell.cli.options;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rheocell.actors.ClusterSettings;
import org.rheocell.cli.execution.Execution;
import org.rheocell.cli.execution.Interruption;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options of every command that simulates. */
public final class RunOptions {
    private static final int MOST_THREADS = 4096;
    private static final Pattern PART = Pattern.compile("(\\d{1,7}(?:\\.\\d+)?)\\s*(ms|s|min|m|h|d)\\s*");
    private static final Pattern CLOCK = Pattern.compile("(?:(\\d{1,4})-)?(\\d{1,5}):(\\d\\d):(\\d\\d)");
    private static final Map<String, Double> SECONDS =
            Map.of("ms", 1e-3, "s", 1.0, "m", 60.0, "min", 60.0, "h", 3600.0, "d", 86400.0);

    @Option(names = "--threads", paramLabel = "N", description = "Tissues worked on at once (default: all cores).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--max-time",
            paramLabel = "TIME",
            description = "Checkpoint and exit with 75 after this long: 45s, 90m, 1h30m, 2d or 12:00:00.")
    private @Nullable String maxTime;

    @CommandLine.Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @CommandLine.Mixin
    private PluginOption plugins = new PluginOption();

    public Execution execution() {
        return new Execution(threads(), plugins(), cluster(), stopRequest());
    }

    public Plugins plugins() {
        return plugins.plugins();
    }

    public Optional<ClusterSettings> cluster() {
        return cluster.settings(plugins());
    }

    public int threads() {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new BadInputException("--threads: " + threads + " is not allowed; give 1 to " + MOST_THREADS);
        }
        return threads;
    }

    /** Starts listening for signals and the clock. */
    public CompletableFuture<Void> stopRequest() {
        return Interruption.watch(maxTime == null ? null : parseTime(maxTime));
    }

    static Duration parseTime(String text) {
        Matcher clock = CLOCK.matcher(text);
        String rest = clock.matches()
                ? Objects.toString(clock.group(1), "0") + "d" + clock.group(2) + "h" + clock.group(3) + "m"
                        + clock.group(4) + "s"
                : text.strip().toLowerCase(Locale.ROOT);
        double seconds = 0;
        for (Matcher part = PART.matcher(rest); part.lookingAt(); part = PART.matcher(rest)) {
            seconds += Double.parseDouble(part.group(1)) * SECONDS.getOrDefault(part.group(2), 0.0);
            rest = rest.substring(part.end());
        }
        if (!rest.isEmpty() || seconds <= 0) {
            throw new BadInputException("--max-time: " + Problems.quote(text)
                    + " is not allowed; give a time with its unit, such as 45s, 90m, 1h30m or 12:00:00");
        }
        return Duration.ofMillis(Math.round(1000 * seconds));
    }
}
