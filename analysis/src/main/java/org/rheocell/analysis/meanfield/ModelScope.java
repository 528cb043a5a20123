package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.List;
import org.rheocell.analysis.Ensemble;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.Keys;
import org.rheocell.engine.Geometry;
import org.rheocell.formats.Problems;

/** The mean-field models describe the shear of a uniform tissue that fills its box, and stays the same material. */
public final class ModelScope {
    private ModelScope() {}

    /** One line for each key that takes a point beyond that. */
    public static List<String> exceededBy(Point point) {
        List<String> lines = new ArrayList<>();
        if (point.isStretched() || point.geometry() == Geometry.EXPLANT) {
            lines.add(
                    "geometry: " + point.settings().get(Keys.GEOMETRY)
                            + (point.isStretched()
                                    ? " changes the cells' area, and the mean-field models describe shear only; use pure, simple or pure-unbounded"
                                    : " has free edges, which the mean-field models lack; use periodic runs of the same material, with tissue.area: free"));
        }
        point.settings().keys().stream()
                .map(Key::name)
                .filter(name ->
                        name.matches("protocol\\.\\d+\\.(set|ablate|cut)\\..*|tissue\\.types\\.\\d+\\.region\\..*"))
                .map(name -> name.replaceFirst("(\\d\\.[a-z]+)\\..*", "$1"))
                .distinct()
                .forEach(
                        name -> lines.add(
                                name
                                        + ": the mean-field models describe a uniform, whole tissue whose settings stay the same; use a run without it"));
        if (point.givenTissue(0).filter(tissue -> tissue.holeCount() > 0).isPresent()) {
            lines.add("tissue." + (point.origin().isPresent() ? "from" : "file")
                    + ": it has holes, which the mean-field models lack; use a whole tissue");
        }
        return lines;
    }

    static void require(List<Ensemble> ensembles) {
        Problems problems = new Problems();
        ensembles.forEach(
                ensemble -> exceededBy(ensemble.point()).forEach(line -> problems.add(ensemble.name() + ": " + line)));
        problems.throwIfAny();
    }
}
