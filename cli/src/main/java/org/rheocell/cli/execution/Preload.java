package org.rheocell.cli.execution;

import org.rheocell.actors.LocalRun;
import org.rheocell.engine.Model;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.Simulation;
import org.rheocell.engine.Tissue;

/** Loads the engine's and Akka's classes on a spare processor, while the main thread reads the experiment and opens the journal. */
public final class Preload {
    private Preload() {}

    public static void start() {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(Preload::load, "preload");
            thread.setDaemon(true);
            // Whatever fails here fails again where it matters, and is reported there.
            thread.setUncaughtExceptionHandler((failed, cause) -> {});
            thread.start();
        }
    }

    private static void load() {
        LocalRun.preload();
        Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.1, 0.1), 1)).run(Tissue.voronoi(24, 0, 0, 0));
    }
}
