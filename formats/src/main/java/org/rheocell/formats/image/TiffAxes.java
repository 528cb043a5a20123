package org.rheocell.formats.image;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rheocell.formats.BadInputException;

/**
 * The sizes of a TIFF's axes besides x and y, as ImageJ, OME or tifffile wrote them into its description.
 *
 * @param sizes by name, where they exceed 1
 * @param layer the channel and the plane of a file that is one of an OME set
 */
record TiffAxes(Map<String, Long> sizes, boolean byTifffile, String layer) {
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
        String layer = narrowToOwnPlanes(description, sizes);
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
        return new TiffAxes(sizes, true, "");
    }

    /** Each file of an OME set describes the whole set, and lists where each plane is. Returns the file's layer. */
    private static String narrowToOwnPlanes(String description, Map<String, Long> sizes) {
        Matcher own = OWN_UUID.matcher(description);
        if (!own.find()) {
            return "";
        }
        Map<Boolean, List<String>> planes = PLANE.matcher(description)
                .results()
                .collect(Collectors.partitioningBy(
                        plane -> plane.group(2).strip().equals(own.group(1)),
                        Collectors.mapping(plane -> plane.group(1), Collectors.toList())));
        List<String> here = planes.getOrDefault(true, List.of());
        if (here.isEmpty() || planes.getOrDefault(false, List.of()).isEmpty()) {
            return "";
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
        return "channel " + starts(here, 'C').get(0) + ", plane "
                + starts(here, 'Z').get(0);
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

    /** The frames that the description promises, if they lie along one axis. */
    long frames(String name) {
        if (sizes.size() > 1) {
            throw new BadInputException(name + ": holds "
                    + sizes.entrySet().stream()
                            .map(axis -> axis.getValue() + " " + axis.getKey())
                            .collect(Collectors.joining(" × "))
                    + "; export the segmentation's channel alone, with one plane for each time");
        }
        return sizes.values().stream().findFirst().orElse(1L);
    }
}
