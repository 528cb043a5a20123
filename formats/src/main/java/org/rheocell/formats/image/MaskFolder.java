package org.rheocell.formats.image;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;

/** Finds the segmentations in a folder. Programs leave them among micrographs and their own by-products, or in subfolders. */
final class MaskFolder {
    private static final Pattern IMAGE = Pattern.compile("(?i)[^.].*\\.(tiff?|png|tf8|btf|np[yz]|h5|hdf5|zip)");

    /** Where a folder has the same labels in several formats, they are passed over in this order. */
    private static final List<String> LESSER = List.of("h5", "hdf5", "zip", "npy", "npz");

    private static final Pattern SEGMENTED = Pattern.compile("(?i)mask|label|seg|handcorrection");
    private static final Pattern CORRECTED = Pattern.compile("(?i)handCorrection\\.(tiff?|png)");
    private static final Pattern MASK_FOLDER = Pattern.compile("(?i)(cp_)?(masks?|labels?|seg(mentations?|mented)?)");

    /** What Cellpose writes besides the masks, in some versions with "masks" in the name too. */
    private static final Pattern BY_PRODUCT =
            Pattern.compile("_(flows|outlines|dP|cp_output|cellprob)(_cp_masks)?\\.[a-z]+$");

    /** In a segmentation, more pixels than this equal the one before them. */
    private static final double FLAT = 0.6;

    private final Path folder;
    private final Map<String, List<Path>> series;

    MaskFolder(Path folder) {
        this.folder = folder;
        if (Stream.of(".zgroup", ".zarray", "zarr.json").map(folder::resolve).anyMatch(Files::exists)) {
            throw ForeignFormats.zarr(folder.toString());
        }
        try (Stream<Path> listed = Files.walk(folder, 2, FileVisitOption.FOLLOW_LINKS)) {
            series = listed.filter(this::isCandidate)
                    .sorted()
                    .collect(Collectors.groupingBy(
                            file -> ImageNames.pattern(folder.relativize(file)), TreeMap::new, Collectors.toList()));
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(folder + ": cannot be listed; check the path and its permissions");
        }
        if (series.isEmpty()) {
            throw new BadInputException(folder + ": holds no TIFF, PNG or NumPy files; " + Images.EXPORT);
        }
    }

    private boolean isCandidate(Path file) {
        Path relative = folder.relativize(file);
        String name = String.valueOf(file.getFileName());
        return !Files.isDirectory(file)
                && IMAGE.matcher(name).matches()
                && (relative.getNameCount() == 1
                        || CORRECTED.matcher(name).matches()
                        || MASK_FOLDER.matcher(relative.getName(0).toString()).matches());
    }

    static boolean isOfZarr(String name) {
        return name.matches(".*(\\.zgroup|\\.zarray|\\.zattrs|zarr\\.json)");
    }

    static boolean isNamedAsLabels(String name) {
        return SEGMENTED.matcher(name).find();
    }

    static boolean isByProduct(Object file) {
        return BY_PRODUCT.matcher(file.toString()).find();
    }

    /** The files of the one series of segmentations. Where there was a choice, it is told. */
    List<Path> masks(Consumer<String> remarks) {
        List<String> names = preferring(List.copyOf(series.keySet()), name -> !isByProduct(name));
        if (names.size() > 1) {
            names = names.stream()
                    .filter(name -> isFlat(files(name).get(files(name).size() / 2))
                            || isFlat(files(name).get(0)))
                    .toList();
        }
        if (names.isEmpty()) {
            throw new BadInputException(folder + ": none of its images ("
                    + Problems.some(List.copyOf(series.keySet()), 6) + ") looks segmented; " + Images.EXPORT);
        }
        names = preferring(names, name -> !name.endsWith("_seg.npy"));
        names = preferring(names, MaskFolder::isNamedAsLabels);
        for (String ending : LESSER) {
            names = preferring(
                    names, name -> !String.valueOf(files(name).get(0)).endsWith(ending));
        }
        if (names.stream()
                        .map(name -> name.replaceFirst("\\.\\w+$", ""))
                        .distinct()
                        .count()
                == 1) {
            names = preferring(names, name -> !name.endsWith("png"));
        }
        if (names.size() > 1) {
            throw new BadInputException(folder + ": holds several series of segmentations (" + Problems.some(names, 6)
                    + "); name the files of one, as in " + advice(names.get(0)));
        }
        if (series.size() > 1) {
            remarks.accept("of the images in " + folder + ", those named " + names.get(0) + " are taken");
        }
        return files(names.get(0));
    }

    private List<Path> files(String name) {
        return Objects.requireNonNull(series.get(name));
    }

    private static List<String> preferring(List<String> names, Predicate<String> better) {
        return names.size() > 1 && names.stream().anyMatch(better)
                ? names.stream().filter(better).toList()
                : names;
    }

    /** A shell's pattern if it matches no other series, and else the files themselves. */
    private String advice(String name) {
        Pattern matched = Pattern.compile(Pattern.quote(name).replace("#", "\\E.*\\d\\Q"));
        boolean alone = series.entrySet().stream()
                .filter(other -> !other.getKey().equals(name))
                .flatMap(other -> other.getValue().stream())
                .noneMatch(file ->
                        matched.matcher(folder.relativize(file).toString()).matches());
        return alone
                ? folder + folder.getFileSystem().getSeparator() + name.replace("#", "*[0-9]")
                : files(name).stream().limit(2).map(Path::toString).collect(Collectors.joining(" ", "", " …"));
    }

    /** A file that cannot be read counts only by its name, so that the reason is told if it is the one that is meant. */
    private static boolean isFlat(Path file) {
        try (Bytes bytes = Bytes.of(file)) {
            long[] values = Images.open(file.toString(), bytes).frame(0).values();
            return IntStream.range(1, values.length)
                            .filter(k -> values[k] == values[k - 1])
                            .count()
                    > FLAT * values.length;
        } catch (IOException | BadInputException e) {
            return String.valueOf(file.getFileName()).matches(".*(\\.h5|\\.hdf5|(?i)roi.*\\.zip)")
                    || isNamedAsLabels(String.valueOf(file.getFileName()));
        }
    }
}
