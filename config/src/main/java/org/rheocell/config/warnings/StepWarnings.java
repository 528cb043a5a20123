package org.rheocell.config.warnings;

import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.Settings;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;

/** Says, before the work, where it would take very many steps, and which key is the cause. */
public final class StepWarnings {
    /** Hours for the smallest tissue. */
    private static final double MANY = 1e8;

    /** The engine gives up on a phase that needs more. */
    private static final double ENDLESS = 1e10;

    /** A key is the cause if its default would need this many times fewer steps, and would end. */
    private static final double TELLING = 30;

    private StepWarnings() {}

    /** For a new run only: a stored one must open, whatever it holds. */
    public static void requireAnEnd(String file, Setup setup) {
        if (steps(setup.point()) > ENDLESS) {
            throw new BadInputException(file + ": " + describe(setup, "and would never end"));
        }
    }

    /** Not with plug-ins, since a run has the same findings whether or not they are loaded. */
    static Optional<Finding> about(Setup setup) {
        return !setup.material().hasPlugins() && steps(setup.point()) > MANY
                ? Optional.of(
                        Code.SHORT_STEPS.of(describe(setup, "which takes hours or days for even the smallest tissue")))
                : Optional.empty();
    }

    private static double steps(Point point) {
        try {
            return point.simulation().leastSteps(point.cells());
        } catch (DegenerateTissueException e) {
            // A plug-in's fault is reported where a replicate meets it.
            return 0;
        }
    }

    private static String describe(Setup setup, String consequence) {
        Point point = setup.point();
        double steps = steps(point);
        String swept = setup.label();
        String count = String.format(
                        Locale.ROOT,
                        "each replicate%s needs at least %.0e steps, %s",
                        swept.isEmpty() ? "" : " at " + swept,
                        steps,
                        consequence)
                .replace("e+0", "e")
                .replace("e+", "e");
        return point.settings().keys().stream()
                .filter(key -> key.fallback() instanceof Double
                        && !key.fallback().equals(point.settings().get(key)))
                .filter(key -> stepsAtDefault(point, key) < Math.min(ENDLESS, steps / TELLING))
                // A key that switches the fast process on is less to blame than one that makes it fast.
                .min(Comparator.comparing(key -> Objects.equals(key.fallback(), 0.0)))
                .map(key -> key.name() + " = " + point.settings().shown(key) + " makes the steps so short that " + count
                        + "; bring it nearer to its default, or shorten the protocol")
                .orElse("protocol: " + count + "; shorten it, or give it less strain or fewer cycles");
    }

    private static double stepsAtDefault(Point point, Key<?> key) {
        try {
            return steps(new Point(
                    point.index(),
                    point.settings().taking(Set.of(key.name()), new Settings(point.settings().keys, Map.of()))));
        } catch (IllegalArgumentException | BadInputException e) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
