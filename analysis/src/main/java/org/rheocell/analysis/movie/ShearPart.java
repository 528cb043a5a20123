package org.rheocell.analysis.movie;

import java.util.Locale;

/** The parts of R, in the order of their columns. */
public enum ShearPart {
    T1("T1s"),
    DIVISION("divisions"),
    DEATH("deaths"),
    CORRELATION("correlations"),
    COROTATION("corotation"),
    /** The change of Q by cells that come into sight or leave it. */
    RIM("rim");

    public final String title;

    ShearPart(String title) {
        this.title = title;
    }

    public String column() {
        return "R_" + name().toLowerCase(Locale.ROOT);
    }
}
