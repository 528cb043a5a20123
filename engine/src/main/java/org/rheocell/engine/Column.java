package org.rheocell.engine;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.rheocell.engine.internal.measure.Decomposition;

/** One measurement of a shear experiment: its name in the output, and how a sample gets its value. */
record Column(String name, ToDoubleFunction<Reading> value) {

    /** All that is known at a sample. The last four are over the interval that ends there. */
    record Reading(
            double time,
            double strain,
            long flips,
            int blocked,
            Inspection state,
            double interval,
            double strainChange,
            double shapeChange,
            Decomposition.Sums parts) {}

    /** Journals store rows in this order, with {@link #DECOMPOSITION} behind. A change needs a new event version. */
    static final List<Column> STANDARD = List.of(
            new Column("t", Reading::time),
            new Column("gamma", Reading::strain),
            new Column("rate", at -> at.state.rate),
            new Column("Q", at -> at.state.q()),
            new Column("R", at -> (at.strainChange - at.shapeChange) / at.interval),
            new Column("sigma", at -> at.state.sigma()),
            new Column("sigma_elastic", at -> at.state.sigmaElastic()),
            new Column("sigma_viscous", at -> at.state.sigmaViscous()),
            new Column("sigma_active", at -> at.state.sigmaActive()),
            new Column("Q_xy", at -> at.state.qXy()),
            new Column("energy", at -> at.state.energy()),
            new Column("t1_count", at -> (double) at.flips),
            new Column("Q_xx", at -> at.state.qXx()),
            new Column("sigma_xx", at -> at.state.sigmaXx()),
            new Column("sigma_xy", at -> at.state.sigmaXy()),
            new Column("psi6", at -> at.state.hexaticOrder()),
            new Column("shape_index", at -> at.state.shapeIndex()),
            new Column("t1_blocked", at -> (double) at.blocked));

    static final List<Column> DECOMPOSITION = List.of(
            new Column("R_t1", at -> (at.parts.smoothChange() - at.shapeChange) / at.interval),
            new Column("R_correlation", at -> at.parts.correlation() / at.interval),
            new Column("R_corotation", at -> at.parts.corotation() / at.interval));
}
