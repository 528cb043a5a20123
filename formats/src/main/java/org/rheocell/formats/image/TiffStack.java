package org.rheocell.formats.image;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Notes;

/** Finds the frames of a TIFF: its pages, the frames behind a single page, or the planes that tifffile took for colours. */
final class TiffStack implements Stack {
    private enum Layout {
        PAGES,
        BEHIND_ONE_PAGE,
        PLANES
    }

    private static final int REDUCED_OR_MASK = 0b101;
    /** One plane of a coloured segmentation has more than this share of all its boundaries. */
    private static final double SHARED_BOUNDARIES = 0.9;

    private final String name;
    private final Bytes file;
    private final List<Long> pages = new ArrayList<>();
    private final Layout layout;
    private final int frames;
    private final TiffAxes axes;
    private final Scale scale;
    private final double[] times;
    private final List<String> remarks = new ArrayList<>();

    TiffStack(String name, Bytes file) throws IOException {
        this.name = name;
        this.file = file;
        findPages();
        TiffPage first = page(0);
        // The description is on the file's first page, even if that is a thumbnail.
        String own = first.tags.text(TiffDirectory.DESCRIPTION);
        String description = own.isEmpty()
                ? new TiffDirectory(file, TiffDirectory.first(file)).text(TiffDirectory.DESCRIPTION)
                : own;
        axes = TiffAxes.of(description, first.samples);
        scale = Scale.of(first.tags, description);
        OmePlanes planes = new OmePlanes(description);
        times = planes.times();
        planes.pageOrder(pages.size())
                .map(order -> order.stream().map(pages::get).toList())
                .ifPresent(ordered -> Collections.copy(pages, ordered));
        long promised = axes.frames(name);
        // Each file of an OME series describes the whole series.
        boolean partOfSeries = description.contains("FileName=");
        if (first.isPlanar()
                && ((promised == first.samples && pages.size() == 1)
                        || first.bits > 16
                        || (axes.byTifffile() && !isColoured(first)))) {
            if (pages.size() > 1) {
                throw new BadInputException(name + ": holds " + pages.size() + " × " + first.samples
                        + " planes; export the segmentation's channel alone, with one plane for each time");
            }
            layout = Layout.PLANES;
            frames = first.samples;
            remarks.add("its " + frames + " colour planes are taken as frames");
        } else if (promised > pages.size() && !partOfSeries) {
            requireFew(promised);
            if (pages.size() > 1
                    || first.tags.number(TiffDirectory.COMPRESSION, 1) != 1
                    || first.end() + (promised - 1) * first.length() > file.size()) {
                throw Images.damaged(name, "it lacks some of its " + promised + " frames");
            }
            layout = Layout.BEHIND_ONE_PAGE;
            frames = (int) promised;
        } else {
            layout = Layout.PAGES;
            frames = pages.size();
        }
    }

    /** Leaves out thumbnails and the levels of a pyramid: pages that say that they are, or that are half as large as another. */
    private void findPages() throws IOException {
        Map<Long, long[]> sizes = new LinkedHashMap<>();
        Set<Long> flagged = new HashSet<>();
        for (long at = TiffDirectory.first(file); at != 0; ) {
            TiffDirectory page = new TiffDirectory(file, at);
            if (sizes.put(at, new long[] {page.number(TiffDirectory.WIDTH, 0), page.number(TiffDirectory.HEIGHT, 0)})
                    != null) {
                throw Images.damaged(name, "its pages run in a circle");
            }
            requireFew(sizes.size());
            if ((page.number(TiffDirectory.SUBFILE, 0) & REDUCED_OR_MASK) != 0) {
                flagged.add(at);
            }
            at = page.next();
        }
        int all = sizes.size();
        if (flagged.size() < all) {
            sizes.keySet().removeAll(flagged);
        }
        long[] largest = sizes.values().stream()
                .max(Comparator.comparingLong(size -> size[0]))
                .orElseThrow(() -> Images.damaged(name, "it has no pages"));
        sizes.forEach((at, size) -> {
            Pixels.requireWithinLimit(name, size[0], size[1]);
            if (size[0] == largest[0] || 2 * size[0] > largest[0] + 1 || 2 * size[1] > largest[1] + 1) {
                pages.add(at);
            }
        });
        if (pages.size() < all) {
            remarks.add(
                    all - pages.size() == 1
                            ? "a thumbnail or mask is left out"
                            : all - pages.size() + " smaller pages or masks are left out");
        }
    }

    private void requireFew(long count) {
        if (count > FileLimits.FRAMES) {
            throw Images.tooManyFrames(name);
        }
    }

    /** In a colour image, some plane shows nearly every boundary that any does. Frames in time have each their own. */
    private static boolean isColoured(TiffPage page) throws IOException {
        BitSet all = new BitSet();
        int most = 0;
        for (int plane = 0; plane < page.samples; plane++) {
            long[] values = page.plane(plane).values();
            BitSet own = new BitSet();
            IntStream.range(1, values.length)
                    .filter(k -> values[k] != values[k - 1])
                    .forEach(own::set);
            all.or(own);
            most = Math.max(most, own.cardinality());
        }
        return page.bits == 8 && page.samples > 2 && most > SHARED_BOUNDARIES * all.cardinality();
    }

    private TiffPage page(int index) throws IOException {
        return new TiffPage(name, file, pages.get(index));
    }

    @Override
    public int frames() {
        return frames;
    }

    @Override
    public Pixels frame(int index) {
        return Images.decoding(name, () -> switch (layout) {
                    case PAGES -> page(index).pixels(0);
                    case BEHIND_ONE_PAGE -> page(0).pixels(index);
                    case PLANES -> page(0).plane(index);
                })
                .withAspect(scale.aspect());
    }

    @Override
    public Scale scale() {
        return scale;
    }

    @Override
    public double[] times() {
        return times.length == frames ? times : new double[0];
    }

    @Override
    public boolean declaresTime() {
        return axes.sizes().containsKey(TiffAxes.FRAMES);
    }

    @Override
    public int channel(int frame) {
        return axes.channel(frame);
    }

    @Override
    public long depth() {
        return axes.layer().depth();
    }

    @Override
    public Notes notes() {
        Notes notes = Notes.of(Stream.concat(remarks.stream(), Stream.of(scale.describe()))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; ")));

        if (frames > 1 && axes.sizes().containsKey(TiffAxes.SLICES)) {
            return notes.warn(
                    "it declares " + axes.sizes().get(TiffAxes.SLICES)
                            + " planes in depth (slices), which are taken as frames in time; if they are not, export one plane for each time");
        }
        return notes;
    }
}
