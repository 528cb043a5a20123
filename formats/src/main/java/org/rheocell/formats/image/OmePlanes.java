package org.rheocell.formats.image;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What an OME description says of single planes: the page that holds each, and its time. They count in its dimension order. */
final class OmePlanes {
    private static final Pattern DATA =
            Pattern.compile("<(?:\\w+:)?TiffData([^>]*)>(?:\\s*<(?:\\w+:)?UUID[^>]*>([^<]*)<)?");
    private static final Pattern PLANE = Pattern.compile("<(?:\\w+:)?Plane\\s[^>]*>");

    private final String xml;

    /** The letters of the axes besides x and y, from the slowest to the fastest, with their sizes. */
    private final Map<Character, Long> axes = new LinkedHashMap<>();

    OmePlanes(String xml) {
        this.xml = xml;
        String order = Scale.attribute(xml, "DimensionOrder")
                .filter(text -> text.length() == 5)
                .orElse("XYCZT");
        IntStream.of(4, 3, 2).mapToObj(order::charAt).forEach(axis -> axes.put(axis, number(xml, "Size" + axis, 1)));
    }

    private static long number(String element, String name, long otherwise) {
        return Scale.attribute(element, name)
                .filter(text -> text.matches("\\d{1,9}"))
                .map(Long::parseLong)
                .orElse(otherwise);
    }

    /** From attributes such as FirstT or TheT. */
    private long index(String element, String prefix) {
        long index = 0;
        for (Map.Entry<Character, Long> axis : axes.entrySet()) {
            index = index * axis.getValue() + number(element, prefix + axis.getKey(), 0);
        }
        return index;
    }

    /** The file's pages in the order of their planes, if it gives each page one. */
    Optional<List<Integer>> pageOrder(int pages) {
        Optional<String> own = TiffAxes.ownUuid(xml);
        Map<Long, Integer> byPlane = new TreeMap<>();
        DATA.matcher(xml)
                .results()
                .filter(data -> data.group(2) == null
                        || own.map(data.group(2).strip()::equals).orElse(true))
                .map(data -> data.group(1))
                .forEach(data -> {
                    long first = number(data, "IFD", 0);
                    long count = number(data, "PlaneCount", data.contains("IFD=") ? 1 : pages);
                    long plane = index(data, "First");
                    for (long k = 0; k < count && first + k < pages; k++) {
                        byPlane.put(plane + k, (int) (first + k));
                    }
                });
        return Optional.of(List.copyOf(byPlane.values()))
                .filter(order -> order.stream()
                        .sorted()
                        .toList()
                        .equals(IntStream.range(0, pages).boxed().toList()));
    }

    private List<String> timedPlanes() {
        return PLANE.matcher(xml)
                .results()
                .map(MatchResult::group)
                .filter(plane -> Scale.attribute(plane, "DeltaT").isPresent())
                .map(plane -> Map.entry(index(plane, "The"), plane))
                .sorted(Comparator.comparing(Map.Entry::getKey))
                .map(Map.Entry::getValue)
                .toList();
    }

    private static String unitOf(String plane) {
        return Scale.attribute(plane, "DeltaTUnit").orElse("s");
    }

    /** That of the first plane's time; each plane has a unit of its own, and so has the increment. */
    Optional<String> timeUnit() {
        return timedPlanes().stream().findFirst().map(OmePlanes::unitOf);
    }

    double[] times() {
        List<String> planes = timedPlanes();
        return planes.stream()
                .mapToDouble(plane -> Scale.converted(
                        Scale.number(Scale.attribute(plane, "DeltaT")), unitOf(plane), unitOf(planes.get(0))))
                .toArray();
    }
}
