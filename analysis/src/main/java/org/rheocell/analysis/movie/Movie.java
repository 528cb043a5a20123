package org.rheocell.analysis.movie;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.Triangulation;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.image.Pedigree;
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

    /** So many divisions, with at most one sudden one among them, show that mothers grow first. */
    private static final int TELLING = 10;

    private final double[] times;
    private final Optional<PixelRegion> region;
    private final Consumer<Measured> listener;
    private final Pedigree pedigree;
    private final FrameValidator judge;
    private final FlickerFilter filter;
    private final EventFinder eventFinder = new EventFinder();
    private final List<FrameRow> rows = new ArrayList<>();

    /** The last frame that was not left out. */
    private @Nullable Tracks last;

    private int lastFrame;
    private Sums sums = Sums.ZERO;
    private long unexplainedCells;
    private long divisions;
    private long suddenDivisions;

    /** The region is in pixels. The listener hears of each frame in turn, a few frames late at most. */
    public Movie(
            double[] times,
            Tracking tracking,
            Pedigree pedigree,
            Optional<PixelRegion> region,
            Consumer<Measured> listener) {
        this.times = times;
        this.region = region;
        this.listener = listener;
        this.pedigree = pedigree;
        filter = new FlickerFilter(tracking, !pedigree.hasDivisions(), this::measure);
        judge = new FrameValidator(tracking, filter::add);
    }

    /** Of frames that lie so many intervals after the first, without the rounding that repeated multiples of, say, 0.1 would show. */
    public static double[] times(double[] ticks, double interval) {
        BigDecimal step = new BigDecimal(Numbers.format(interval));
        return Arrays.stream(ticks)
                .map(tick -> step.multiply(BigDecimal.valueOf(tick)).doubleValue())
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
        filter.finish();
        leaveOutUntil(times.length, frame -> sums.unknown(), FrameRow.Rates.NONE);
    }

    private void leaveOutUntil(int end, IntFunction<Sums> total, FrameRow.Rates rates) {
        for (int frame = rows.size(); frame < end; frame++) {
            FrameRow row = new FrameRow(
                    frame,
                    times[frame],
                    FrameRow.Shape.NONE,
                    total.apply(frame).total(),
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
            follow(judged.frame(), link);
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
        sums = link == null ? sums : sums.unknown();
        leaveOutUntil(judged.frame(), frame -> sums, FrameRow.Rates.NONE);
        FrameRow row = row(judged.frame(), shape(tracks), FrameRow.Rates.NONE, link);
        double[] origins = new double[2 * image.cells().size()];
        Arrays.fill(origins, Double.NaN);
        emit(new Measured(row, Optional.of(tracks), List.of(), origins, Double.NaN));
    }

    private void follow(int frame, FrameMatch link) {
        Tracks before = Objects.requireNonNull(last);
        Lineage lineage = new Lineage(link, pedigree, divisions >= TELLING && TELLING * suddenDivisions <= divisions);
        divisions += lineage.daughters.size();
        suddenDivisions += lineage.suddenDivisions();
        Tracks tracks = before.after(lineage, region.isPresent());
        CellPaths nodes = new CellPaths(lineage, before.counted);
        Jackknife shear = IntervalShear.of(lineage, nodes, before.counted);
        Jackknife rearranged = shear.minus(elongation(tracks).minus(elongation(before)));
        Interval interval = new Interval(lineage, nodes, rearranged);
        unexplainedCells += lineage.unexplained();
        if (Double.isNaN(shear.value().xx())) {
            judge.doubt(
                    "no three cells that meet could be followed from the frame before, so gamma is empty from there on; give a larger --region, or one that stays in sight",
                    frame);
        } else if (link.isSound() && lineage.hasLostPart()) {
            judge.doubt(
                    "a part of the tissue could not be matched with the frame before, so its motion and its events are left out; track the cells first, or use frames that are closer in time",
                    frame);
        }
        judge.weighStep(
                link, shear.value().magnitude() + Math.abs(interval.rotation) + Math.abs(interval.dilation) / 2, frame);

        double elapsed = times[frame] - times[lastFrame];
        Sums step = new Sums(shear, interval);
        FrameRow.Rates rates = step.rates(rearranged, elapsed);
        leaveOutUntil(frame, until -> sums.plus((times[until] - times[lastFrame]) / elapsed, step), rates);
        List<CellEvent> events = eventFinder.between(times[frame] - elapsed / 2, lineage, interval, before, tracks);
        sums = sums.plus(1, step).counting(events);
        emit(new Measured(
                row(frame, shape(tracks), rates, link), Optional.of(tracks), events, nodes.origins(), elapsed));
    }

    private static Jackknife elongation(Tracks tracks) {
        double[] centres = tracks.image.centres();
        int[] corners = tracks.corners();
        return Interval.shape(new Patches(centres, corners).cover(corners), centres);
    }

    private static FrameRow.Shape shape(Tracks tracks) {
        Triangulation triangles = tracks.image.triangles(tracks.corners());
        return new FrameRow.Shape(
                tracks.counted.cardinality(), triangles.elongation(), triangles.elongationError(), tracks.shapeIndex());
    }

    private FrameRow row(int frame, FrameRow.Shape shape, FrameRow.Rates rates, @Nullable FrameMatch link) {
        FrameRow.Total total = sums.total();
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
        if (filter.parted + filter.joined > 0) {
            remarks.add("Sides that the segmentation loses or invents for a frame or two are mended: " + filter.parted
                    + " merged regions are parted, and " + filter.joined + " split cells are joined");
        }
        if (unexplainedCells > 0) {
            remarks.add("Cells that appear within the tissue, with no mother that could be found: " + unexplainedCells
                    + ", beside " + 2 * sums.total().divisions() + " daughters. Their effect is in R_rim");
        }
        return remarks;
    }

    public List<String> warnings() {
        return judge.warnings();
    }
}
