package org.rheocell.formats.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Notes;
import org.rheocell.formats.text.Numbers;

/** The frames of several files in turn. Every file is checked before any is decoded, and one is open at a time. */
public final class ImageSeries {
    /** A frame's pixels, and its name for messages. */
    public record Image(String name, Pixels pixels) {}

    private static final double UNEVEN = 1.1;

    private final List<Path> files;
    private final Set<String> remarks = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<String> spacingWarnings = new ArrayList<>();
    private final ImageNames names;
    private final OptionalInt channel;
    private final NavigableSet<Integer> channels = new TreeSet<>();
    private final Set<Scale> scales = new LinkedHashSet<>();
    private final Set<Long> depths = new HashSet<>();
    private final Set<Notes> told = new HashSet<>();
    private final List<Double> times = new ArrayList<>();
    private int frames;
    private int undeclaredStacks;

    /** Of files and folders. Where they declare several channels, one must be chosen. */
    public ImageSeries(List<Path> arguments, OptionalInt channel) {
        this.channel = channel;
        names = new ImageNames(arguments);
        files = names.files;
        remarks.addAll(names.remarks);
        warnings.addAll(names.warnings);

        files.forEach(file -> read(file, stack -> survey(file, stack)));
        requireOneChannel();
        if (!names.jump.isEmpty() && !isNumberedUnevenly()) {
            spacingWarnings.add(
                    names.jump
                            + ", but all frames are taken as evenly spaced in time; check that they are one movie, and give their times with --times");
        }
        remarks.add(frames + (frames == 1 ? " frame" : " frames") + " from " + files.get(0)
                + (files.size() > 1 ? " to " + files.get(files.size() - 1) + " (" + files.size() + " files)" : ""));
        declaredTimes().ifPresent(this::checkSpacing);
        if (undeclaredStacks > 1) {
            warnings.add(
                    undeclaredStacks
                            + " files have several pages each, as planes in depth would be, but all pages are taken as frames in time; if they are not, export one plane for each time");
        }
        if (depths.size() > 1) {
            warnings.add(
                    "the files hold different planes in depth, but are taken as frames in time; name the files of one plane");
        }
        if (scales.stream().map(Scale::pixelWidth).distinct().count() > 1) {
            warnings.add(
                    "the files declare different pixel sizes, but all are taken as the first's, which would pass for a dilation; resample them to one size without interpolation");
        }
    }

    private void requireOneChannel() {
        String range = channels.size() == 1
                ? "only channel " + channels.first()
                : "the channels " + channels.first() + " to " + channels.last();
        if (channel.isPresent() && frames == 0) {
            throw new BadInputException(
                    files.get(0) + ": --channel: it declares " + range + ", counted from 0; give one of those");
        }
        if (channel.isEmpty() && channels.size() > 1) {
            throw new BadInputException(
                    files.get(0) + ": declares " + range
                            + ", which are no frames in time; choose the segmentation's, as in --channel "
                            + channels.last()
                            + ". They count from 0, and in Fiji from 1. If they are frames after all, correct that in Fiji under Image > Properties, or give tifffile metadata={'axes': 'TYX'}");
        }
    }

    private int[] chosen(Stack stack) {
        return IntStream.range(0, stack.frames())
                .filter(k -> channel.isEmpty() || stack.channel(k) == channel.getAsInt())
                .toArray();
    }

    private boolean isNumberedUnevenly() {
        return names.ticks.length == frames && frames == files.size();
    }

    /** For each frame, the intervals since the first. A gap in the files' numbers stands for frames that are missing. */
    public double[] ticks() {
        return isNumberedUnevenly()
                ? names.ticks.clone()
                : IntStream.range(0, frames).asDoubleStream().toArray();
    }

    /** The file with the cells' lineage, if one lies with the masks. */
    public Optional<Path> pedigree() {
        return Pedigree.beside(files.get(0));
    }

    private void survey(Path file, Stack stack) {
        int[] chosen = chosen(stack);
        IntStream.range(0, stack.frames()).map(stack::channel).forEach(channels::add);
        frames += chosen.length;
        if (frames > FileLimits.FRAMES) {
            throw Images.tooManyFrames(file.toString());
        }
        undeclaredStacks += chosen.length > 1 && !stack.declaresTime() ? 1 : 0;
        scales.add(stack.scale());
        double[] declared = stack.times();
        IntStream.of(chosen).filter(k -> k < declared.length).forEachOrdered(k -> times.add(declared[k]));
        depths.add(stack.depth());
        Notes notes = stack.notes();
        if (told.add(notes)) {
            if (!notes.remark().isEmpty()) {
                remarks.add(file + ": " + notes.remark());
            }
            notes.warnings().forEach(warning -> warnings.add(file + ": " + warning));
        }
    }

    /** The time of each frame, if the files declare them all, and they rise. */
    public Optional<double[]> declaredTimes() {
        return frames > 1
                        && times.size() == frames
                        && IntStream.range(1, frames).allMatch(k -> times.get(k) > times.get(k - 1))
                ? Optional.of(times.stream().mapToDouble(Double::doubleValue).toArray())
                : Optional.empty();
    }

    private void checkSpacing(double[] declared) {
        DoubleSummaryStatistics steps = IntStream.range(1, frames)
                .mapToDouble(k -> declared[k] - declared[k - 1])
                .summaryStatistics();
        remarks.add("the time of each frame is declared, about " + Numbers.brief(steps.getAverage()) + " "
                + scale().timeUnit() + " apart");
        if (steps.getMax() > UNEVEN * steps.getMin()) {
            spacingWarnings.add(
                    "the frames declare uneven times, but are taken as evenly spaced; give --dt file to take those");
        }
    }

    /** What the first file declares. */
    public Scale scale() {
        return scales.iterator().next();
    }

    private static void read(Path file, Consumer<Stack> reader) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file + ": no such file; check the path");
        }
        try (Bytes bytes = Bytes.of(file)) {
            reader.accept(Images.open(file.toString(), bytes));
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read; check the path and its permissions");
        }
    }

    public int frames() {
        return frames;
    }

    public List<String> remarks(boolean timesGiven) {
        return Stream.concat(
                        remarks.stream(),
                        timesGiven || !isNumberedUnevenly()
                                ? Stream.empty()
                                : Stream.of(
                                        names.jump + ". The usual gap is taken as one interval, so the last frame is "
                                                + Numbers.brief(names.ticks[frames - 1])
                                                + " intervals after the first; --times gives other times"))
                .toList();
    }

    /** Given times answer those on the frames' spacing. */
    public List<String> warnings(boolean timesGiven) {
        return Stream.concat(warnings.stream(), timesGiven ? Stream.empty() : spacingWarnings.stream())
                .toList();
    }

    public void forEach(Consumer<Image> consumer) {
        for (Path file : files) {
            read(file, stack -> {
                for (int k : chosen(stack)) {
                    consumer.accept(new Image(file + (stack.frames() > 1 ? ", frame " + k : ""), stack.frame(k)));
                }
            });
        }
    }
}
