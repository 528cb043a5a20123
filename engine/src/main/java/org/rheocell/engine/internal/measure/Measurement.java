package org.rheocell.engine.internal.measure;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.rheocell.engine.Column;
import org.rheocell.engine.Observer;
import org.rheocell.engine.internal.dynamics.StepListener;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.state.Archive;

/**
 * Something that is measured in one replicate, with all that it must remember for that. It never changes the tissue.
 * {@link Measurements} lists them all.
 */
public interface Measurement extends StepListener {
    /** A column, and how a sample gets its value. */
    record Output(Column column, ToDoubleFunction<InstantaneousState> value) {
        static Output of(String name, Column.Role role, ToDoubleFunction<InstantaneousState> value) {
            return new Output(new Column(name, role), value);
        }
    }

    /**
     * A time step that is over.
     *
     * @param time that of its middle
     * @param strain what the box gained in it
     * @param reach the most that an edge vector changed
     * @param isOpen whether an edge has grown, or is about to grow, so long that its last flip counts
     */
    record Step(Mesh mesh, double time, Flow strain, double reach, IntPredicate isOpen, Observer observer) {}

    default List<Output> outputs() {
        return List.of();
    }

    default void afterStep(Step step) {}

    /**
     * The step's mesh has been replaced.
     *
     * @param removed after the cells that left, and before any divided
     */
    default void afterRemeshing(Step step, Renumbering removed, Renumbering change) {}

    /** Its outputs have been read, and the next sampling interval begins. */
    default void afterSample(InstantaneousState now) {}

    /** Adds what it knows of each cell, after a sample. */
    default void describeCells(Map<String, double[]> columns) {}

    default void store(Archive archive) {}
}
