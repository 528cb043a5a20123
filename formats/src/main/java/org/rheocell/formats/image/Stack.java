package org.rheocell.formats.image;

import org.rheocell.formats.Notes;

/** The frames of one file, each decoded only when it is asked for. */
public interface Stack {
    int frames();

    Pixels frame(int index);

    Scale scale();

    /** The time of each frame, in the unit of {@link #scale}; empty unless it declares them all. */
    default double[] times() {
        return new double[0];
    }

    /** Whether the file says that its frames follow each other in time. */
    default boolean declaresTime() {
        return false;
    }

    /** Which channel and plane of a set of files it holds, if it says so; else empty. */
    default String layer() {
        return "";
    }

    /** What had to be guessed about the file. */
    Notes notes();
}
