package org.rheocell.config.warnings;

import java.util.List;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Obstacles;
import org.rheocell.config.keys.Settings;
import org.rheocell.engine.Wall;
import org.rheocell.formats.Code;

/** Warns where the keys of walls, obstacles or a body force will not do what their user may think. */
final class WallWarnings {
    private WallWarnings() {}

    static void about(Point point, Cautions cautions) {
        Settings settings = point.settings();
        for (Key<?> key : List.of(Keys.WALL_FRICTION, Keys.STICKY)) {
            if (!settings.get(key).equals(key.fallback()) && !point.hasWalls()) {
                cautions.add(
                        Code.IDLE_KEY,
                        key,
                        key
                                + " does nothing without walls; choose the geometry channel, strip or plates, or give obstacles or a confinement.");
            }
        }
        if (settings.length(Obstacles.LIST) > 0 && point.givenWalls().anyMatch(Wall::isObstacle)) {
            cautions.add(
                    Code.IDLE_KEY,
                    Obstacles.LIST.name,
                    "The starting tissue has obstacles of its own, and keeps them in the place of those listed. Leave the list out.");
        }
        if (settings.has(Keys.CONFINEMENT) && point.givenWalls().anyMatch(wall -> !wall.isObstacle())) {
            cautions.add(
                    Code.IDLE_KEY,
                    Keys.CONFINEMENT,
                    "The starting tissue has a confinement of its own, and keeps it. Leave confinement.radius out.");
        }
        if (point.withVariants().stream().anyMatch(WallWarnings::drifts)) {
            cautions.add(
                    Code.IDLE_KEY,
                    "bodyForce",
                    "Only the substrate holds against bodyForce, so the tissue drifts as a whole and hardly deforms. Add an obstacle, or walls with friction.");
        }
    }

    private static boolean drifts(Point phase) {
        boolean slides = phase.geometry().hasWalls()
                && phase.geometry().rotates()
                && phase.settings().get(Keys.WALL_FRICTION).equals(0.0)
                && phase.settings().get(Keys.BODY_FORCE_X) != 0;
        return phase.hasBodyForce() && (!phase.hasWalls() || (slides && !phase.hasObstacles()));
    }
}
