package org.rheocell.analysis.stress;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.movie.FrameRow;
import org.rheocell.analysis.movie.Movie;
import org.rheocell.analysis.movie.Tracks;
import org.rheocell.engine.Nematic;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.formats.text.Numbers;

/** Infers the forces of a movie's frames. It passes each on one frame late, since the frames on both sides give its edges' rates. */
public final class StressMovie {
    public static final List<String> COLUMNS = List.of(
            "stress", "stress_xy", "stress_error", "imbalance", "sigma", "sigma_xy", "sigma_error", "sigma_xy_error");

    /** Beyond this ν an image is not in balance, or is rough, and the cells' shapes are no longer trusted to give their tensions. */
    private static final double BALANCED = 2;

    private static final int LEAST_CELLS = 10;

    public enum Method {
        TREND,
        ISHIHARA
    }

    /** A frame with its mesh, its edges' lengths by the tracks of their cells, and its cells' perimeters by their tracks. */
    private record Frame(Movie.Measured measured, Tracks tracks, FittedMesh mesh, Map<List<Integer>, Double> lengths) {
        static Frame of(Movie.Measured measured, Tracks tracks) {
            Frame frame = new Frame(measured, tracks, new FittedMesh(tracks.image), new HashMap<>());
            Network network = frame.mesh.network;
            IntStream.range(0, network.edges())
                    .forEach(e -> frame.lengths.put(
                            frame.key(network.left[e], network.right[e]), network.length[e] / frame.mesh.pixel));
            IntStream.range(0, network.area.length)
                    .filter(c -> network.cells.whole()[c])
                    .forEach(c -> frame.lengths.put(frame.key(c, c), network.perimeter[c] / frame.mesh.pixel));
            frame.lengths.keySet().removeIf(key -> key.get(0) == Tracks.NONE);
            return frame;
        }

        List<Integer> key(int one, int other) {
            return List.of(
                    Math.min(tracks.track(one), tracks.track(other)), Math.max(tracks.track(one), tracks.track(other)));
        }
    }

    /** What is kept of a frame for the movie's table. */
    private record Kept(
            Nematic stress,
            double error,
            double imbalance,
            Optional<FrameForces.Trend> trend,
            boolean hasBothNeighbours) {}

    private final Method method;
    private final BiConsumer<Movie.Measured, Optional<FrameForces>> listener;
    private final Map<Integer, Kept> summaries = new TreeMap<>();
    private final List<Movie.Measured> leftOut = new ArrayList<>();
    private @Nullable Frame before;
    private @Nullable Frame now;
    private Optional<TensionLaw> law = Optional.empty();
    private int tooSmall;

    /** The unit of the rates: the time between the first two frames that were compared. */
    private double interval;

    public StressMovie(Method method, BiConsumer<Movie.Measured, Optional<FrameForces>> listener) {
        this.method = method;
        this.listener = listener;
    }

    public void add(Movie.Measured measured) {
        measured.tracks().ifPresentOrElse(tracks -> advance(Frame.of(measured, tracks)), () -> leftOut.add(measured));
    }

    /** Call after the last frame. */
    public void finish() {
        advance(null);
        List<Kept> inner =
                summaries.values().stream().filter(Kept::hasBothNeighbours).toList();
        Collection<Kept> telling = inner.isEmpty() ? summaries.values() : inner;
        List<FrameForces.Trend> trends =
                telling.stream().flatMap(summary -> summary.trend.stream()).toList();
        law = 2 * trends.size() > telling.size() ? TensionLaw.of(trends) : Optional.empty();
    }

    private void advance(@Nullable Frame next) {
        if (now != null) {
            listener.accept(now.measured, infer(before == null ? now : before, now, next == null ? now : next));
        }
        leftOut.forEach(measured -> listener.accept(measured, Optional.empty()));
        leftOut.clear();
        before = now;
        now = next;
    }

    private Optional<FrameForces> infer(Frame earlier, Frame frame, Frame later) {
        FittedMesh mesh = frame.mesh;
        IntPredicate counts = c -> frame.tracks.counts(c) && mesh.network.cells.whole()[c];
        boolean[] sure = ForceInference.sureCells(mesh);
        if (IntStream.range(0, sure.length).filter(c -> sure[c]).count() < LEAST_CELLS
                || IntStream.range(0, sure.length).noneMatch(counts)) {
            tooSmall++;
            return Optional.empty();
        }
        FrameForces forces;
        if (method == Method.ISHIHARA) {
            if (sure.length > IshiharaSugimura.MOST_CELLS) {
                throw new BadInputException("--stress-method: ishihara takes at most " + IshiharaSugimura.MOST_CELLS
                        + " cells; crop the image, or leave this out");
            }
            forces = new IshiharaSugimura(mesh.network, mesh.balanced).result(counts, mesh.pixel);
        } else {
            ForceInference full =
                    new ForceInference(mesh, true, earlier.equals(later) ? List.of() : rates(earlier, frame, later));
            forces = (full.imbalance() <= BALANCED ? full : new ForceInference(mesh, false, List.of()))
                    .result(counts, full.imbalance());
        }
        summaries.put(
                frame.measured.row().frame(),
                new Kept(
                        forces.stress(),
                        forces.stressError(),
                        forces.imbalance(),
                        forces.trend(),
                        !earlier.equals(frame) && !later.equals(frame)));
        return Optional.of(forces);
    }

    /** Of each edge's length, and of its two cells' relative perimeters. Frictions give tensions in proportion to them. */
    private List<double[]> rates(Frame earlier, Frame frame, Frame later) {
        FrameRow from = earlier.measured.row();
        FrameRow to = later.measured.row();
        interval = interval > 0 ? interval : to.time() - from.time();
        Network network = frame.mesh.network;
        ToDoubleBiFunction<Integer, Integer> rate = (one, other) -> frame.mesh.pixel
                * interval
                / (to.time() - from.time())
                * (later.lengths.getOrDefault(frame.key(one, other), Double.NaN)
                        - earlier.lengths.getOrDefault(frame.key(one, other), Double.NaN));
        IntToDoubleFunction relative = c -> rate.applyAsDouble(c, c) / network.perimeter[c];
        return List.of(
                IntStream.range(0, network.edges())
                        .mapToDouble(e -> rate.applyAsDouble(network.left[e], network.right[e]))
                        .toArray(),
                IntStream.range(0, network.edges())
                        .mapToDouble(
                                e -> relative.applyAsDouble(network.left[e]) + relative.applyAsDouble(network.right[e]))
                        .toArray());
    }

    public Optional<TensionLaw> law() {
        return law;
    }

    /** The values of the {@link #COLUMNS}. */
    public double[] values(int frame) {
        Kept own = summaries.getOrDefault(
                frame, new Kept(new Nematic(Double.NaN, Double.NaN), Double.NaN, Double.NaN, Optional.empty(), false));
        Estimate tension = law.flatMap(known -> own.trend.map(known::meanTension))
                .filter(mean -> mean.value() > 0)
                .orElse(Estimate.UNKNOWN);
        Nematic sigma = own.stress.times(tension.value());
        return new double[] {
            own.stress.xx(),
            own.stress.xy(),
            own.error,
            own.imbalance,
            sigma.xx(),
            sigma.xy(),
            Math.hypot(own.error * tension.value(), own.stress.xx() * tension.error()),
            Math.hypot(own.error * tension.value(), own.stress.xy() * tension.error())
        };
    }

    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        if (tooSmall > 0) {
            findings.add(Code.MOVIE_FLAW.of(tooSmall + " of the frames have no stress, as fewer than " + LEAST_CELLS
                    + " of their cells are surrounded by others; use a larger field."));
        }
        double[] excess = summaries.values().stream()
                .mapToDouble(Kept::imbalance)
                .filter(imbalance -> imbalance > BALANCED)
                .toArray();
        if (excess.length > 0) {
            findings.add(
                    Code.UNBALANCED_IMAGE.of(
                            (summaries.size() == 1
                                            ? "The image is"
                                            : excess.length + " of " + summaries.size() + " frames are")
                                    + " not in force balance (imbalance "
                                    + Numbers.brief(new Median().evaluate(excess), 2)
                                    + ", where 1 is usual), so there is no sigma"
                                    + (law.isEmpty() ? " and no tension law" : " for those")
                                    + ". Either the outlines are rough, and the stress holds within its larger error; or the cells crawl or pull on a substrate, and it lacks their share."));
        } else if (law.isEmpty() && method == Method.TREND && !summaries.isEmpty()) {
            findings.add(
                    Code.NO_TENSION_LAW.of(
                            "The tensions do not follow the cells' perimeters closely, as in a fluctuating tissue, so there is no sigma and no tension law. The column stress still holds."));
        }
        return findings;
    }
}
