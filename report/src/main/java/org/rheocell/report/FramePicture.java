package org.rheocell.report;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.rheocell.analysis.movie.Tracks;
import org.rheocell.formats.segmentation.ImagedCell;
import org.rheocell.formats.segmentation.Segmentation;

/** Draws a frame as it was understood: whole cells coloured and barred by their elongation, and the others grey. */
final class FramePicture {
    private static final int SHADES = 32;
    private static final byte OUTSIDE = SHADES;
    private static final byte LEFT_OUT = SHADES + 1;
    private static final byte MEMBRANE = SHADES + 2;
    private static final byte BAR = SHADES + 3;
    private static final int[] PLAIN = {0xffffff, 0xc4c4c4, 0x555555, 0x0050c8};

    /** The longer side, in pixels, is between these, and as near as can be to what gives cells their width. */
    private static final int SMALLEST = 700;

    private static final int LARGEST = 1400;
    private static final int CELL_WIDTH = 24;

    private FramePicture() {}

    static byte[] toPng(Tracks tracks) {
        Segmentation frame = tracks.image;
        double cellWidth = Math.sqrt(
                frame.wholeCells().mapToDouble(ImagedCell::area).average().orElseThrow());
        double longer = Math.max(frame.width(), frame.height());
        double zoom = Math.max(SMALLEST, Math.min(LARGEST, longer * CELL_WIDTH / cellWidth)) / longer;
        int width = (int) Math.ceil(zoom * frame.width());
        int height = (int) Math.ceil(zoom * frame.height());
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, palette());
        byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        int[] shades = IntStream.range(0, frame.cells().size())
                .map(cell -> tracks.counts(cell) ? shade(frame.cells().get(cell)) : LEFT_OUT)
                .toArray();
        int[] above = new int[width];
        for (int row = 0, at = 0; row < height; row++) {
            for (int column = 0; column < width; column++, at++) {
                int cell = Math.max(-1, frame.cellAt((column + 0.5) / zoom, (height - row - 0.5) / zoom));
                boolean edge = (row > 0 && cell != above[column]) || (column > 0 && cell != above[column - 1]);
                pixels[at] = edge ? MEMBRANE : cell < 0 ? OUTSIDE : (byte) shades[cell];
                above[column] = cell;
            }
        }
        IntStream.range(0, shades.length)
                .filter(tracks::counts)
                .mapToObj(frame.cells()::get)
                .forEach(cell -> bar(pixels, width, cell, zoom, zoom * cellWidth < CELL_WIDTH * 0.75 ? 1 : 2));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static IndexColorModel palette() {
        int[] colours = IntStream.concat(
                        IntStream.range(0, SHADES).map(k -> ColourScale.ELONGATION.colourAt(k / (SHADES - 1.0))),
                        Arrays.stream(PLAIN))
                .toArray();
        return new IndexColorModel(8, colours.length, colours, 0, false, -1, DataBufferByte.TYPE_BYTE);
    }

    private static byte shade(ImagedCell cell) {
        return (byte)
                Math.round((SHADES - 1) * Math.min(1, cell.elongation().magnitude() / ColourScale.ELONGATION.high()));
    }

    /** Along the cell's long axis; an elongation of ½ gives the cell's width. */
    private static void bar(byte[] pixels, int width, ImagedCell cell, double zoom, int thickness) {
        double angle = Math.atan2(cell.elongation().xy(), cell.elongation().xx()) / 2;
        int half = (int) Math.round(2
                * zoom
                * Math.sqrt(cell.area())
                * Math.min(0.8, cell.elongation().magnitude()));
        int height = pixels.length / width;
        for (int step = -half; step <= half; step++) {
            for (int k = 0; k < thickness * thickness; k++) {
                int column = (int) (zoom * cell.x() + step * Math.cos(angle) / 2) + k % 2;
                int row = (int) (height - zoom * cell.y() - step * Math.sin(angle) / 2) + k / 2;
                if (column >= 0 && column < width && row >= 0 && row < height) {
                    pixels[row * width + column] = BAR;
                }
            }
        }
    }
}
