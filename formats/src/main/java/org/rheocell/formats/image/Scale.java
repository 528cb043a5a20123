package org.rheocell.formats.image;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rheocell.formats.text.Numbers;

/**
 * What a file declares about space and time. NaN stands for what it does not.
 *
 * @param aspect a pixel's height over its width; 1 unless declared
 * @param pixelWidth in {@code lengthUnit}
 * @param interval between frames, in {@code timeUnit}
 */
public record Scale(double aspect, double pixelWidth, String lengthUnit, double interval, String timeUnit) {
    static final Scale NONE = new Scale(1, Double.NaN, "", Double.NaN, "");

    /** Resolutions are stored as fractions, whose rounding is no reason to stretch an image. */
    private static final double SQUARE = 0.002;

    private static final double MOST_OBLONG = 100;

    /** Microns per unit, for OME's lengths. */
    private static final Map<String, Double> MICRONS =
            Map.of("m", 1e6, "cm", 1e4, "mm", 1e3, "µm", 1.0, "um", 1.0, "nm", 1e-3, "Å", 1e-4);

    /** Microseconds per unit, for OME's times. */
    private static final Map<String, Double> MICROSECONDS = Map.of(
            "d", 864e8, "h", 36e8, "min", 6e7, "ks", 1e9, "s", 1e6, "ds", 1e5, "cs", 1e4, "ms", 1e3, "µs", 1.0, "ns",
            1e-3);

    /** Drawing programs write these dots per inch, whatever the picture shows. */
    private static final double MOST_PRINTED = 1200.5;

    public Scale {
        aspect = Math.abs(aspect - 1) > SQUARE && aspect < MOST_OBLONG && aspect > 1 / MOST_OBLONG ? aspect : 1;
        pixelWidth = pixelWidth > 0 && Double.isFinite(pixelWidth) ? pixelWidth : Double.NaN;
        interval = interval > 0 && Double.isFinite(interval) ? interval : Double.NaN;
    }

    /** From pixels per unit along x and y. The unit is so many microns, or 0 if there is none. */
    static Scale ofResolution(double x, double y, double microns) {
        boolean printed = microns == 0 || x / microns * 25_400 < MOST_PRINTED;
        return new Scale(x / y, printed ? Double.NaN : microns / x, "µm", Double.NaN, "");
    }

    /** OME's description comes first, then ImageJ's, then the tags alone. */
    static Scale of(TiffDirectory tags, String description) throws IOException {
        double x = tags.fraction(TiffDirectory.X_RESOLUTION);
        double y = tags.fraction(TiffDirectory.Y_RESOLUTION);
        long unit = tags.number(TiffDirectory.RESOLUTION_UNIT, 2);
        Scale tagged = ofResolution(x, y, unit == 2 ? 25_400 : unit == 3 ? 10_000 : 0);
        if (TiffAxes.isOme(description)) {
            return ofOme(description, tagged);
        }
        if (!description.startsWith("ImageJ=")) {
            return tagged;
        }
        String length = line(description, "unit").orElse("pixel").replaceAll("^(micron.*|um|μm)$", "µm");
        boolean sized = !length.startsWith("pixel");
        return new Scale(
                tagged.aspect,
                sized ? 1 / x : tagged.pixelWidth,
                sized ? length : tagged.lengthUnit,
                number(line(description, "finterval")),
                line(description, "tunit").orElse("s"));
    }

    private static Scale ofOme(String xml, Scale tagged) {
        String unit = attribute(xml, "PhysicalSizeXUnit").orElse("µm");
        double width = number(attribute(xml, "PhysicalSizeX"));
        double height = number(attribute(xml, "PhysicalSizeY"))
                * MICRONS.getOrDefault(attribute(xml, "PhysicalSizeYUnit").orElse("µm"), 1.0)
                / MICRONS.getOrDefault(unit, 1.0);
        String incrementUnit = attribute(xml, "TimeIncrementUnit").orElse("s");
        String timeUnit = new OmePlanes(xml).timeUnit().orElse(incrementUnit);
        boolean sized = width > 0 && !unit.equals("pixel");
        return new Scale(
                height / width > 0 ? height / width : tagged.aspect,
                sized ? width : tagged.pixelWidth,
                sized ? unit : tagged.lengthUnit,
                converted(number(attribute(xml, "TimeIncrement")), incrementUnit, timeUnit),
                timeUnit);
    }

    /** A time in another unit; NaN if either is not known. */
    static double converted(double time, String from, String to) {
        return from.equals(to)
                ? time
                : time * MICROSECONDS.getOrDefault(from, Double.NaN) / MICROSECONDS.getOrDefault(to, Double.NaN);
    }

    static Optional<String> attribute(String xml, String name) {
        return find(xml, "\\s" + name + "=\"([^\"]{1,40})\"").map(text -> text.replaceAll("&#(181|xB5|xb5);|μ", "µ"));
    }

    private static Optional<String> line(String description, String key) {
        // ImageJ escapes all letters beyond ASCII.
        return find(description, "(?m)^" + key + "=(.{1,40})$")
                .map(text -> Pattern.compile("\\\\u(\\p{XDigit}{4})")
                        .matcher(text)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16)))));
    }

    private static Optional<String> find(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .map(found -> found.group(1).strip());
    }

    static double number(Optional<String> text) {
        return text.flatMap(Numbers::parse).map(BigDecimal::doubleValue).orElse(Double.NaN);
    }

    /** For the log; empty if nothing is declared. */
    String describe() {
        return Stream.of(
                        Double.isNaN(pixelWidth)
                                ? ""
                                : "it declares pixels " + Numbers.brief(pixelWidth) + " " + lengthUnit + " wide",
                        aspect == 1
                                ? ""
                                : "its pixels are " + Numbers.brief(aspect)
                                        + " times as high as wide, which is corrected",
                        Double.isNaN(interval)
                                ? ""
                                : "it declares frames " + Numbers.brief(interval) + " " + timeUnit + " apart")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
    }
}
