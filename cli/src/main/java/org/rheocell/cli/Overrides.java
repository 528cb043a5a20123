package org.rheocell.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option --set. */
final class Overrides {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Override an experiment key, such as model.p0=3.5 or protocol.0.rate=0.05. Repeatable.")
    List<String> values = new ArrayList<>();
}
