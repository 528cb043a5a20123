package org.rheocell.config.setup;

import java.util.List;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Settings;
import org.rheocell.engine.Model;

/**
 * What a tissue is made of.
 *
 * @param builtIn the model without plug-ins, for showing a tissue whether or not they are loaded
 * @param activities the keys, and the plug-ins' sections, that keep it from resting at its energy minimum
 * @param fluctuates whether it has noise or propulsion
 */
public record Material(
        Model builtIn,
        boolean hasPlugins,
        List<String> activities,
        boolean fluctuates,
        double p0,
        Frictions frictions,
        double tension,
        double crawl,
        double turnoverRate,
        double growth,
        double turnoverTime) {
    public static final String TENSION_KEY = Keys.ANISOTROPIC_TENSION.name();
    public static final String CRAWL_KEY = Keys.CRAWL.name();

    public record Frictions(double area, double perimeter, double edge, double substrate) {}

    static Material of(Point point) {
        Settings settings = point.settings();
        return new Material(
                point.builtInModel(),
                !settings.plugins().isEmpty(),
                point.activities(),
                settings.get(Keys.PROPULSION) != 0 || settings.get(Keys.NOISE) != 0,
                settings.get(Keys.P0),
                new Frictions(
                        settings.get(Keys.AREA_FRICTION),
                        settings.get(Keys.PERIMETER_FRICTION),
                        settings.get(Keys.EDGE_FRICTION),
                        settings.get(Keys.SUBSTRATE_FRICTION)),
                settings.get(Keys.ANISOTROPIC_TENSION),
                settings.get(Keys.CRAWL),
                settings.get(Keys.TURNOVER_RATE),
                settings.get(Keys.GROWTH),
                settings.get(Keys.TURNOVER_TIME));
    }
}
