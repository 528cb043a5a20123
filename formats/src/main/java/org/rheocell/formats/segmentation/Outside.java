package org.rheocell.formats.segmentation;

import java.util.OptionalLong;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;

/**
 * What the user says lies outside the tissue: a label, nothing at all, or whatever is guessed.
 *
 * @param holes whether a large region within the tissue may be taken for a hole
 */
public record Outside(boolean guessed, OptionalLong label, boolean holes) {
    public static final Outside GUESS = new Outside(true, OptionalLong.empty(), true);
    public static final Outside NONE = new Outside(false, OptionalLong.empty(), false);

    public Outside withoutHoles() {
        return new Outside(guessed, label, false);
    }

    /** A whole number, a colour as #rrggbb, or none. */
    public static Outside parse(String text) {
        if (text.equalsIgnoreCase("none")) {
            return NONE;
        }
        if (text.matches("-?\\d{1,18}|#\\p{XDigit}{6,8}")) {
            return new Outside(
                    false,
                    OptionalLong.of(
                            text.startsWith("#") ? Long.parseLong(text.substring(1), 16) : Long.parseLong(text)),
                    true);
        }
        throw new BadInputException("--outside: " + Problems.quote(text)
                + " is not allowed; give a label's number, a colour such as '#ffffff', or none");
    }
}
