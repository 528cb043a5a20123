package org.rheocell.formats.image;

import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.text.Numbers;

/**
 * One frame, row by row from the top. Values are equal where the file's are. A grey is its number, and a colour 0xTTRRGGBB,
 * with T the transparency.
 *
 * @param background the values that the file shows as nothing: transparent, or black in its palette
 * @param aspect a pixel's height over its width
 */
public record Pixels(int width, int height, long[] values, boolean coloured, Set<Long> background, double aspect) {
    /** Every wholly transparent pixel, whatever colour it hides. */
    private static final long TRANSPARENT = 0xff000000L;

    public Pixels(int width, int height, long[] values, boolean coloured) {
        this(width, height, values, coloured, Set.of(), 1);
    }

    Pixels withBackground(Set<Long> shownAsNothing) {
        return new Pixels(width, height, values, coloured, shownAsNothing, aspect);
    }

    Pixels withAspect(double heightOverWidth) {
        return new Pixels(width, height, values, coloured, background, heightOverWidth);
    }

    /** The entries of a palette that show nothing. A palette that is padded with black, or is all dark, declares only its first. */
    static Set<Long> backgroundOf(int size, IntPredicate showsNothing) {
        return IntStream.range(0, size)
                .filter(showsNothing)
                .limit(1)
                .mapToObj(entry -> (long) entry)
                .collect(Collectors.toSet());
    }
    /** Stands for every NaN. Other fractions keep their bits, which no label comes near. */
    private static final long NOT_A_NUMBER = 0;

    static void requireWithinLimit(String name, long width, long height) {
        if (width < 1 || height < 1) {
            throw Images.damaged(name, "it has no pixels");
        }
        if ((double) width * (double) height > FileLimits.PIXELS) {
            throw new BadInputException(name + ": " + width + " × " + height + " pixels is beyond the limit of "
                    + FileLimits.PIXELS + " in a frame; crop it, or scale it down without interpolation");
        }
    }

    /** One band. Java has no unsigned 32 bits, so the caller says whether these are. */
    static Pixels ofBand(Raster raster, int band, boolean unsigned) {
        int width = raster.getWidth();
        long[] values = new long[width * raster.getHeight()];
        boolean real =
                raster.getTransferType() == DataBuffer.TYPE_FLOAT || raster.getTransferType() == DataBuffer.TYPE_DOUBLE;
        int[] wholes = new int[width];
        double[] reals = new double[width];
        for (int y = 0; y < raster.getHeight(); y++) {
            if (real) {
                raster.getSamples(0, y, width, 1, band, reals);
            } else {
                raster.getSamples(0, y, width, 1, band, wholes);
            }
            for (int x = 0; x < width; x++) {
                values[y * width + x] =
                        real ? ofReal(reals[x]) : unsigned ? Integer.toUnsignedLong(wholes[x]) : wholes[x];
            }
        }
        return new Pixels(width, raster.getHeight(), values, false);
    }

    static long ofReal(double value) {
        if (Double.isNaN(value)) {
            return NOT_A_NUMBER;
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15 ? (long) value : Double.doubleToLongBits(value);
    }

    /** Grey or colour, with or without opacity, of at most 16 bits a band. Colours that are all grey count as greys. */
    static Pixels of(Raster raster, boolean unsigned) {
        int bands = raster.getNumBands();
        Pixels first = ofBand(raster, 0, unsigned);
        if (bands == 1) {
            return first;
        }
        int bits = raster.getSampleModel().getSampleSize(0);
        long[] packed = first.values;
        int[] row = new int[bands * first.width];
        int colours = bands < 3 ? 1 : 3;
        long full = (1L << bits) - 1;
        boolean grey = true;
        boolean anyTransparent = false;
        // Some programs leave the fourth band at 0 throughout.
        boolean unused = bands > colours
                && Arrays.stream(raster.getSamples(0, 0, first.width, first.height, colours, (int[]) null))
                        .allMatch(opacity -> opacity == 0);
        for (int y = 0; y < first.height; y++) {
            raster.getPixels(0, y, first.width, 1, row);
            for (int x = 0; x < first.width; x++) {
                long value = bands > colours && !unused ? full - (row[bands * x + colours] & full) : 0;
                for (int k = 0; k < 3; k++) {
                    value = value << bits | (row[bands * x + k % colours] & full);
                }
                value = bands > colours && row[bands * x + colours] == 0 && !unused ? TRANSPARENT : value;
                anyTransparent |= value == TRANSPARENT;
                grey &= value == (value & full) * (1 + (1L << bits) + (1L << (2 * bits)));
                packed[y * first.width + x] = value;
            }
        }
        if (grey) {
            Arrays.setAll(packed, k -> packed[k] & full);
        }
        return new Pixels(first.width, first.height, packed, !grey, anyTransparent ? Set.of(TRANSPARENT) : Set.of(), 1);
    }

    /** A value as a user would type it. */
    public static String show(long value, boolean coloured) {
        if (coloured) {
            return value == TRANSPARENT ? "transparent" : String.format(Locale.ROOT, "#%06x", value);
        }
        return Math.abs((double) value) < 1e18 ? Long.toString(value) : Numbers.brief(Double.longBitsToDouble(value));
    }
}
