package org.rheocell.engine.internal.dynamics;

import org.rheocell.engine.internal.state.Archive;

/**
 * Chooses the next step from how much the edges' rates of lengthening changed in the last. Only those count: the modes that keep
 * all lengths have almost no friction, and an implicit step puts them straight into equilibrium.
 *
 * <p>A smooth motion is followed to a share of itself, however small it is. After a T1 the rates jump, and no step resolves
 * that. So in a tissue that keeps rearranging, or under fluctuating forces, the error is measured against a cell's size.
 */
final class StepControl {
    /** The relative change in a step. A decay then errs by a third of its square, 0.2%, each time that it falls by e. */
    private static final double CHANGE = 0.08;

    /** The root-mean-square error of the edge lengths that a step of first order would make. */
    private static final double ERROR = 3e-3;

    /** A motion has ended once it has fallen to this share of its peak, or to the rounding errors of the forces. */
    private static final double ENDED = 1e-4;

    private static final double ROUNDING = 1e-11;

    /** In units of time, the first step, and the time for which a transient is followed closely in spite of T1s. */
    private static final double FIRST = 0.01;

    private static final double TRANSIENT = 2;

    /** A force that chatters changes in a step however short. So the relative error asks for no step below this share of the age, or of the unit of time. */
    private static final double FINEST = 0.05;

    private final double accuracy;

    /** The time since the drive last jumped. */
    private double age;

    /** The time since the last T1. */
    private double calm = Double.POSITIVE_INFINITY;

    private double peak;

    /** Root-mean-square rates at which the edges lengthen: their change from the last step, and their whole size. */
    record Rates(double change, double size) {}

    StepControl(double accuracy) {
        this.accuracy = accuracy;
    }

    void restart() {
        age = 0;
        peak = 0;
    }

    void noteRearrangement() {
        calm = 0;
    }

    boolean isCalm(double timeScale) {
        return calm >= timeScale;
    }

    double firstStep(double timeScale) {
        return FIRST * timeScale / accuracy;
    }

    /**
     * The step that would have had the wanted error.
     *
     * @param weight that of the error against a cell's size
     * @param smooth false under fluctuating forces
     */
    double wanted(Rates rates, double h, double lastStep, double timeScale, double weight, boolean smooth) {
        double change = rates.change * 2 * h / (h + lastStep);
        double error = weight * h / 2 * change;
        double absolute = h * Math.sqrt(ERROR / error) / accuracy;
        if (!smooth || (!isCalm(timeScale) && age > TRANSIENT * timeScale)) {
            return absolute;
        }
        double size = rates.size + ENDED * peak + ROUNDING / timeScale;
        double finest = Math.min(FINEST * timeScale, FIRST * timeScale + FINEST * age);
        return Math.min(absolute, Math.max(finest, h * CHANGE * size / change) / accuracy);
    }

    void advance(double h, Rates rates) {
        age += h;
        calm += h;
        peak = Math.max(peak, rates.size);
    }

    void store(Archive archive) {
        age = archive.keep("age", age);
        calm = archive.keep("calm", calm);
        peak = archive.keep("peak", peak);
    }
}
