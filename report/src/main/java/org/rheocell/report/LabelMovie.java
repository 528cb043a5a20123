package org.rheocell.report;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageWriterSpi;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferUShort;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.rheocell.engine.Snapshot;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;

/** Draws tissues as a segmenting program would give them: a TIFF stack of 16-bit labels, with 0 outside. */
public final class LabelMovie {
    private static final int LABELS = 0xffff;
    private static final int MARGIN = 2;

    private final List<Supplier<Snapshot>> frames;
    private final double scale;
    private final int width;
    private final int height;
    /** The middle of each frame's cells, which is put in the middle of the image. */
    private final List<double[]> middles = new ArrayList<>();

    /** The scale is in pixels per unit of length, which is one cell's width. */
    public LabelMovie(List<Supplier<Snapshot>> frames, double scale) {
        this.frames = frames;
        this.scale = scale;
        double[] size = new double[2];
        for (Supplier<Snapshot> frame : frames) {
            Snapshot cells = frame.get();
            List<double[]> outlines = IntStream.range(0, cells.cellCount())
                    .mapToObj(cells::outline)
                    .toList();
            double[] middle = new double[2];
            for (int axis = 0; axis < 2; axis++) {
                DoubleSummaryStatistics range = range(outlines, axis);
                middle[axis] = (range.getMin() + range.getMax()) / 2;
                size[axis] = Math.max(size[axis], Math.ceil(scale * (range.getMax() - range.getMin())) + 2 * MARGIN);
            }
            middles.add(middle);
        }
        if (size[0] * size[1] > FileLimits.PIXELS) {
            throw new BadInputException("--pixels: a frame would have more than the limit of " + FileLimits.PIXELS
                    + " pixels; give a smaller value");
        }
        width = (int) size[0];
        height = (int) size[1];
    }

    private static DoubleSummaryStatistics range(List<double[]> outlines, int axis) {
        return outlines.stream()
                .flatMapToDouble(
                        outline -> IntStream.range(0, outline.length / 2).mapToDouble(k -> outline[2 * k + axis]))
                .summaryStatistics();
    }

    public void write(OutputStream file) throws IOException {
        ImageWriter writer = new TIFFImageWriterSpi().createWriterInstance(null);
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
            ImageWriteParam deflated = writer.getDefaultWriteParam();
            deflated.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            deflated.setCompressionType("ZLib");
            deflated.setCompressionQuality(0.3f);
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (int k = 0; k < frames.size(); k++) {
                writer.writeToSequence(new IIOImage(draw(k), null, null), deflated);
            }
            writer.endWriteSequence();
        } finally {
            writer.dispose();
        }
    }

    private BufferedImage draw(int frame) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_USHORT_GRAY);
        short[] pixels = ((DataBufferUShort) image.getRaster().getDataBuffer()).getData();
        double[] middle = middles.get(frame);
        Snapshot cells = frames.get(frame).get();
        for (int c = 0; c < cells.cellCount(); c++) {
            double[] outline = cells.outline(c);
            Arrays.setAll(
                    outline,
                    k -> k % 2 == 0
                            ? width / 2.0 + scale * (outline[k] - middle[0])
                            : height / 2.0 - scale * (outline[k] - middle[1]));
            fill(pixels, outline, (short) (1 + cells.traits(c).id() % LABELS));
        }
        return image;
    }

    /** The pixels whose centres lie within the polygon. */
    private void fill(short[] pixels, double[] outline, short label) {
        DoubleSummaryStatistics rows = range(List.<double[]>of(outline), 1);
        for (int row = (int) rows.getMin(); row <= rows.getMax(); row++) {
            double y = row + 0.5;
            double[] crossings = IntStream.range(0, outline.length / 2)
                    .mapToDouble(k -> {
                        int next = (2 * k + 2) % outline.length;
                        double from = outline[2 * k + 1] - y;
                        double to = outline[next + 1] - y;
                        return (from < 0) == (to < 0)
                                ? Double.NaN
                                : (outline[2 * k] * to - outline[next] * from) / (to - from);
                    })
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            for (int k = 0; k < crossings.length; k += 2) {
                Arrays.fill(
                        pixels,
                        row * width + (int) Math.round(crossings[k]),
                        row * width + (int) Math.round(crossings[k + 1]),
                        label);
            }
        }
    }
}
