package org.rheocell.config.keys;

/** The list {@code obstacles}. */
public final class Obstacles {
    public static final KeyList LIST = new KeyList("obstacles", "obstacles", 100);
    public static final KeyList.Item<Double> X =
            LIST.declare("x", Key.ANY, 0.0, "Its centre, from the middle of the tissue");
    public static final KeyList.Item<Double> Y = LIST.declare("y", Key.ANY, 0.0, "Likewise");
    public static final KeyList.Item<Double> RADIUS =
            LIST.declare("radius", new Key.Real(0.5, false, 1e6), null, "Its radius, in cell widths");

    private Obstacles() {}
}
