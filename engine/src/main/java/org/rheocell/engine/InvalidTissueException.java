package org.rheocell.engine;

/** The polygons given are not a tiling of the box that the model can work on. The message names the remedy. */
public final class InvalidTissueException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public InvalidTissueException(String message) {
        super(message);
    }
}
