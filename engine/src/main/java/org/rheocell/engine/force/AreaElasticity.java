package org.rheocell.engine.force;

import org.rheocell.engine.Elements;
import org.rheocell.engine.Force;

/** E = ½ k<sub>A</sub> (a − a0)² for each cell. */
public record AreaElasticity(double modulus) implements Force {
    @Override
    public void applyTo(Elements elements) {
        Elements.Family areas = elements.areas();
        for (int c = 0; c < areas.count(); c++) {
            double excess = areas.value(c) - elements.preferredArea(c);
            areas.addEnergy(c, modulus * excess * excess / 2, modulus * excess, modulus);
        }
    }
}
