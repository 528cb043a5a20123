package org.rheocell.config.keys;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Numbers;

/**
 * One setting of the experiment file. Reading, checking, writing and comparing experiments all work from these.
 *
 * @param fallback the default; null where there is none
 */
public record Key<T>(String name, Type<T> type, @Nullable T fallback, String meaning) {
    static final double LARGEST = 1e12;
    static final Type<Double> ANY = new Real(-LARGEST, false, LARGEST);
    static final Type<Double> POSITIVE = new Real(0, true, LARGEST);
    static final Type<Double> NOT_NEGATIVE = new Real(0, false, LARGEST);

    @Override
    public String toString() {
        return name;
    }

    /** The values that a key takes. */
    public sealed interface Type<T> {
        Class<T> kind();

        /** The value that the text stands for; empty unless it is one of this type's. A path stays text. */
        Optional<Object> parse(String text);

        /** Completes "give …". */
        String wanted(String text);
    }

    /** A number in a range, whose lower end is excluded if {@code above}. */
    public record Real(double least, boolean above, double most) implements Type<Double> {
        @Override
        public Class<Double> kind() {
            return Double.class;
        }

        @Override
        public Optional<Object> parse(String text) {
            return Numbers.parse(text)
                    .map(BigDecimal::doubleValue)
                    .filter(value -> (above ? value > least : value >= least) && value <= most)
                    .map(value -> value);
        }

        @Override
        public String wanted(String text) {
            String range = (above ? "above " : "from ") + Numbers.format(least) + " up to " + brief(most);
            return "a number " + (least == -most ? "within ±" + brief(most) : range)
                    + (text.matches("-?\\d+,\\d+")
                            ? ", with a decimal point"
                            : text.endsWith("%") ? ", as a fraction and not in percent" : "");
        }

        private static String brief(double bound) {
            return bound >= 1e6 ? "1e" + Math.round(Math.log10(bound)) : Numbers.format(bound);
        }
    }

    /** A number in a range, or one word. */
    public record RealOr(Real real, String word) implements Type<Object> {
        @Override
        public Class<Object> kind() {
            return Object.class;
        }

        @Override
        public Optional<Object> parse(String text) {
            return text.equalsIgnoreCase(word) ? Optional.of(word) : real.parse(text);
        }

        @Override
        public String wanted(String text) {
            return real.wanted(text) + ", or " + word;
        }
    }

    public record Whole(long least, long most) implements Type<Long> {
        @Override
        public Class<Long> kind() {
            return Long.class;
        }

        @Override
        public Optional<Object> parse(String text) {
            return Numbers.parse(text)
                    .filter(value -> value.stripTrailingZeros().scale() <= 0
                            && value.compareTo(BigDecimal.valueOf(least)) >= 0
                            && value.compareTo(BigDecimal.valueOf(most)) <= 0)
                    .map(BigDecimal::longValue);
        }

        @Override
        public String wanted(String text) {
            return "a whole number from " + least + " to " + most;
        }
    }

    public record Flag() implements Type<Boolean> {
        @Override
        public Class<Boolean> kind() {
            return Boolean.class;
        }

        @Override
        public Optional<Object> parse(String text) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "true", "yes", "on" -> Optional.of(true);
                case "false", "no", "off" -> Optional.of(false);
                default -> Optional.empty();
            };
        }

        @Override
        public String wanted(String text) {
            return "true or false";
        }
    }

    public record Choice(List<String> options) implements Type<String> {
        @Override
        public Class<String> kind() {
            return String.class;
        }

        @Override
        public Optional<Object> parse(String text) {
            return options.stream().filter(text::equalsIgnoreCase).findFirst().map(option -> option);
        }

        @Override
        public String wanted(String text) {
            return "one of " + String.join(", ", options)
                    + Problems.nearest(text, options)
                            .map(best -> " (did you mean " + best + "?)")
                            .orElse("");
        }
    }

    /** Text from a user's table: a heading, or a frame's name or number. */
    public record Label() implements Type<Object> {
        @Override
        public Class<Object> kind() {
            return Object.class;
        }

        @Override
        public Optional<Object> parse(String text) {
            return new FileName<>(String.class)
                    .parse(text)
                    .map(same -> Numbers.parse(text)
                            .<Object>map(BigDecimal::doubleValue)
                            .orElse(text));
        }

        @Override
        public String wanted(String text) {
            return "a name or a number, as it stands in the table";
        }
    }

    /** A path, relative to the experiment file. */
    public record FileName<T>(Class<T> kind) implements Type<T> {
        @Override
        public Optional<Object> parse(String text) {
            return text.isBlank() || text.chars().anyMatch(c -> c < ' ') ? Optional.empty() : Optional.of(text);
        }

        @Override
        public String wanted(String text) {
            return "a path";
        }
    }
}
