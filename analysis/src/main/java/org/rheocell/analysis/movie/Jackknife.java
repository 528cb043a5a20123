package org.rheocell.analysis.movie;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.engine.Nematic;

/**
 * A mean over the tissue, with the pull of each of its {@link Patches}: w (its own mean − the whole), for its share w of the
 * area. That is the jackknife to first order. Pulls add up as the values do, so noise that cancels from one interval to the
 * next also cancels in the error of a sum over time.
 */
record Jackknife(Nematic value, List<Nematic> pulls) {
    static final Jackknife ZERO = new Jackknife(Nematic.ZERO, Collections.nCopies(Patches.COUNT, Nematic.ZERO));
    static final Jackknife UNKNOWN = ZERO.times(Double.NaN);

    Jackknife plus(Jackknife other) {
        return new Jackknife(
                value.plus(other.value),
                IntStream.range(0, pulls.size())
                        .mapToObj(k -> pulls.get(k).plus(other.pulls.get(k)))
                        .toList());
    }

    Jackknife minus(Jackknife other) {
        return plus(other.times(-1));
    }

    Jackknife times(double factor) {
        return new Jackknife(
                value.times(factor),
                pulls.stream().map(pull -> pull.times(factor)).toList());
    }

    NematicEstimate estimate() {
        double xx = 0;
        double xy = 0;
        for (Nematic pull : pulls) {
            xx += pull.xx() * pull.xx();
            xy += pull.xy() * pull.xy();
        }
        Nematic error = new Nematic(Math.sqrt(xx), Math.sqrt(xy)).times(Math.sqrt(pulls.size() / (pulls.size() - 1.0)));
        return new NematicEstimate(value, Double.isNaN(value.xx()) ? value : error);
    }
}
