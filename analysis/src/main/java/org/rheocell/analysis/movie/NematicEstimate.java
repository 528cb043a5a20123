package org.rheocell.analysis.movie;

import java.util.function.ToDoubleFunction;
import org.rheocell.analysis.Estimate;
import org.rheocell.engine.Nematic;

/** A nematic tensor, with the standard error of each component. */
public record NematicEstimate(Nematic value, Nematic error) {
    public double xx() {
        return value.xx();
    }

    public double xy() {
        return value.xy();
    }

    public Estimate along(ToDoubleFunction<Nematic> component) {
        return new Estimate(component.applyAsDouble(value), component.applyAsDouble(error));
    }
}
