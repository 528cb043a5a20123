package org.rheocell.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The scripts and styles that pages embed. */
final class Assets {
    /** Those that draw a panel, in a page or as a file. */
    static final List<String> CHART_SCRIPTS =
            List.of("chart-text.js", "chart-axes.js", "chart-series.js", "chart-legend.js", "charts.js");

    private Assets() {}

    /** Apache ECharts. */
    static String plottingLibrary() {
        return read("/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js");
    }

    static String read(String name) {
        try (InputStream in = Objects.requireNonNull(Assets.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
