package org.rheocell.config;

import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Writes an experiment with every default filled in, so that it means the same to any later version. */
public final class ExperimentWriter {
    private ExperimentWriter() {}

    /** Files appear under their {@link DataFile#storedPath}. */
    public static String toYaml(Experiment experiment) {
        StringBuilder out = new StringBuilder("format: " + ExperimentReader.FORMAT + "\n");
        out.append("version: \"").append(Version.current()).append("\"\n");
        Settings settings = experiment.base();
        String section = "";
        for (Key key : Keys.GENERAL) {
            int dot = key.name().indexOf('.');
            String parent = key.name().substring(0, Math.max(0, dot));
            if (!parent.isEmpty() && !parent.equals(section)) {
                out.append(parent).append(":\n");
            }
            section = parent;
            out.append(parent.isEmpty() ? "" : "  ")
                    .append(key.name().substring(dot + 1))
                    .append(": ");
            out.append(settings.find(key.name()).map(ExperimentWriter::scalar).orElse("null"))
                    .append('\n');
        }
        int phases = settings.phaseCount();
        out.append(phases == 0 ? "protocol: []\n" : "protocol:\n");
        for (int k = 0; k < phases; k++) {
            StringJoiner phase = new StringJoiner(", ", "  - {", "}\n");
            for (Key key : Keys.PHASE) {
                settings.find("protocol." + k + "." + key.name())
                        .ifPresent(value -> phase.add(key.name() + ": " + scalar(value)));
            }
            out.append(phase);
        }
        out.append(experiment.sweep().isEmpty() ? "sweep: {}\n" : "sweep:\n");
        experiment
                .sweep()
                .forEach((key, values) -> out.append(values.stream()
                        .map(ExperimentWriter::scalar)
                        .collect(Collectors.joining(", ", "  " + key + ": [", "]\n"))));
        return out.toString();
    }

    private static String scalar(Object value) {
        return value instanceof DataFile file ? file.storedPath() : Settings.show(value);
    }
}
