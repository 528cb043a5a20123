package org.rheocell.analysis.meanfield;

import org.rheocell.config.Point;

/** The two activities, and the names of their coefficients. */
public enum Activity {
    TENSION("anisotropicTension", "rhoAit", "deltaQ0Ait", "tension"),
    CRAWL("crawl", "rhoCrawl", "deltaQ0Crawl", "crawl");

    public final String key;
    /** The coefficient ρ of the active stress −ρT. */
    public final String stress;
    /** The coefficient Δq0 of the shift T·Δq0 in Q0. */
    public final String shift;

    public final String label;

    Activity(String key, String stress, String shift, String label) {
        this.key = "activity." + key;
        this.stress = stress;
        this.shift = shift;
        this.label = label;
    }

    public double in(Point point) {
        return point.settings().number(key);
    }

    public double in(Drive drive) {
        return this == TENSION ? drive.tension() : drive.crawl();
    }

    /** Whether the drive has no activity but, perhaps, this one. */
    public boolean isOnly(Drive drive) {
        return (this == TENSION ? drive.crawl() : drive.tension()) == 0;
    }
}
