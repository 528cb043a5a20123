package org.rheocell.config.calibration;

import java.util.ArrayList;
import java.util.List;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.KeyAdvice;
import org.rheocell.config.keys.KeyTable;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Numbers;

/** A key to calibrate, and its range. The method works with places in the range, from 0 to 1, which are equally likely beforehand. */
public record VariedKey(String name, double low, double high) {
    public static final int MOST = 4;

    /** Reads each KEY=LOW:HIGH, and reports all mistakes at once. */
    public static List<VariedKey> parse(List<String> arguments, Experiment experiment) {
        Problems problems = new Problems();
        List<VariedKey> varied = new ArrayList<>();
        for (String argument : arguments) {
            try {
                VariedKey key = parse(argument, experiment.base().keys);
                if (varied.stream().anyMatch(earlier -> earlier.name.equals(key.name))) {
                    throw new BadInputException("this key is varied twice; keep one range");
                }
                varied.add(key);
            } catch (BadInputException e) {
                problems.add("--vary " + Problems.quote(argument) + ": " + e.getMessage());
            }
        }
        if (arguments.size() > MOST) {
            problems.add("--vary: " + arguments.size() + " keys are more than the limit of " + MOST
                    + "; fix the others with --set");
        }
        problems.throwIfAny();
        return varied;
    }

    private static VariedKey parse(String argument, KeyTable keys) {
        String[] parts = argument.strip().split("\\s*[=:]\\s*", -1);
        if (parts.length != 3 || !argument.contains("=")) {
            throw new BadInputException("write KEY=LOW:HIGH, such as activity.anisotropicTension=-1:1");
        }
        Key<?> key = keys.at(parts[0])
                .orElseThrow(() -> new BadInputException("unknown key; " + new KeyAdvice(keys).on(parts[0])));
        if (!(key.type() instanceof Key.Real || key.type() instanceof Key.RealOr)) {
            throw new BadInputException(
                    "only a key that takes any number in a range can be calibrated; sweep this one with 'rheocell run'");
        }
        if (key.name().matches("protocol\\.\\d+\\.(axis|firstSample)|(checkpoint|ensemble|integrator)\\..*")) {
            throw new BadInputException(
                    "this key says how to compute or compare, and is no property of the tissue; fix it with --set");
        }
        double low = end(key, parts[1]);
        double high = end(key, parts[2]);
        if (!(high - low > 1e-9 * Math.abs(high))) {
            throw new BadInputException("LOW must be below HIGH; to fix the key at one value, use --set");
        }
        if (key.name().endsWith("stressScale") && low * high <= 0) {
            throw new BadInputException(
                    "a scale of 0 would erase the data; give a range on one side of it, such as 0.01:100");
        }
        return new VariedKey(key.name(), low, high);
    }

    private static double end(Key<?> key, String text) {
        return key.type()
                .parse(text)
                .filter(Double.class::isInstance)
                .map(Double.class::cast)
                .orElseThrow(() -> new BadInputException(Problems.quote(text) + " is not allowed; give "
                        + (key.type() instanceof Key.RealOr either ? either.real() : key.type()).wanted(text)));
    }

    /** A positive range of more than a decade is, so that each decade gets its share. */
    public boolean isLogarithmic() {
        return low > 0 && high > 10 * low;
    }

    public double valueAt(double place) {
        double value = isLogarithmic() ? low * StrictMath.pow(high / low, place) : low + place * (high - low);
        return place >= 1 ? high : Math.max(low, Math.min(high, value));
    }

    public double placeOf(double value) {
        return isLogarithmic()
                ? StrictMath.log(value / low) / StrictMath.log(high / low)
                : (value - low) / (high - low);
    }

    @Override
    public String toString() {
        return name + "=" + Numbers.format(low) + ":" + Numbers.format(high);
    }
}
