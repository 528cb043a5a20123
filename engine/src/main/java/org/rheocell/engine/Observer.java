package org.rheocell.engine;

import java.util.function.Supplier;

/** Receives what a {@link Replicate} produces, in order. */
@FunctionalInterface
public interface Observer {
    void sampled(Sample sample);

    /** Called before the sample of the same number. */
    default void tissueSaved(int sample, Tissue tissue) {}

    /** Called before each sample of a simulation. The snapshot is made only if it is asked for, within this call. */
    default void inspected(int sample, Supplier<Snapshot> snapshot) {}

    /** A T1, division or death after the first sample. */
    default void happened(CellEvent event) {}

    /** In a quasistatic phase. */
    default void yielded(Avalanche avalanche) {}

    /** The minimiser has ended, with this largest force component left. */
    default void minimised(double residual) {}

    default void noted(Fact fact) {}
}
