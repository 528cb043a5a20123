package org.rheocell.formats.image;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns files and folders into the files of one movie, in the order of their numbers. */
final class ImageNames {
    private static final Pattern WHOLE = Pattern.compile("\\d+");
    private static final Pattern DECIMAL = Pattern.compile("\\d+(\\.\\d+)?");

    /** What stands before the number of a channel or of a plane in depth. */
    private static final Pattern LAYER = Pattern.compile("(?i)(?:^|[^a-z])(c|ch|channel|z|slice|plane)[_ =-]?$");

    final List<Path> files = new ArrayList<>();
    final List<String> remarks = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    /** Where the numbers first change their step; empty if they never do. */
    String jump = "";

    /** For each file, the intervals since the first; empty unless they are uneven, and known. */
    double[] ticks = new double[0];

    private final Pattern number;

    ImageNames(List<Path> arguments) {
        arguments.forEach(path ->
                files.addAll(Files.isDirectory(path) ? new MaskFolder(path).masks(remarks::add) : List.of(path)));
        if (!files.stream().allMatch(MaskFolder::isByProduct) && files.removeIf(MaskFolder::isByProduct)) {
            remarks.add("the files of flows and outlines are left out");
        }
        // A point parts two numbers, as in movie1.10.tif, unless only some names have one.
        number = areAlike(WHOLE) ? WHOLE : DECIMAL;
        if (areAlike(number)) {
            // A shell lists 10 before 2.
            files.sort(Comparator.comparing(this::numbers, Arrays::compare));
            checkLayers();
            checkNumbering();
        } else {
            boolean numbered = files.size() > 2
                    && files.stream()
                            .allMatch(file -> WHOLE.matcher(String.valueOf(file.getFileName()))
                                    .find());
            (numbered ? warnings : remarks)
                    .add("the files are not numbered alike, so they are taken in the order given");
        }
    }

    private boolean areAlike(Pattern kind) {
        return files.stream()
                        .map(file -> kind.matcher(file.toString()).replaceAll("#"))
                        .distinct()
                        .count()
                == 1;
    }

    static String pattern(Path file) {
        return DECIMAL.matcher(file.toString()).replaceAll("#");
    }

    private BigDecimal[] numbers(Path file) {
        return number.matcher(file.toString())
                .results()
                .map(found -> new BigDecimal(found.group()).stripTrailingZeros())
                .toArray(BigDecimal[]::new);
    }

    private void checkLayers() {
        String first = files.get(0).toString();
        List<MatchResult> numbers = number.matcher(first).results().toList();
        for (int k = 0; k < numbers.size(); k++) {
            int at = k;
            Matcher layer = LAYER.matcher(first.substring(0, numbers.get(k).start()));
            if (layer.find()
                    && files.stream().map(file -> numbers(file)[at]).distinct().count() > 1) {
                warnings.add(
                        "the files differ in the number after '" + layer.group(1)
                                + "', as channels or planes in depth do, but are taken as frames in time; if they are not, name the files of one channel and one plane");
            }
        }
    }

    /** Where one number counts the files, the usual gap in it is one interval. Of gaps that are as usual, the least counts. */
    private void checkNumbering() {
        List<BigDecimal[]> all = files.stream().map(this::numbers).toList();
        int[] varying = IntStream.range(0, all.get(0).length)
                .filter(at -> all.stream().map(own -> own[at]).distinct().count() > 1)
                .toArray();
        List<List<BigDecimal>> gaps = IntStream.range(1, all.size())
                .mapToObj(k -> IntStream.of(varying)
                        .mapToObj(at ->
                                all.get(k)[at].subtract(all.get(k - 1)[at]).stripTrailingZeros())
                        .toList())
                .toList();
        if (gaps.stream().distinct().count() <= 1) {
            return;
        }
        int uneven = IntStream.range(1, gaps.size())
                .filter(k -> !gaps.get(k).equals(gaps.get(0)))
                .findFirst()
                .orElseThrow();
        jump = "the numbers jump from " + files.get(uneven) + " to " + files.get(uneven + 1);
        if (varying.length == 1 && gaps.stream().allMatch(gap -> gap.get(0).signum() > 0)) {
            BigDecimal usual = Collections.max(
                            gaps.stream()
                                    .collect(Collectors.groupingBy(
                                            gap -> gap.get(0), TreeMap::new, Collectors.counting()))
                                    .entrySet(),
                            Map.Entry.comparingByValue())
                    .getKey();
            ticks = all.stream()
                    .mapToDouble(own -> own[varying[0]]
                            .subtract(all.get(0)[varying[0]])
                            .divide(usual, MathContext.DECIMAL64)
                            .doubleValue())
                    .toArray();
        }
    }
}
