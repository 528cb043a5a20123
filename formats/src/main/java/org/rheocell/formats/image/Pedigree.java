package org.rheocell.formats.image;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.TextFiles;

/** The lineage of the Cell Tracking Challenge's format: a line for each label, with its first frame, its last, and its parent or 0. */
public final class Pedigree {
    public static final Pedigree NONE = new Pedigree();

    private final Map<Long, Long> parents = new HashMap<>();
    private final Map<Long, Integer> children = new HashMap<>();

    private Pedigree() {}

    /** The file that lies with a mask, if any does. Its ground truth is named man_track, and all else res_track. */
    static Optional<Path> beside(Path mask) {
        boolean truth = String.valueOf(mask.getFileName()).startsWith("man_track");
        return Stream.of(truth ? "man_track.txt" : "res_track.txt", truth ? "res_track.txt" : "man_track.txt")
                .map(mask::resolveSibling)
                .filter(Files::isRegularFile)
                .findFirst();
    }

    public static Pedigree read(Path file) {
        Pedigree pedigree = new Pedigree();
        List<String> lines = TextFiles.decode(TextFiles.readBytes(file, FileLimits.DATA_BYTES))
                .lines()
                .map(String::strip)
                .toList();
        for (int k = 0; k < lines.size(); k++) {
            if (lines.get(k).isEmpty()) {
                continue;
            }
            if (!lines.get(k).matches("\\d{1,18}(\\s+\\d{1,18}){3}")) {
                throw new BadInputException(
                        file + ":" + (k + 1) + ": " + Problems.quote(lines.get(k))
                                + " is no track; give four whole numbers parted by spaces (label, first frame, last frame, parent), or leave the file unread with --untracked");
            }
            String[] numbers = lines.get(k).split("\\s+", -1);
            long parent = Long.parseLong(numbers[3]);
            if (parent != 0 && pedigree.parents.put(Long.valueOf(numbers[0]), parent) == null) {
                pedigree.children.merge(parent, 1, Integer::sum);
            }
        }
        return pedigree;
    }

    public Optional<Long> parent(long label) {
        return Optional.ofNullable(parents.get(label));
    }

    public int children(long label) {
        return children.getOrDefault(label, 0);
    }

    /** False for a tracker that looks for none. */
    public boolean hasDivisions() {
        return children.values().stream().anyMatch(count -> count > 1);
    }
}
