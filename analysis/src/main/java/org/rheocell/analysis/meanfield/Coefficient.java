package org.rheocell.analysis.meanfield;

import java.util.Comparator;

/** One number of the model: a constant, whose drive is {@link Drive#NONE}, or a function's value at a drive. */
public record Coefficient(String name, Drive drive) implements Comparable<Coefficient> {
    private static final Comparator<Coefficient> ORDER =
            Comparator.comparing(Coefficient::drive).thenComparing(Coefficient::name);

    public static Coefficient constant(String name) {
        return new Coefficient(name, Drive.NONE);
    }

    @Override
    public int compareTo(Coefficient other) {
        return ORDER.compare(this, other);
    }
}
