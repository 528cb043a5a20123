package org.rheocell.actors;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import java.util.concurrent.Executor;

/** A process's threads for slices. */
final class ComputePool {
    private ComputePool() {}

    static Executor of(ActorSystem<?> system) {
        return system.dispatchers().lookup(DispatcherSelector.fromConfig("rheocell.compute"));
    }
}
