package org.rheocell.config.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.inputs.EarlierRun;
import org.rheocell.config.plugin.Plugins;

/** Opens what an experiment names, by the paths that stand in it. */
@FunctionalInterface
public interface Sources {
    DataFile file(String path);

    /** A run keeps its {@code tissue.from} as an index among its files. */
    default EarlierRun predecessor(String path) {
        return new EarlierRun(file(path), stored -> file(stored).bytes());
    }

    /** Those that a stored run has recorded. None of their code is loaded. */
    default Plugins plugins() {
        return Plugins.NONE;
    }

    /** Paths relative to a directory. This module cannot open a run, so {@code runs} does that. */
    static Sources in(Path directory, Function<Path, EarlierRun> runs) {
        return new Sources() {
            @Override
            public DataFile file(String path) {
                return DataFile.read(directory.resolve(path));
            }

            @Override
            public EarlierRun predecessor(String path) {
                return path.matches("inputs/\\p{XDigit}{16}/[^/]+") && Files.isRegularFile(directory.resolve(path))
                        ? Sources.super.predecessor(path)
                        : runs.apply(directory.resolve(path));
            }
        };
    }
}
