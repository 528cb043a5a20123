package org.rheocell.engine;

import java.util.List;

/** One row of results. An undefined value is NaN. */
public final class Sample {
    private final int index;
    private final List<String> columns;
    private final double[] values;

    Sample(int index, List<String> columns, double[] values) {
        this.index = index;
        this.columns = columns;
        this.values = values;
    }

    /** Counts from 0 within its replicate. */
    public int index() {
        return index;
    }

    /** The names of the values, as in the program's CSV files. */
    public List<String> columns() {
        return columns;
    }

    public double[] values() {
        return values.clone();
    }

    /** The value in a column, such as {@code "Q"} or {@code "sigma"}. */
    public double get(String column) {
        int at = columns.indexOf(column);
        if (at < 0) {
            throw new IllegalArgumentException("there is no column " + column + " among " + columns);
        }
        return values[at];
    }
}
