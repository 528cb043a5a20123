package org.rheocell.analysis.meanfield;

import java.util.function.ToDoubleFunction;
import org.rheocell.config.setup.Material;
import org.rheocell.engine.Nematic;

/** The two forces for which the mean-field model has coefficients. Every other is part of the material. */
public enum Activity {
    TENSION(Material.TENSION_KEY, "rhoAit", "deltaQ0Ait", "tension"),
    CRAWL(Material.CRAWL_KEY, "rhoCrawl", "deltaQ0Crawl", "crawl");

    public final String key;
    /** The coefficient ρ of the active stress −ρT. */
    public final String stress;
    /** The coefficient Δq0 of the shift T·Δq0 in Q0. */
    public final String shift;

    public final String label;

    Activity(String key, String stress, String shift, String label) {
        this.key = key;
        this.stress = stress;
        this.shift = shift;
        this.label = label;
    }

    public double in(Drive drive) {
        return this == TENSION ? drive.tension() : drive.crawl();
    }

    /** One coefficient for each activity. */
    record Coefficients(double tension, double crawl) {
        static Coefficients of(ToDoubleFunction<String> values, String stem) {
            return new Coefficients(values.applyAsDouble(stem + "Ait"), values.applyAsDouble(stem + "Crawl"));
        }

        /** Summed over the activities that there are, along x. */
        Nematic times(ConstitutiveLaw.Forcing loading) {
            return new Nematic(
                    (loading.tension() == 0 ? 0 : tension * loading.tension())
                            + (loading.crawl() == 0 ? 0 : crawl * loading.crawl()),
                    0);
        }
    }

    /** Whether the drive has no activity but, perhaps, this one. */
    public boolean isOnly(Drive drive) {
        return (this == TENSION ? drive.crawl() : drive.tension()) == 0;
    }
}
