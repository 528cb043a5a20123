package org.rheocell.analysis.movie;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheocell.analysis.Estimate;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.Triangulation;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.segmentation.Segmentation;
import org.rheocell.formats.text.Numbers;

/** Measures a movie frame by frame. It holds the last few frames, and a row of numbers for each. */
public final class Movie {
    /**
     * One frame, once it has been judged. Lengths are in pixel widths.
     *
     * @param tracks empty if the frame is left out
     * @param events since the last frame that was not, with cells named by their tracks
     * @param origins x and y of each cell in that frame; NaN where it was not followed
     * @param elapsed the time since then
     */
    public record Measured(
            FrameRow row, Optional<Tracks> tracks, List<CellEvent> events, double[] origins, double elapsed) {}

    /** Beyond this strain, a gap of the next size is a bias. At less, it is the noise of a small field of view. */
    private static final double CLEAR_STRAIN = 0.2;

    private static final double MOST_HIDDEN_STRAIN = 0.03;

    private final double[] times;
    private final Optional<PixelRegion> region;
    private final Consumer<Measured> listener;
    private final FrameValidator judge;
    private final EventFinder eventFinder = new EventFinder();
    private final List<FrameRow> rows = new ArrayList<>();

    /** The last frame that was not left out. */
    private @Nullable Tracks last;

    private int lastFrame;
    private Nematic strainOfAllCells = Nematic.ZERO;
    private long unexplainedCells;

    /** The region is in pixels. The listener hears of each frame in turn, a few frames late at most. */
    public Movie(double[] times, Tracking tracking, Optional<PixelRegion> region, Consumer<Measured> listener) {
        this.times = times;
        this.region = region;
        this.listener = listener;
        judge = new FrameValidator(tracking, this::measure);
    }

    /** Without the rounding that repeated multiples of, say, 0.1 would show. */
    public static double[] evenTimes(int frames, double interval) {
        BigDecimal step = new BigDecimal(Numbers.format(interval));
        return IntStream.range(0, frames)
                .mapToDouble(k -> step.multiply(BigDecimal.valueOf(k)).doubleValue())
                .toArray();
    }

    public void add(Segmentation frame) {
        judge.add(frame);
    }

    /** For a frame that shows no tissue, with what it is like instead. */
    public void addEmpty(String finding) {
        judge.addEmpty(finding);
    }

    /** Call after the last frame. */
    public void finish() {
        judge.finish();
        leaveOutUntil(times.length, frame -> total().unknown(), FrameRow.Rates.NONE);
    }

    private FrameRow.Total total() {
        return last == null ? FrameRow.Total.ZERO : rows.get(lastFrame).total();
    }

    private void leaveOutUntil(int end, IntFunction<FrameRow.Total> total, FrameRow.Rates rates) {
        for (int frame = rows.size(); frame < end; frame++) {
            FrameRow row = new FrameRow(
                    frame,
                    times[frame],
                    FrameRow.Shape.NONE,
                    total.apply(frame),
                    rates,
                    "",
                    0,
                    Double.NaN,
                    judge.verdict(frame));
            rows.add(row);
            listener.accept(new Measured(row, Optional.empty(), List.of(), new double[0], Double.NaN));
        }
    }

    private void measure(FrameValidator.Judged judged) {
        Segmentation image = judged.image();
        FrameMatch link = judged.link();

        if (link != null && link.isUsable()) {
            follow(judged.frame(), new Lineage(link), link);
            return;
        }
        Tracks tracks = Tracks.start(image, region, last);
        if (last == null && tracks.corners().length == 0) {
            throw new BadInputException(
                    "--region: holds no three whole cells that meet; give a larger one, within the image's "
                            + image.width() + " × " + Math.round(image.height() / image.aspect())
                            + " pixels and with y counted upwards");
        }
        // The strain counts from the first frame that shows the tissue.
        leaveOutUntil(judged.frame(), frame -> link == null ? total() : total().unknown(), FrameRow.Rates.NONE);
        FrameRow row = row(
                judged.frame(), shape(tracks), link == null ? total() : total().unknown(), FrameRow.Rates.NONE, link);
        double[] origins = new double[2 * image.cells().size()];
        Arrays.fill(origins, Double.NaN);
        emit(new Measured(row, Optional.of(tracks), List.of(), origins, Double.NaN));
    }

    private void follow(int frame, Lineage lineage, FrameMatch link) {
        Tracks before = Objects.requireNonNull(last);
        Tracks tracks = before.after(lineage, region.isPresent());
        FrameRow.Shape shape = shape(tracks);
        // Matching by position loses the cells that grow or shrink fast, which the lineage has found again.
        FrameMatch survivors =
                link.isByLabels() ? link : new FrameMatch(lineage.earlier, lineage.later, false, lineage.successor);
        CellPaths nodes = new CellPaths(lineage, before.counted);
        IntervalShear shears = new IntervalShear(lineage, nodes, before.counted, survivors);
        Nematic shear = shears.ofSurvivors();
        strainOfAllCells = strainOfAllCells.plus(shears.ofAllCells());
        unexplainedCells += lineage.unexplained();
        Nematic rearranged =
                shear.minus(shape.q().minus(rows.get(lastFrame).shape().q()));
        Interval interval = new Interval(lineage, nodes, rearranged);
        if (Double.isNaN(shear.xx())) {
            judge.doubt(
                    "no three cells that meet could be followed from the frame before, so gamma is empty from there on; give a larger --region, or one that stays in sight",
                    frame);
        }
        judge.weighStep(link, shear.magnitude() + Math.abs(interval.rotation) + Math.abs(interval.dilation) / 2, frame);
        double elapsed = times[frame] - times[lastFrame];
        Map<ShearPart, Nematic> parts = new EnumMap<>(interval.parts);
        parts.replaceAll((part, share) -> share.times(1 / elapsed));
        FrameRow.Rates rates = new FrameRow.Rates(shear.times(1 / elapsed), rearranged.times(1 / elapsed), parts);
        IntFunction<FrameRow.Total> total = until -> {
            double share = (times[until] - times[lastFrame]) / elapsed;
            return total().moved(shear.times(share), share * interval.dilation, share * interval.rotation);
        };
        leaveOutUntil(frame, total, rates);
        List<CellEvent> events = eventFinder.between(times[frame] - elapsed / 2, lineage, interval, before, tracks);
        emit(new Measured(
                row(frame, shape, total.apply(frame).counting(events), rates, link),
                Optional.of(tracks),
                events,
                interval.nodes.origins(),
                elapsed));
    }

    private static FrameRow.Shape shape(Tracks tracks) {
        Triangulation triangles = tracks.image.triangles(tracks.corners());
        return new FrameRow.Shape(
                tracks.counted.cardinality(), triangles.elongation(), triangles.elongationError(), tracks.shapeIndex());
    }

    private FrameRow row(
            int frame, FrameRow.Shape shape, FrameRow.Total total, FrameRow.Rates rates, @Nullable FrameMatch link) {
        return link == null
                ? new FrameRow(frame, times[frame], shape, total, rates, "", 0, Double.NaN, judge.verdict(frame))
                : new FrameRow(
                        frame,
                        times[frame],
                        shape,
                        total,
                        rates,
                        link.isByLabels() ? "label" : "position",
                        link.linkedCells(),
                        link.trianglesKept(),
                        judge.verdict(frame));
    }

    private void emit(Measured measured) {
        rows.add(measured.row);
        last = measured.tracks.orElseThrow();
        lastFrame = measured.row.frame();
        listener.accept(measured);
    }

    /** The strain with the cells that divide or die. */
    public Nematic strainOfAllCells() {
        return strainOfAllCells;
    }

    public List<FrameRow> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** What the frames were taken for, and how they were linked. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>(judge.remarks());
        List<FrameRow> linked =
                rows.stream().filter(row -> !row.linkedBy().isEmpty()).toList();
        if (!linked.isEmpty()) {
            long byLabels = linked.stream()
                    .filter(row -> row.linkedBy().equals("label"))
                    .count();
            DoubleSummaryStatistics kept =
                    linked.stream().mapToDouble(FrameRow::trianglesKept).summaryStatistics();
            remarks.add((byLabels == 0
                            ? "Taken as untracked, and linked by position"
                            : byLabels == linked.size()
                                    ? "Taken as tracked, and linked by label"
                                    : "Linked by label in " + byLabels + " of " + linked.size()
                                            + " intervals, and by position in the others")
                    + ": " + Math.round(100 * kept.getAverage())
                    + "% of the triangles are kept from frame to frame, and at least " + Math.round(100 * kept.getMin())
                    + "%");
            remarks.add(rows.stream().filter(row -> row.verdict().isEmpty()).count() + " of " + rows.size()
                    + " frames give no cause for doubt");
        }
        if (total().divisions() + total().deaths() > 0
                && Double.isFinite(total().strain().xx())
                && !turnoverHidesStrain()) {
            remarks.add(describeStrainOfAllCells());
        }
        if (unexplainedCells > 0) {
            remarks.add("Cells that appear within the tissue, with no mother that could be found: " + unexplainedCells
                    + ", beside " + 2 * total().divisions() + " daughters. Their effect is in R_rim");
        }
        return remarks;
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(judge.warnings());
        if (turnoverHidesStrain()) {
            warnings.add(describeStrainOfAllCells() + ". Frames that are closer in time lose less");
        }
        return warnings;
    }

    private boolean turnoverHidesStrain() {
        return strainOfAllCells.magnitude() > CLEAR_STRAIN
                && strainOfAllCells.minus(total().strain()).magnitude() > MOST_HIDDEN_STRAIN;
    }

    private String describeStrainOfAllCells() {
        return "gamma is the strain among the cells that survive each interval. With those that divide or die, it would end at "
                + Estimate.exact(strainOfAllCells.xx()) + ", and gamma_xy at " + Estimate.exact(strainOfAllCells.xy());
    }

    /** Of R over the whole movie; NaN if some interval could not be followed. */
    public Nematic cumulative(ShearPart part) {
        return part.cumulative(rows).get(lastFrame);
    }
}
