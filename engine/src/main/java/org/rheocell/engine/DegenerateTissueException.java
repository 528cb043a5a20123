package org.rheocell.engine;

/** The tissue cannot go on. The same steps would fail again, so a retry is of no use. */
public final class DegenerateTissueException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String reason;
    private final String remedy;

    public DegenerateTissueException(String reason, String remedy) {
        super(reason + "; " + remedy);
        this.reason = reason;
        this.remedy = remedy;
    }

    public String reason() {
        return reason;
    }

    public String remedy() {
        return remedy;
    }
}
