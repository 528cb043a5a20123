package org.rheocell.formats.tissue;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;
import org.rheocell.formats.table.Heading;
import org.rheocell.formats.table.Table;
import org.rheocell.formats.text.Numbers;

/** Takes one frame, or one image, out of a table of centres. Several are never merged. */
final class Frames {
    private static final String KEY = "tissue.frame";
    private static final String REPEATS = "the repeats of ";
    private static final Pattern FRAME = Pattern.compile(
            "(metadata)?(frame|slice|image|img|time ?point|timestep|filename|file)(number|nb|no|nr|num|id|index|idx|name)?");

    /** These part frames if their values repeat. Otherwise they are something of each cell's own, such as its age. */
    private static final Pattern TIME =
            Pattern.compile("(position|metadata|index)?(t|time)(index)?|step|well|embryo|series|scene|fov");

    private static final Pattern IDENTITY =
            Pattern.compile("(cell|object|track|spot|particle)?(id|label)|objectnumber|particle|");
    private static final Pattern IMAGE_NAME = Pattern.compile("(?i)(.*\\.(tiff?|png|jpe?g|czi|lif|lsm|nd2)).*");

    /** Shares of crowded centres: below the first a tissue is evenly spaced, and above the second it is not. */
    private static final double EVEN = 0.04;

    private static final double CROWDED = 0.12;
    private static final int LEAST_CELLS = 4;

    /**
     * One way in which the rows fall into frames.
     *
     * @param by what parts them, for messages
     * @param labels each row's frame
     */
    private record Parting(String by, List<String> labels) {
        List<String> values() {
            return labels.stream().distinct().toList();
        }
    }

    /** The rows of one frame; the remark is empty if the table has no other. */
    record Choice(Table table, String remark) {}

    private Frames() {}

    static Choice choose(Table table, @Nullable String wanted) {
        List<Parting> partings = partings(table);
        Optional<Parting> parting = partings.stream()
                .filter(one -> one.values().size() > 1)
                .findFirst()
                .or(() -> unnamed(table));
        if (parting.isEmpty()) {
            return wanted == null
                    ? new Choice(table, "")
                    : take(
                            table,
                            partings.isEmpty()
                                    ? new Parting("its one frame", Collections.nCopies(table.size(), "0"))
                                    : partings.get(0),
                            wanted);
        }
        if (wanted == null) {
            throw several(
                    table,
                    parting.get(),
                    "choose one with " + KEY + ", as in --set " + KEY + "="
                            + parting.get().values().get(0) + ". If they are one tissue, remove what parts them");
        }
        Choice choice = take(table, parting.get(), wanted);
        partings(choice.table).stream()
                .filter(other -> other.values().size() > 1)
                .findFirst()
                .or(() -> unnamed(choice.table))
                .ifPresent(other -> {
                    throw several(
                            choice.table,
                            other,
                            "that is so even within " + choice.remark + "; export one of them alone");
                });
        return choice;
    }

    private static BadInputException several(Table table, Parting parting, String remedy) {
        return new BadInputException(
                table.name() + ": holds " + parting.values().size() + " frames or images, by " + parting.by + " ("
                        + listed(parting) + "); " + remedy);
    }

    private static String listed(Parting parting) {
        return Problems.some(parting.values().stream().map(Problems::quote).toList(), 8);
    }

    /** By value; frames that have names, or no numbers of their own, also count from 0. */
    private static Choice take(Table table, Parting parting, String wanted) {
        List<String> values = parting.values();
        boolean numbered =
                values.stream().allMatch(value -> Numbers.parse(value).isPresent())
                        && table.timeSteps().isEmpty();
        String label = canonical(wanted);
        if (!values.contains(label)
                && !numbered
                && label.matches("\\d{1,8}")
                && Integer.parseInt(label) < values.size()) {
            label = values.get(Integer.parseInt(label));
        }
        String taken = label;
        if (!values.contains(taken)) {
            throw new BadInputException(table.name() + ": " + KEY + ": there is no frame " + Problems.quote(wanted)
                    + " by " + parting.by + "; choose one of " + listed(parting));
        }
        return new Choice(
                table.only(row -> parting.labels.get(row).equals(taken)),
                "frame " + Problems.quote(taken) + " by " + parting.by);
    }

    /** The partings that headings or the layout announce, the plainest first. */
    private static List<Parting> partings(Table table) {
        List<Parting> partings = new ArrayList<>();
        List<Heading> headings = table.headings();
        IntStream.range(0, headings.size())
                .filter(k -> FRAME.matcher(headings.get(k).name()).matches())
                .mapToObj(k -> column(table, k))
                // A column that names each cell's own crop is no frame.
                .filter(parting -> parting.values().size() < table.size() || table.size() == 1)
                .sorted(Comparator.comparing(parting -> !parting.by.matches("(?i).*(frame|number).*")))
                .forEach(partings::add);
        IntStream.range(0, headings.size())
                .filter(k -> TIME.matcher(headings.get(k).name()).matches()
                        || isLayer(headings.get(k), headings)
                        || headings.get(k).name().equals("label"))
                .mapToObj(k -> headings.get(k).name().equals("label") ? images(column(table, k)) : column(table, k))
                .filter(parting -> parting.values().size() * LEAST_CELLS <= table.size())
                .forEach(partings::add);
        if (!table.timeSteps().isEmpty() || !table.isPaged()) {
            partings.add(blocks(table));
        }
        return partings;
    }

    private static boolean isLayer(Heading heading, List<Heading> all) {
        return heading.name().startsWith("axis") && CentreHeadings.axisOf(heading, all) > 1;
    }

    /** ImageJ's labels begin with the image's name. */
    private static Parting images(Parting labels) {
        boolean named = labels.values().stream().allMatch(IMAGE_NAME.asMatchPredicate());
        return new Parting(
                labels.by,
                labels.labels.stream()
                        .map(label -> named ? IMAGE_NAME.matcher(label).replaceFirst("$1") : "0")
                        .toList());
    }

    private static Parting column(Table table, int k) {
        Map<String, String> seen = new HashMap<>();
        return new Parting(
                "the column " + table.headings().get(k),
                table.texts(k).stream()
                        .map(text -> seen.computeIfAbsent(text, Frames::canonical))
                        .toList());
    }

    private static Parting blocks(Table table) {
        List<String> steps = table.timeSteps();
        return new Parting(
                steps.isEmpty() ? "parts like that from " + table.firstBreak().orElse("its start") : "TIMESTEP",
                IntStream.range(0, table.size())
                        .map(table::block)
                        .mapToObj(block -> block < steps.size() ? steps.get(block) : Integer.toString(block))
                        .toList());
    }

    private static String canonical(String text) {
        return Numbers.parse(text.replace(',', '.'))
                .map(number -> Numbers.format(number.doubleValue()))
                .orElse(text);
    }

    /** Frames that nothing announces show in the centres: together they are crowded, and apart evenly spaced. */
    private static Optional<Parting> unnamed(Table table) {
        List<Table.NumericColumn> columns = table.columns();
        Centres centres = new Centres(columns.get(0).values(), columns.get(1).values());
        double crowding = table.size() < 2 * LEAST_CELLS ? 0 : centres.crowding();
        if (crowding <= EVEN) {
            return Optional.empty();
        }
        Parting pages = blocks(table);
        if (pages.values().size() > 1 && (crowding >= CROWDED || isEven(centres, pages))) {
            return Optional.of(pages);
        }
        return crowding < CROWDED
                ? Optional.empty()
                : Stream.concat(
                                IntStream.range(0, table.headings().size()).mapToObj(k -> column(table, k)),
                                IntStream.range(0, table.headings().size())
                                        .filter(k -> IDENTITY.matcher(
                                                        table.headings().get(k).name())
                                                .matches())
                                        .mapToObj(k -> repeats(column(table, k))))
                        .filter(parting ->
                                isEven(centres, parting) || (parting.by.startsWith(REPEATS) && hasLargeFrames(parting)))
                        .findFirst();
    }

    /** A new frame begins wherever a cell's number comes again. */
    private static Parting repeats(Parting identities) {
        Set<String> seen = new HashSet<>();
        List<String> labels = new ArrayList<>();
        int frame = 0;
        for (String identity : identities.labels) {
            if (!seen.add(identity)) {
                frame++;
                seen = new HashSet<>(Set.of(identity));
            }
            labels.add(Integer.toString(frame));
        }
        return new Parting(REPEATS + identities.by, labels);
    }

    private static boolean hasLargeFrames(Parting parting) {
        int frames = parting.values().size();
        return frames > 1 && frames * 4 * LEAST_CELLS <= parting.labels.size();
    }

    private static boolean isEven(Centres centres, Parting parting) {
        Collection<List<Integer>> frames = IntStream.range(0, centres.count())
                .boxed()
                .collect(Collectors.groupingBy(parting.labels::get))
                .values();
        return hasLargeFrames(parting)
                && frames.stream()
                                .mapToDouble(
                                        rows -> rows.size() * centres.only(rows).crowding())
                                .sum()
                        <= EVEN * centres.count();
    }
}
