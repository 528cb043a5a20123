package org.rheocell.formats.segmentation;

import org.rheocell.formats.BadInputException;

/** A frame in which no tissue can be made out. A movie can go on without it. */
public final class NoCellsException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String finding;

    /** The finding says what the frame is like, and follows its name. */
    NoCellsException(String name, String finding, String remedy) {
        super(name + ": " + finding + remedy);
        this.finding = finding;
    }

    public String finding() {
        return finding;
    }

    public BadInputException asRefusal() {
        return new BadInputException(String.valueOf(getMessage()));
    }
}
