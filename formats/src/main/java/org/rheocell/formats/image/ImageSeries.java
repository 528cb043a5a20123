package org.rheocell.formats.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Notes;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Numbers;

/** The frames of several files in turn. Every file is checked before any is decoded, and one is open at a time. */
public final class ImageSeries {
    /** A frame's pixels, and its name for messages. */
    public record Image(String name, Pixels pixels) {}

    private static final double UNEVEN = 1.1;

    private final List<Path> files;
    private final Set<String> remarks = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<String> spacingWarnings;
    private final Set<Scale> scales = new LinkedHashSet<>();
    private final Set<String> layers = new LinkedHashSet<>();
    private final Set<Notes> told = new HashSet<>();
    private final List<Double> times = new ArrayList<>();
    private int frames;
    private int undeclaredStacks;

    /** Of files and folders. */
    public ImageSeries(List<Path> arguments) {
        ImageNames names = new ImageNames(arguments);
        files = names.files;
        remarks.addAll(names.remarks);
        warnings.addAll(names.warnings);
        spacingWarnings = names.spacingWarnings;
        files.forEach(file -> read(file, stack -> survey(file, stack)));
        remarks.add(frames + (frames == 1 ? " frame" : " frames") + " from " + files.get(0)
                + (files.size() > 1 ? " to " + files.get(files.size() - 1) + " (" + files.size() + " files)" : ""));
        declaredTimes().ifPresent(this::checkSpacing);
        if (undeclaredStacks > 1) {
            warnings.add(
                    undeclaredStacks
                            + " files have several pages each, as planes in depth would be, but all pages are taken as frames in time; if they are not, export one plane for each time");
        }
        if (layers.size() > 1) {
            warnings.add(
                    "the files hold different channels or planes (" + Problems.some(List.copyOf(layers), 2)
                            + "), but are taken as frames in time; name the files of the segmentation's channel, and of one plane");
        }
        if (scales.stream().map(Scale::pixelWidth).distinct().count() > 1) {
            warnings.add(
                    "the files declare different pixel sizes, but all are taken as the first's, which would pass for a dilation; resample them to one size without interpolation");
        }
    }

    private void survey(Path file, Stack stack) {
        frames += stack.frames();
        if (frames > FileLimits.FRAMES) {
            throw Images.tooManyFrames(file.toString());
        }
        undeclaredStacks += stack.frames() > 1 && !stack.declaresTime() ? 1 : 0;
        scales.add(stack.scale());
        Arrays.stream(stack.times()).forEachOrdered(times::add);
        if (!stack.layer().isEmpty()) {
            layers.add(stack.layer());
        }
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

    public List<String> remarks() {
        return List.copyOf(remarks);
    }

    /** Given times answer those on the frames' spacing. */
    public List<String> warnings(boolean timesGiven) {
        return Stream.concat(warnings.stream(), timesGiven ? Stream.empty() : spacingWarnings.stream())
                .toList();
    }

    public void forEach(Consumer<Image> consumer) {
        for (Path file : files) {
            read(file, stack -> {
                for (int k = 0; k < stack.frames(); k++) {
                    consumer.accept(new Image(file + (stack.frames() > 1 ? ", frame " + k : ""), stack.frame(k)));
                }
            });
        }
    }
}
