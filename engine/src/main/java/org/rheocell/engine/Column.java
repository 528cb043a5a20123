package org.rheocell.engine;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** One measurement of a shear experiment: its name in the output, and how a sample gets its value. */
record Column(String name, ToDoubleFunction<Reading> value) {

    /** All that is known at a sample. */
    record Reading(double time, double strain, double rate, double rearrangementRate, long flips, Inspection state) {}

    static final List<Column> ALL = List.of(
            new Column("t", Reading::time),
            new Column("gamma", Reading::strain),
            new Column("rate", Reading::rate),
            new Column("Q", reading -> reading.state.q()),
            new Column("R", Reading::rearrangementRate),
            new Column("sigma", reading -> reading.state.sigma()),
            new Column("sigma_elastic", reading -> reading.state.sigmaElastic()),
            new Column("sigma_viscous", reading -> reading.state.sigmaViscous()),
            new Column("sigma_active", reading -> reading.state.sigmaActive()),
            new Column("Q_xy", reading -> reading.state.qXy()),
            new Column("energy", reading -> reading.state.energy()),
            new Column("t1_count", reading -> (double) reading.flips));
}
