package org.rheocell.analysis.movie;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.formats.Problems;
import org.rheocell.formats.segmentation.ImagedCell;
import org.rheocell.formats.segmentation.Segmentation;

/**
 * Judges each frame, by its own cells and against its neighbours in time, and passes on those that count, in order. A frame that
 * breaks with the last good one is held back. If a later one fits that again, the frame was poor and is bridged; if none does, the
 * tissue itself has changed.
 */
final class FrameValidator {
    /** So many poor frames in a row can be bridged, besides any number of blank ones. */
    private static final int MOST_HELD = 3;

    /** The number of whole cells has jumped if it changes by this factor, and by more than chance would. */
    private static final double JUMP = 4 / 3.0;

    /** Beyond this step, matching by position begins to mistake cells, unless it keeps this share of the triangles. */
    private static final double LARGE_STEP = 0.15;

    private static final double SURE = 0.85;

    private static final int MOST_NAMED = 8;

    /** A frame that counts, with its link to the last one that did; the first has none. */
    record Judged(int frame, Segmentation image, @Nullable FrameMatch link) {}

    private record Held(int frame, @Nullable Segmentation image, String finding) {}

    private final Tracking tracking;
    private final Consumer<Judged> next;
    private final List<Held> held = new ArrayList<>();
    private final Map<String, SortedSet<Integer>> remarks = new LinkedHashMap<>();
    private final Map<String, SortedSet<Integer>> doubts = new LinkedHashMap<>();
    private @Nullable Segmentation anchor;
    /** The first frame, until a later one has borne it out. */
    private @Nullable Judged opening;

    private int anchorGrade = 2;
    private int frames;

    FrameValidator(Tracking tracking, Consumer<Judged> next) {
        this.tracking = tracking;
        this.next = next;
    }

    void add(Segmentation image) {
        note(remarks, image.kind(), frames);
        if (image.flaws().missing() > 0) {
            note(
                    remarks,
                    "gaps the size of a cell are taken as cells that the segmentation missed; the cells round them count",
                    frames);
        }
        image.flaws().warnings().forEach(warning -> note(doubts, warning, frames));
        consider(new Held(frames++, image, ""));
    }

    /** The finding says what the frame is like. */
    void addEmpty(String finding) {
        consider(new Held(frames++, null, finding));
    }

    private void consider(Held frame) {
        if (frame.image == null) {
            held.add(frame);
            return;
        }
        FrameMatch link = anchor == null ? null : tracking.link(anchor, frame.image);
        if (link == null || (!hasJumped(link) && grade(link) >= anchorGrade && (link.isUsable() || images() == 0))) {
            leaveOut(
                    held.size(),
                    link == null
                            ? "is left out"
                            : "is bridged: gamma and the rates run from the frame before to the one after");
            accept(frame.frame, frame.image, link);
            return;
        }
        held.add(new Held(
                frame.frame,
                frame.image,
                hasJumped(link)
                        ? "has far " + (cells(link.later) < cells(link.earlier) ? "fewer" : "more")
                                + " whole cells than the frames before and after it"
                        : "matches the frames before and after it far worse than they match each other"));
        if (images() > MOST_HELD) {
            acceptTheFirstHeld();
        }
    }

    /** After the last frame. */
    void finish() {
        while (images() > 0) {
            acceptTheFirstHeld();
        }
        passOnTheOpening();
        leaveOut(held.size(), "is left out");
    }

    private long images() {
        return held.stream().filter(frame -> frame.image != null).count();
    }

    private void acceptTheFirstHeld() {
        leaveOut(
                (int) held.stream().takeWhile(frame -> frame.image == null).count(),
                "is bridged: gamma and the rates run from the frame before to the one after");
        Held first = held.remove(0);
        Segmentation image = Objects.requireNonNull(first.image);
        List<Held> rest = List.copyOf(held);
        held.clear();
        FrameMatch link = tracking.link(Objects.requireNonNull(anchor), image);
        if (opensPoorly(link, rest)) {
            doubt(
                    "the frame does not fit those after it, which fit each other, and is left out; its Q is empty",
                    Objects.requireNonNull(opening).frame);
            opening = null;
            accept(first.frame, image, null);
        } else {
            accept(first.frame, image, link);
        }
        rest.forEach(this::consider);
    }

    private void leaveOut(int count, String consequence) {
        for (int k = 0; k < count; k++) {
            Held frame = held.remove(0);
            note(doubts, "the frame " + frame.finding + ", and " + consequence + "; its Q is empty", frame.frame);
        }
    }

    private void accept(int frame, Segmentation image, @Nullable FrameMatch link) {
        if (link != null) {
            doubt(link, frame);
            anchorGrade = grade(link);
        }
        anchor = image;
        passOnTheOpening();
        if (link == null) {
            opening = new Judged(frame, image, null);
        } else {
            next.accept(new Judged(frame, image, link));
        }
    }

    private void passOnTheOpening() {
        if (opening != null) {
            next.accept(opening);
            opening = null;
        }
    }

    /** Whether the first frame breaks with two after it that fit each other. */
    private boolean opensPoorly(FrameMatch link, List<Held> rest) {
        return opening != null
                && (!link.isSound() || hasJumped(link))
                && rest.stream()
                        .flatMap(frame -> Stream.ofNullable(frame.image))
                        .limit(1)
                        .map(third -> tracking.link(link.later, third))
                        .anyMatch(onward -> onward.isSound() && !hasJumped(onward));
    }

    private static int grade(FrameMatch link) {
        return link.isSound() ? 2 : link.isUsable() ? 1 : 0;
    }

    private static double cells(Segmentation image) {
        return (double) image.wholeCells().count();
    }

    private static boolean hasJumped(FrameMatch link) {
        double more = Math.max(cells(link.earlier), cells(link.later));
        double fewer = Math.min(cells(link.earlier), cells(link.later));
        return more > JUMP * fewer && more - fewer > 2 * Math.sqrt(more);
    }

    private static boolean fillsEightBits(Segmentation image) {
        long highest = image.cells().stream().mapToLong(ImagedCell::label).max().orElse(0);
        return highest == 254 || highest == 255;
    }

    private void doubt(FrameMatch link, int frame) {
        if (hasJumped(link)) {
            note(
                    doubts,
                    "the number of whole cells suddenly "
                            + (cells(link.later) < cells(link.earlier) ? "falls" : "rises")
                            + " from the frame before, so Q is of another part of the tissue and gamma may be wrong; see the report, and check the segmentation"
                            + (fillsEightBits(link.later) ? ", whose labels seem to have run out at 255" : ""),
                    frame);
        }
        String remedy = tracking == Tracking.LABELS
                ? "the labels seem untracked, so leave out --tracked"
                : "check the order and the segmentation of the frames, or use frames that are closer in time";
        if (!link.isUsable()) {
            note(
                    doubts,
                    "the cells could not be matched with those of the frame before, as under 40% of the triangles were kept. The rates and R are empty there, and gamma from there on; "
                            + remedy,
                    frame);
        } else if (!link.isSound()) {
            note(
                    doubts,
                    "the match with the frame before is poor, as under 60% of the triangles were kept, so gamma and R may be wrong; "
                            + remedy,
                    frame);
        }
    }

    /** The step is the sum of the sizes of the interval's shear, rotation and linear dilation. */
    void weighStep(FrameMatch link, double step, int frame) {
        if (!link.isByLabels() && link.isSound() && step > LARGE_STEP && link.trianglesKept() < SURE) {
            doubt(
                    "the tissue deforms or turns too far from the frame before for a sure match by position, so the strain and the events may be wrong; track the cells first, or use frames that are closer in time",
                    frame);
        }
    }

    void doubt(String text, int frame) {
        note(doubts, text, frame);
    }

    private static void note(Map<String, SortedSet<Integer>> notes, String text, int frame) {
        notes.computeIfAbsent(text, first -> new TreeSet<>()).add(frame);
    }

    /** The findings on one frame, without their remedies; empty if it is sound. */
    String verdict(int frame) {
        return doubts.entrySet().stream()
                .filter(doubt -> doubt.getValue().contains(frame))
                .map(doubt -> doubt.getKey().replaceFirst("[;:].*|, so .*|\\. .*", ""))
                .collect(Collectors.joining("; "));
    }

    List<String> remarks() {
        return byFrames(remarks);
    }

    List<String> warnings() {
        return byFrames(doubts);
    }

    private List<String> byFrames(Map<String, SortedSet<Integer>> notes) {
        return notes.entrySet().stream()
                .map(note -> name(note.getValue()) + ": " + note.getKey())
                .toList();
    }

    private String name(SortedSet<Integer> numbers) {
        if (numbers.size() == frames) {
            return frames == 1 ? "The image" : "Every frame";
        }
        return (numbers.size() == 1 ? "Frame " : "Frames ")
                + Problems.some(numbers.stream().map(String::valueOf).toList(), MOST_NAMED)
                + (numbers.size() > MOST_NAMED ? " (" + numbers.size() + " in all)" : "");
    }
}
