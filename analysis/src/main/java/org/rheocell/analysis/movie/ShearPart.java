package org.rheocell.analysis.movie;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.rheocell.engine.Nematic;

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

    /** Its integral over time up to each of a movie's frames, from the first that shows the tissue. */
    public List<Nematic> cumulative(List<FrameRow> rows) {
        long first = rows.stream().takeWhile(row -> row.shape().cells() == 0).count();
        List<Nematic> sums = new ArrayList<>();
        Nematic sum = Nematic.ZERO;
        for (int frame = 0; frame < rows.size(); frame++) {
            if (frame > first) {
                double elapsed = rows.get(frame).time() - rows.get(frame - 1).time();
                sum = sum.plus(rows.get(frame).rates().part(this).times(elapsed));
            }
            sums.add(sum);
        }
        return sums;
    }
}
