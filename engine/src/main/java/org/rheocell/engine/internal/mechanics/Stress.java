package org.rheocell.engine.internal.mechanics;

/** The shear stress: its three parts along the flow, and the two components of their sum. */
public record Stress(double elastic, double viscous, double active, double xx, double xy) {
    public double total() {
        return elastic + viscous + active;
    }
}
