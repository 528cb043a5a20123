package org.rheocell.engine;

/**
 * A quasistatic step with T1s. Its drops are by how much the tissue ended below the elastic branch that it was on.
 *
 * @param strain γ at its end
 * @param stressDrop of σ, along the direction of the strain
 * @param energyDrop of the whole tissue
 */
public record Avalanche(double strain, double stressDrop, double energyDrop, int t1s) {}
