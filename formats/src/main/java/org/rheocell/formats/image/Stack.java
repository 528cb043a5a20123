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

    /** Which channel the file declares a frame to be, counted from 0. */
    default int channel(int frame) {
        return 0;
    }

    /** Which plane in depth of a set of files it holds. */
    default long depth() {
        return 0;
    }

    /** What had to be guessed about the file. */
    Notes notes();
}
