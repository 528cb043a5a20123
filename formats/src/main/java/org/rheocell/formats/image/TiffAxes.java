package org.rheocell.formats.image;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rheocell.formats.BadInputException;

/**
 * The sizes of a TIFF's axes besides x and y, as ImageJ, OME or tifffile wrote them into its description.
 *
 * @param sizes by name, where they exceed 1, from the slowest axis to the fastest
 * @param layer the first channel and plane of a file that is one of an OME set
 */
record TiffAxes(Map<String, Long> sizes, boolean byTifffile, Layer layer) {
    record Layer(long channel, long depth) {
        static final Layer FIRST = new Layer(0, 0);
    }

    static final String FRAMES = "frames";
    static final String SLICES = "slices";
    static final String CHANNELS = "channels";

    private static final Map<Character, String> LETTERS = Map.of('T', FRAMES, 'Z', SLICES, 'C', CHANNELS);
    private static final Pattern SHAPE = Pattern.compile("^\\{.*\"shape\": *\\[([\\d, ]{1,200})]");
    private static final Pattern AXES = Pattern.compile("\"axes\": *\"([A-Za-z]+)\"");
    private static final Pattern OWN_UUID = Pattern.compile("<(?:\\w+:)?OME\\s[^>]*UUID=\"([^\"]+)\"");
    private static final Pattern PLANE =
            Pattern.compile("<(?:\\w+:)?TiffData([^>]*)>\\s*<(?:\\w+:)?UUID[^>]*>([^<]*)<");

    static boolean isOme(String description) {
        return description.contains("<OME") || description.contains(":OME ");
    }

    static TiffAxes of(String description, int samples) {
        Matcher shape = SHAPE.matcher(description);
        if (shape.find()) {
            return ofTifffile(shape.group(1), description, samples);
        }
        Map<String, Long> sizes = new LinkedHashMap<>();
        sizes.put(FRAMES, size(description, "frames=|SizeT=\""));
        sizes.put(SLICES, size(description, "slices=|SizeZ=\""));
        sizes.put(CHANNELS, size(description, "channels=|SizeC=\"") / (isOme(description) ? samples : 1));
        sizes.put(
                "separate images",
                Pattern.compile("<(\\w+:)?Pixels ")
                        .matcher(description)
                        .results()
                        .count());
        Layer layer = narrowToOwnPlanes(description, sizes);
        Scale.attribute(description, "DimensionOrder")
                .ifPresent(order -> new StringBuilder(order)
                        .reverse()
                        .chars()
                        .mapToObj(letter -> LETTERS.get((char) letter))
                        .filter(Objects::nonNull)
                        .forEach(name -> sizes.put(name, sizes.remove(name))));
        sizes.values().removeIf(size -> size <= 1);
        if (sizes.isEmpty() && size(description, "images=") > 1) {
            sizes.put("images", size(description, "images="));
        }
        return new TiffAxes(sizes, false, layer);
    }

    private static TiffAxes ofTifffile(String shape, String description, int samples) {
        List<Long> lengths = Pattern.compile("\\d{1,12}")
                .matcher(shape)
                .results()
                .map(found -> Long.valueOf(found.group()))
                .toList();
        Matcher named = AXES.matcher(description);
        String letters = named.find() ? named.group(1).toUpperCase(Locale.ROOT) : "";
        Map<String, Long> sizes = new LinkedHashMap<>();
        // The image's own axes are the last two of any size, and its samples if it has several.
        long others = lengths.stream().filter(size -> size > 1).count() - 2;
        for (int k = 0; k < lengths.size() && sizes.size() < others; k++) {
            String name = letters.length() == lengths.size() ? LETTERS.get(letters.charAt(k)) : null;
            boolean isSamples = samples > 1
                    && sizes.size() == others - 1
                    && (name == null || name.equals(CHANNELS) || lengths.get(k) != samples);
            if (isSamples) {
                break;
            }
            if (lengths.get(k) > 1) {
                sizes.put(name == null ? "along axis " + k : name, lengths.get(k));
            }
        }
        return new TiffAxes(sizes, true, Layer.FIRST);
    }

    /** Each file of an OME set describes the whole set, and lists where each plane is. Returns the file's layer. */
    private static Layer narrowToOwnPlanes(String description, Map<String, Long> sizes) {
        String own = ownUuid(description).orElse("");
        Map<Boolean, List<String>> planes = PLANE.matcher(description)
                .results()
                .collect(Collectors.partitioningBy(
                        plane -> plane.group(2).strip().equals(own),
                        Collectors.mapping(plane -> plane.group(1), Collectors.toList())));
        List<String> here = planes.getOrDefault(true, List.of());
        if (here.isEmpty() || planes.getOrDefault(false, List.of()).isEmpty()) {
            return Layer.FIRST;
        }
        List<String> all = PLANE.matcher(description)
                .results()
                .map(plane -> plane.group(1))
                .toList();
        // An axis along which no entry starts anew is run through by each entry.
        LETTERS.forEach((letter, name) -> {
            if (starts(all, letter).size() > 1) {
                sizes.put(name, (long) starts(here, letter).size());
            }
        });
        sizes.put("separate images", 1L);
        return new Layer(starts(here, 'C').get(0), starts(here, 'Z').get(0));
    }

    static Optional<String> ownUuid(String description) {
        return OWN_UUID.matcher(description).results().findFirst().map(found -> found.group(1));
    }

    private static List<Long> starts(List<String> planes, char letter) {
        return planes.stream()
                .map(plane -> number(plane, "First" + letter + "=\"", 0))
                .distinct()
                .toList();
    }

    private static long size(String description, String key) {
        return number(description, key, 1);
    }

    private static long number(String text, String key, long otherwise) {
        Matcher found = Pattern.compile("(?:^|\\s)(?:" + key + ")(\\d{1,12})").matcher(text);
        return found.find() ? Long.parseLong(found.group(1)) : otherwise;
    }

    int channel(int page) {
        long channels = sizes.getOrDefault(CHANNELS, 1L);
        long stride = sizes.entrySet().stream()
                .dropWhile(axis -> !axis.getKey().equals(CHANNELS))
                .skip(1)
                .mapToLong(Map.Entry::getValue)
                .reduce(1, (one, other) -> one * other);
        return (int) (layer.channel + page / stride % channels);
    }

    /** The planes that the description promises, if they lie along one axis besides the channels. */
    long frames(String name) {
        if (sizes.size() > (sizes.containsKey(CHANNELS) ? 2 : 1)) {
            throw new BadInputException(name + ": holds "
                    + sizes.entrySet().stream()
                            .map(axis -> axis.getValue() + " " + axis.getKey())
                            .collect(Collectors.joining(" × "))
                    + "; export the segmentation's channel alone, with one plane for each time");
        }
        return sizes.values().stream()
                .reduce(1L, (one, other) -> Math.min(one, Integer.MAX_VALUE) * Math.min(other, Integer.MAX_VALUE));
    }
}
