package org.rheocell.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.rheocell.analysis.movie.Movie;
import org.rheocell.analysis.movie.Tracking;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.Model;
import org.rheocell.engine.Observer;
import org.rheocell.engine.Replicate;
import org.rheocell.engine.Sample;
import org.rheocell.engine.Simulation;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.image.Images;
import org.rheocell.formats.image.Pedigree;
import org.rheocell.formats.image.Pixels;
import org.rheocell.formats.segmentation.Hole;
import org.rheocell.formats.segmentation.Outside;
import org.rheocell.formats.segmentation.Segmentation;

/** A simulated tissue, drawn at 18 pixels per cell width. A cell's label is its id plus 1. */
final class DrawnMovie implements Observer {
    final List<Tissue> tissues = new ArrayList<>();
    final List<Sample> samples = new ArrayList<>();
    final List<Snapshot> snapshots = new ArrayList<>();
    final List<CellEvent> events = new ArrayList<>();
    final List<Pixels> frames;

    DrawnMovie(Simulation simulation, Tissue start, int seed) {
        Replicate replicate = simulation.start(start, seed, 0);
        while (!replicate.isFinished()) {
            replicate.advance(this);
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try {
            new LabelMovie(
                            tissues.stream()
                                    .<Supplier<Snapshot>>map(tissue -> () -> Snapshot.of(tissue, Model.paper()))
                                    .toList(),
                            18)
                    .write(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        org.rheocell.formats.image.Stack stack = Images.open("movie.tif", file.toByteArray());
        frames = IntStream.range(0, stack.frames()).mapToObj(stack::frame).toList();
    }

    @Override
    public void sampled(Sample sample) {
        samples.add(sample);
    }

    @Override
    public void tissueSaved(int sample, Tissue tissue) {
        tissues.add(tissue);
    }

    @Override
    public void inspected(int sample, Supplier<Snapshot> snapshot) {
        snapshots.add(snapshot.get());
    }

    @Override
    public void happened(CellEvent event) {
        events.add(event);
    }

    static Movie measure(List<Pixels> images, Tracking tracking, Consumer<Movie.Measured> listener) {
        return measure(images, tracking, Pedigree.NONE, listener);
    }

    static Movie measure(List<Pixels> images, Tracking tracking, Pedigree pedigree, Consumer<Movie.Measured> listener) {
        Movie movie = new Movie(
                IntStream.range(0, images.size()).asDoubleStream().toArray(),
                tracking,
                pedigree,
                Optional.empty(),
                listener);
        List<Hole> holes = List.of();
        for (Pixels image : images) {
            Segmentation frame = Segmentation.of("frame", image, Outside.GUESS, holes);
            holes = frame.holes();
            movie.add(frame);
        }
        movie.finish();
        return movie;
    }

    /** With each label replaced; 0 stays. */
    static Pixels relabelled(Pixels frame, LongUnaryOperator label) {
        return new Pixels(
                frame.width(),
                frame.height(),
                Arrays.stream(frame.values())
                        .map(old -> old == 0 ? 0 : label.applyAsLong(old))
                        .toArray(),
                false);
    }

    /** In each frame, this share of the cells is merged with a neighbour, whose label it takes. */
    static List<Pixels> merged(List<Pixels> frames, double share) {
        Random random = new Random(1);
        return frames.stream()
                .map(frame -> {
                    Map<Long, Set<Long>> neighbours = new TreeMap<>();
                    long[] values = frame.values();
                    for (int at = frame.width(); at < values.length; at++) {
                        for (long other : new long[] {values[at - 1], values[at - frame.width()]}) {
                            if (other != values[at] && other * values[at] > 0) {
                                neighbours
                                        .computeIfAbsent(other, none -> new TreeSet<>())
                                        .add(values[at]);
                                neighbours
                                        .computeIfAbsent(values[at], none -> new TreeSet<>())
                                        .add(other);
                            }
                        }
                    }
                    Map<Long, Long> host = new HashMap<>();
                    neighbours.forEach((cell, around) -> {
                        long other = List.copyOf(around).get(random.nextInt(around.size()));
                        if (random.nextDouble() < share && !host.containsKey(other) && !host.containsValue(cell)) {
                            host.put(cell, other);
                        }
                    });
                    return relabelled(frame, label -> host.getOrDefault(label, label));
                })
                .toList();
    }

    /** The same set of labels in another order, on a stage that has moved by up to two cells. */
    static List<Pixels> shuffledAndDrifting(List<Pixels> frames) {
        Random random = new Random(1);
        return frames.stream()
                .map(frame -> {
                    List<Long> labels = new ArrayList<>(LongStream.rangeClosed(
                                    1, Arrays.stream(frame.values()).max().orElseThrow())
                            .boxed()
                            .toList());
                    Collections.shuffle(labels, random);
                    long[] shuffled = relabelled(frame, label -> labels.get((int) label - 1))
                            .values();
                    int width = frame.width() + 36;
                    long[] values = new long[width * (frame.height() + 36)];
                    int shift = random.nextInt(36) * width + random.nextInt(36);
                    for (int row = 0; row < frame.height(); row++) {
                        System.arraycopy(shuffled, row * frame.width(), values, shift + row * width, frame.width());
                    }
                    return new Pixels(width, frame.height() + 36, values, false);
                })
                .toList();
    }
}
