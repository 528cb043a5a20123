package org.rheocell.analysis.movie;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rheocell.formats.segmentation.Corrections;
import org.rheocell.formats.segmentation.ImagedCell;
import org.rheocell.formats.segmentation.Segmentation;

/**
 * Mends the sides that a segmentation loses or invents for a frame or two, which would pass for a death and a division. It
 * corrects each frame by the one before and the two after it, and then passes it on.
 */
final class FlickerFilter {
    private static final int AHEAD = 2;

    /** In its radii: a cell that comes back does so this near to its old place among the others. */
    private static final double SAME_PLACE = 1.2;

    private static final double SAME_SIZE = 0.7;

    /** The regions that were parted, and the cells that were put together again, in all frames. */
    int parted;

    int joined;

    private final Tracking tracking;
    private final boolean joins;
    private final Consumer<FrameValidator.Judged> next;
    private final List<Step> window = new ArrayList<>();

    /** A frame, laid both ways over the one before it if they are linked. */
    private record Step(FrameValidator.Judged judged, Optional<Overlay> forward, Optional<Overlay> backward) {
        Step(FrameValidator.Judged judged) {
            this(judged, usable(judged).map(Overlay::forward), usable(judged).map(Overlay::backward));
        }

        private static Optional<FrameMatch> usable(FrameValidator.Judged judged) {
            return Optional.ofNullable(judged.link()).filter(FrameMatch::isUsable);
        }
    }

    /** @param joins false where the divisions are known, and need no evidence */
    FlickerFilter(Tracking tracking, boolean joins, Consumer<FrameValidator.Judged> next) {
        this.tracking = tracking;
        this.joins = joins;
        this.next = next;
    }

    void add(FrameValidator.Judged frame) {
        window.add(new Step(frame));
        if (window.size() > AHEAD) {
            passOn();
        }
    }

    void finish() {
        while (!window.isEmpty()) {
            passOn();
        }
    }

    private Optional<Overlay> overlay(int step, Function<Step, Optional<Overlay>> way) {
        return step < window.size() ? way.apply(window.get(step)) : Optional.empty();
    }

    private void passOn() {
        FrameValidator.Judged own = window.get(0).judged;
        Corrections corrections = new Corrections(own.image());
        for (int cell = 0; cell < own.image().cells().size(); cell++) {
            List<ImagedCell> parts = hiddenIn(cell);
            parted += !parts.isEmpty() && corrections.part(cell, parts) ? 1 : 0;
        }
        window.get(0)
                .backward
                .filter(any -> joins)
                .ifPresent(back -> back.groups.forEach((mother, daughters) -> {
                    if (uniteSoon(daughters)) {
                        long label = isByLabels(0)
                                ? Objects.requireNonNull(own.link())
                                        .earlier
                                        .cells()
                                        .get(mother)
                                        .label()
                                : own.image().cells().get(daughters.get(0)).label();
                        joined += corrections.join(daughters, label) ? 1 : 0;
                    }
                }));
        Segmentation mended = corrections.applied();
        window.remove(0);
        if (mended.equals(own.image())) {
            next.accept(own);
            return;
        }
        if (!window.isEmpty() && window.get(0).judged.link() != null) {
            FrameValidator.Judged after = window.get(0).judged;
            window.set(
                    0,
                    new Step(new FrameValidator.Judged(
                            after.frame(), after.image(), tracking.link(mended, after.image()))));
        }
        next.accept(new FrameValidator.Judged(
                own.frame(), mended, own.link() == null ? null : tracking.link(own.link().earlier, mended)));
    }

    private boolean isByLabels(int step) {
        FrameMatch link = step < window.size() ? window.get(step).judged.link() : null;
        return link != null && link.isByLabels();
    }

    private boolean uniteSoon(List<Integer> cells) {
        return overlay(1, Step::forward)
                .filter(first -> first.unites(cells)
                        || overlay(2, Step::forward)
                                .filter(second -> second.unites(
                                        cells.stream().map(first::host).toList()))
                                .isPresent())
                .isPresent();
    }

    /**
     * The cells that a region really is; none if it is one. Cells do not fuse, so those that fill it in the frame before are it,
     * if they come back, or its outline shows them, or the movie ends too soon to tell. A region with no past needs both signs.
     */
    private List<ImagedCell> hiddenIn(int region) {
        Segmentation image = window.get(0).judged.image();
        ImagedCell own = image.cells().get(region);
        List<ImagedCell> before =
                overlay(0, Step::forward).map(past -> past.parts(region)).orElse(List.of());
        List<ImagedCell> after = overlay(1, Step::backward)
                .map(back -> back.parts(region))
                .filter(parts -> !parts.isEmpty())
                .or(() -> overlay(1, Step::forward)
                        .filter(onward -> onward.hostCell(region)
                                .filter(host -> own.area() > SAME_SIZE * host.area() || !before.isEmpty())
                                .isPresent())
                        .flatMap(onward -> overlay(2, Step::backward).map(back -> back.parts(onward.host(region)))))
                .orElse(List.of());
        if (!before.isEmpty()) {
            List<ImagedCell> parts = placed(before, own, isByLabels(0));
            List<ImagedCell> later = placed(after, own, false);
            boolean comeBack = parts.stream()
                            .filter(part ->
                                    later.stream().anyMatch(other -> part.radiiTo(other.x(), other.y()) < SAME_PLACE))
                            .count()
                    > 1;
            return comeBack || labelsReturn(before) || window.size() == 1 || image.isNotched(region)
                    ? parts
                    : List.of();
        }
        return !after.isEmpty() && !hasPast(region, own) && image.isNotched(region)
                ? placed(after, own, isByLabels(1))
                : List.of();
    }

    private boolean labelsReturn(List<ImagedCell> parts) {
        return isByLabels(0)
                && IntStream.range(1, window.size())
                        .filter(this::isByLabels)
                        .anyMatch(step -> parts.stream()
                                        .filter(part -> window.get(step).judged.image().cells().stream()
                                                .anyMatch(cell -> cell.label() == part.label()))
                                        .count()
                                > 1);
    }

    /** Whether it was a whole cell, of nearly its size, in the frame before. */
    private boolean hasPast(int region, ImagedCell own) {
        return overlay(0, Step::backward)
                .flatMap(back -> back.hostCell(region))
                .filter(past -> past.whole() && past.area() > SAME_SIZE * own.area())
                .isPresent();
    }

    /** Shifted so that their common centre is the region's. Unless their labels are tracks, they take the region's. */
    private static List<ImagedCell> placed(List<ImagedCell> parts, ImagedCell region, boolean tracked) {
        double dx = region.x() - centre(parts, ImagedCell::x);
        double dy = region.y() - centre(parts, ImagedCell::y);
        return parts.stream()
                .map(part -> part.moved(dx, dy, tracked ? part.label() : region.label()))
                .toList();
    }

    private static double centre(List<ImagedCell> parts, ToDoubleFunction<ImagedCell> axis) {
        return parts.stream()
                        .mapToDouble(part -> part.area() * axis.applyAsDouble(part))
                        .sum()
                / parts.stream().mapToDouble(ImagedCell::area).sum();
    }
}
