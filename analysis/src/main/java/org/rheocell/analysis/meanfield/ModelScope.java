package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.analysis.Series;
import org.rheocell.config.setup.MaterialKeys;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Stage;
import org.rheocell.config.setup.Start;
import org.rheocell.formats.Problems;

/** The mean-field models describe the shear of a uniform tissue that fills its box, and stays the same material. */
public final class ModelScope {
    private ModelScope() {}

    /** One line for each key that takes a point beyond that. */
    public static List<String> exceededBy(Setup point) {
        List<String> lines = new ArrayList<>();
        if (point.geometry().changesArea() || !point.geometry().hasBox()) {
            lines.add(
                    "geometry: " + point.geometry().key()
                            + (point.geometry().hasWalls()
                                    ? " has walls, and the mean-field models describe a uniform shear; use pure, simple or pure-unbounded"
                                    : point.geometry().changesArea()
                                            ? " changes the cells' area, and the mean-field models describe shear only; use pure, simple or pure-unbounded"
                                            : " has free edges, which the mean-field models lack; use periodic runs of the same material, with tissue.area: free"));
        }
        Stream.concat(
                        point.stages().stream()
                                .flatMap(stage ->
                                        stage.interventions().stream().sorted().map(stage::key)),
                        point.start().regions().stream())
                .forEach(
                        name -> lines.add(
                                name
                                        + ": the mean-field models describe a uniform, whole tissue whose settings stay the same; use a run without it"));
        point.stages().stream()
                .filter(Stage::isQuasistatic)
                .forEach(
                        stage -> lines.add(
                                stage.key("type")
                                        + ": a quasistatic phase has no time, which the mean-field models need; use a run at a slow rate"));
        if (point.grows()) {
            lines.add(
                    "turnover.growth: the mean-field models describe a tissue that keeps its cells; use a run without it");
        }
        if (point.hasObstacles() || !point.pushedAlong().isEmpty()) {
            lines.add((point.hasObstacles() ? "obstacles" : "bodyForce")
                    + ": the mean-field models describe a uniform shear; use a run without it");
        } else if (point.start().holes().getAsBoolean()) {
            lines.add("tissue." + (point.start().source() == Start.Source.RUN ? "from" : "file")
                    + ": it has holes, which the mean-field models lack; use a whole tissue");
        }
        return lines;
    }

    /** Refuses runs beyond it, and runs of different materials. */
    static void require(List<Series> all) {
        List<Series> runs =
                all.stream().filter(series -> series.known().isPresent()).toList();
        Problems problems = new Problems();
        runs.forEach(run -> exceededBy(run.setup()).forEach(line -> problems.add(run.name() + ": " + line)));
        problems.throwIfAny();
        List<MaterialKeys> materials =
                runs.stream().map(run -> run.setup().materialKeys()).toList();
        for (String key : materials.stream()
                .flatMap(material -> material.values().keySet().stream())
                .distinct()
                .toList()) {
            Map<String, String> firstWith = new LinkedHashMap<>();
            IntStream.range(0, runs.size())
                    .forEach(k -> firstWith.putIfAbsent(
                            materials.get(k).get(key), runs.get(k).name()));
            if (firstWith.size() > 1) {
                List<String> values = List.copyOf(firstWith.keySet());
                boolean choosable =
                        !values.contains(MaterialKeys.UNSET) && !values.get(0).startsWith("the plug-in");
                problems.add(firstWith.get(values.get(1)) + " and " + firstWith.get(values.get(0))
                        + " are runs of different models (" + key + " is " + values.get(1) + " against " + values.get(0)
                        + "); fit each model by itself"
                        + (choosable
                                ? ", as with --where " + key + "=" + values.get(0) + ". Its values are "
                                        + Problems.some(values, 12)
                                : ""));
            }
        }
        problems.throwIfAny();
    }
}
