package org.rheocell.config.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Node;

/** Turns a sweep that lists its points into a list of values for each key. */
final class ListedSweep {
    private ListedSweep() {}

    /** By dotted path. A key that some points lack is reported, and left out. */
    static Map<String, Node.Sequence> axes(Node.Sequence points, Problems problems) {
        Map<String, List<Node>> values = new LinkedHashMap<>();
        for (Node point : points.items()) {
            if (point instanceof Node.Mapping) {
                gather("", point, values);
            } else {
                problems.add(
                        point.place(),
                        "sweep",
                        "give each point as keys with values, such as {model.p0: 3.5, activity.crawl: 1}");
            }
        }
        Map<String, Node.Sequence> axes = new LinkedHashMap<>();
        values.forEach((path, axis) -> {
            String place = axis.get(0).place();
            if (axis.size() == points.items().size()) {
                axes.put(path, new Node.Sequence(place, axis));
            } else {
                problems.add(
                        place,
                        "sweep: " + Problems.quote(path),
                        "only some points have this key; give it once at every point");
            }
        });
        return axes;
    }

    private static void gather(String path, Node node, Map<String, List<Node>> values) {
        if (node instanceof Node.Mapping mapping) {
            mapping.entries()
                    .forEach(entry -> gather(
                            (path.isEmpty() ? "" : path + ".") + entry.key().strip(), entry.value(), values));
        } else {
            values.computeIfAbsent(path, first -> new ArrayList<>()).add(node);
        }
    }
}
