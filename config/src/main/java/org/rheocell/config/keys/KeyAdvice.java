package org.rheocell.config.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rheocell.formats.Problems;

/** Helps with keys that the user got wrong. */
public record KeyAdvice(KeyTable keys) {

    /** What to tell the user about a path that is no key. */
    public String on(String path) {
        if (keys.isSection(path) && !path.isEmpty() && !namesIn(path + ".").isEmpty()) {
            return "it is a group of keys, so add one of ." + String.join(", .", namesIn(path + "."));
        }
        String set = path.replaceFirst("^protocol\\.\\d+\\.set\\.", "");
        if ((set + ".").startsWith(KeyTable.FORCES + ".")
                && keys.plugins.forces().stream().noneMatch(force -> set.startsWith(force.section() + "."))) {
            return "load the force's .java file or jar with --plugin FILE"
                    + (keys.plugins.isEmpty()
                            ? ""
                            : ", or use one of "
                                    + String.join(
                                            ", ",
                                            keys.plugins.forces().stream()
                                                    .map(ForceKind::section)
                                                    .toList()));
        }
        if (!set.equals(path) && (keys.at(set).isPresent() || keys.isSection(set))) {
            return "it holds for the whole run; set takes the keys of model, friction, activity, noise, turnover, walls, bodyForce and forces";
        }
        String parent = path.substring(0, path.lastIndexOf('.') + 1);
        String leaf = path.substring(parent.length());
        List<String> all = paths(path);
        List<String> siblings = namesIn(parent);
        // Any one letter is near to x.
        Optional<String> meant = Problems.nearest(leaf, siblings)
                .filter(name -> name.length() > 1 || name.equalsIgnoreCase(leaf))
                .map(name -> parent + name);
        if (!set.equals(path)) {
            String section = path.substring(0, path.length() - set.length());
            meant = meant.or(() -> all.stream()
                    .filter(name -> name.startsWith(section) && name.endsWith("." + leaf))
                    .findFirst());
        } else if (KeyTable.listOf(path).isEmpty()) {
            // At the top, a key that lacks its section is likelier than a misspelt section.
            Optional<String> near = meant;
            Optional<String> exact =
                    all.stream().filter(name -> name.endsWith("." + leaf)).findFirst();
            meant = (parent.isEmpty() ? exact.or(() -> near) : near.or(() -> exact))
                    .or(() -> Problems.nearest(path, all));
        }
        return meant.map(name -> "did you mean " + name + "?")
                .orElse(siblings.isEmpty() ? "remove it" : "use one of " + String.join(", ", siblings));
    }

    /** The names directly under a prefix that is empty or ends in a dot. */
    public List<String> namesIn(String prefix) {
        return paths(prefix + "type").stream()
                .filter(name -> name.startsWith(prefix))
                .map(name -> name.substring(prefix.length()).replaceAll("\\..*", ""))
                .distinct()
                .toList();
    }

    /** Every path, with the keys of the item that the one given lies in, or else of the first. */
    private List<String> paths(String near) {
        List<String> all = new ArrayList<>(List.of("protocol", "sweep"));
        keys.general().forEach(key -> all.add(key.name()));
        all.add(KeyTable.FORCES);
        KeyTable.LISTS.forEach(list -> keys.keysOf(list)
                .forEach(key -> all.add(key.at(Math.max(0, list.itemOf(near))).name())));
        return all;
    }
}
