package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rheocell.engine.force.Crawling;
import org.rheocell.engine.force.SubstrateFriction;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.Forces;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.solver.ContactConstraints;
import org.rheocell.engine.internal.solver.Solver;
import org.rheocell.engine.internal.solver.Vectors;

/** Forces, matrices and stress against finite differences, conservation laws and symmetries. */
class MechanicsTest {
    private static final Model ACTIVE = Cases.model("anisotropicTension=0.4 crawl=0.3 area=0.7 perimeter=1.3 edge=2");
    private static final double STEP = 1e-6;

    private static ForceBalance balance(Tissue tissue, Model model, boolean active) {
        ForceBalance balance = new ForceBalance(Cases.mesh(tissue), model);
        balance.evaluate(active);
        return balance;
    }

    private static double[] noise(int seed, int size) {
        return new Random(seed).doubles(size, -1, 1).toArray();
    }

    private static Tissue displaced(Tissue tissue, double[] u, double h, double strain) {
        double[] moved = tissue.vertices();
        Vectors.addScaled(h, u, moved);
        return Cases.mapped(Tissue.of(tissue.box(), moved, tissue.cells()), Math.exp(strain), 0, 0, Math.exp(-strain));
    }

    @SeededTest
    void forcesAndHessianEqualFiniteDifferences(int seed) {
        Tissue tissue = Cases.sheared(seed);
        double[] u = noise(seed, tissue.vertices().length);
        ForceBalance here = balance(tissue, ACTIVE, false);
        ForceBalance ahead = balance(displaced(tissue, u, STEP, 0), ACTIVE, false);
        ForceBalance behind = balance(displaced(tissue, u, -STEP, 0), ACTIVE, false);
        assertThat(-Vectors.dot(here.force, u))
                .isCloseTo((ahead.table.energy() - behind.table.energy()) / (2 * STEP), within(1e-6));

        double[] product = new double[u.length];
        here.setMatrix(0, 1);
        here.matrix.multiply(u, product);
        assertThat(product).containsExactly(slope(behind.force, ahead.force), within(1e-5));

        here.matrix.multiplyAffine(1, 0, -1, product);
        double[] stretched = balance(displaced(tissue, u, 0, STEP), ACTIVE, false).force;
        double[] squeezed = balance(displaced(tissue, u, 0, -STEP), ACTIVE, false).force;
        assertThat(product).containsExactly(slope(squeezed, stretched), within(1e-6));
    }

    private static double[] slope(double[] high, double[] low) {
        return IntStream.range(0, high.length)
                .mapToDouble(k -> (high[k] - low[k]) / (2 * STEP))
                .toArray();
    }

    @SeededTest
    void assembledAndMatrixFreeFormsAgree(int seed) {
        ForceBalance balance = balance(Cases.sheared(seed), ACTIVE, true);
        balance.setMatrix(1, 0.05);
        double[] u = noise(seed, balance.force.length);
        double[] right = new double[u.length];
        balance.matrix.multiply(u, right);
        double[] direct = new double[u.length];
        double[] iterated = new double[u.length];
        assertThat(balance.solver.solve(List.of(), right, direct, 0)).isTrue();
        assertThat(balance.solver.solve(List.of(), right, iterated, 1e-9)).isTrue();
        assertThat(direct).containsExactly(u, within(1e-9));
        assertThat(iterated).containsExactly(u, within(1e-5));

        balance.setMatrix(1, 0);
        balance.matrix.multiply(u, right);
        assertThat(balance.solver.solve(List.of(), right, direct, 0)).isTrue();
        assertThat(direct).as("by way of the tensions").containsExactly(u, within(1e-10));
    }

    private static double[] difference(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(k -> a[k] - b[k]).toArray();
    }

    /** With fronts of several panels, and links that repeat each other or share vertices. */
    @Test
    void largeSystemsWithLinksAreSolvedBothWays() {
        ForceBalance balance = balance(Tissue.voronoi(2100, 0, 3, 0), Model.paper(), true);
        Mesh mesh = balance.mesh;
        double[] u = noise(3, balance.force.length);
        double[] right = new double[u.length];
        double[] found = new double[u.length];
        balance.setMatrix(1, 0);
        balance.matrix.multiply(u, right);
        assertThat(balance.solver.solve(List.of(), right, found, 0)).isTrue();
        assertThat(Vectors.largest(difference(found, u)))
                .as("with friction alone")
                .isLessThan(1e-8);
        Arrays.fill(found, 0);
        assertThat(balance.solver.solve(List.of(), right, found, Solver.EXACT)).isTrue();
        assertThat(Vectors.largest(difference(found, u)))
                .as("by iterating to the end")
                .isLessThan(1e-6);

        balance.evaluate(Motion.NONE, new double[u.length]);
        balance.setStepMatrix(1, 0.01, false);
        balance.matrix.links.weight = 1e4;
        for (int k = 0; k < 300; k++) {
            int side = k * k % 997;
            int corner = mesh.origin[mesh.previous[side]];
            ContactConstraints.Link link = new ContactConstraints.Link(
                    mesh.cell[side], corner, mesh.origin[side], mesh.end(side), 0.3, 0.6, 0.8, 0);
            link.engaged = k % 7 != 0;
            balance.matrix.links.add(k, link);
        }
        balance.matrix.multiply(u, right);
        assertThat(balance.solver.solve(List.of(), right, found, 0)).isTrue();
        assertThat(Vectors.largest(difference(found, u))).as("directly").isLessThan(1e-8);
        Arrays.fill(found, 0);
        assertThat(balance.solver.solve(List.of(), right, found, 1e-4)).isTrue();
        double[] error = difference(found, u);
        double[] image = new double[u.length];
        balance.matrix.multiply(error, image);
        // A direct solve, which is what follows too many iterations, would be far closer.
        assertThat(Math.sqrt(Vectors.dot(error, image) / Vectors.dot(u, right))).isBetween(1e-8, 3e-4);

        balance.matrix.along[mesh.edges / 2] = -1e6;
        assertThat(balance.solver.factor()).as("indefinite").isFalse();
    }

    /** On a torus, the torque Σ r × F has no meaning; each group of forces must balance about its own point. */
    @SeededTest
    void crawlingForcesAndTorquesSumToZero(int seed) {
        List<Elements> views = new ArrayList<>();
        new Forces(Cases.mesh(Cases.sheared(seed)), List.of(new SubstrateFriction(1), views::add), List.of())
                .evaluate();
        Elements.Corners table = views.get(0).corners();
        double[] sums = new double[4];
        Elements.Corners spy = (Elements.Corners) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Elements.Corners.class, Elements.class},
                (self, method, a) -> {
                    if (method.getName().equals("pullAlongSide")) {
                        assertThat(Arrays.copyOf(sums, 3)).containsExactly(new double[3], within(1e-12));
                        double scale = (double) a[1] / Math.hypot(table.sideX((int) a[0]), table.sideY((int) a[0]));
                        sums[0] += scale * table.sideX((int) a[0]);
                        sums[1] += scale * table.sideY((int) a[0]);
                        sums[3]++;
                    } else if (method.getName().equals("push")) {
                        sums[0] += (double) a[1];
                        sums[1] += (double) a[2];
                        sums[2] += (double) a[3] * (double) a[2] - (double) a[4] * (double) a[1];
                    }
                    return method.getName().equals("corners") ? self : method.invoke(table, a);
                });
        new Crawling(0.7).applyTo((Elements) spy);
        assertThat(sums).containsExactly(new double[] {0, 0, 0, 2 * 30}, within(1e-12));
    }

    /** Here only the cells at the middle of a large box carry loads, so rigid motions and torques are well defined. */
    @SeededTest
    void internalForcesBalanceAndRigidMotionsDissipateNothing(int seed) {
        Tissue tissue = Tissue.voronoi(400, 0, seed, 0);
        Mesh mesh = Cases.mesh(tissue);
        IntPredicate central = v -> Math.hypot(mesh.position[2 * v] - 10, mesh.position[2 * v + 1] - 10) < 3;
        Force patch = elements -> {
            Random random = new Random(seed);
            for (int h = 0; h < mesh.origin.length; h++) {
                if (central.test(mesh.origin[h])) {
                    Map.of(elements.edges(), h / 2, elements.areas(), mesh.cell[h], elements.perimeters(), mesh.cell[h])
                            .forEach((family, m) -> family.addFriction(m, 1));
                    elements.edges().addActiveTension(h / 2, random.nextDouble());
                    elements.areas().addEnergy(mesh.cell[h], 0, random.nextDouble(), 0);
                    elements.perimeters().addEnergy(mesh.cell[h], 0, random.nextDouble(), 0);
                }
            }
        };
        ForceBalance balance = balance(tissue, Model.of(List.of(patch, new SubstrateFriction(1e-300)), 0.01), true);
        balance.setMatrix(1, 0);
        assertThat(Vectors.largest(balance.force)).isGreaterThan(0.1);
        double[] rotation = new double[mesh.position.length];
        Arrays.setAll(rotation, k -> k % 2 == 0 ? -mesh.position[k + 1] : mesh.position[k - 1]);
        double[] alongX =
                IntStream.range(0, rotation.length).mapToDouble(k -> 1 - k % 2).toArray();
        double[] alongY =
                IntStream.range(0, rotation.length).mapToDouble(k -> k % 2).toArray();
        for (double[] rigid : List.of(rotation, alongX, alongY)) {
            assertThat(Vectors.dot(balance.force, rigid)).isCloseTo(0, within(1e-10));
            double[] friction = new double[rigid.length];
            balance.matrix.multiply(rigid, friction);
            assertThat(Vectors.largest(friction)).isLessThan(1e-11);
        }
    }

    /** 2Aσγ̇ + active power = dE/dt + Σ η ġ², with every rate taken by finite differences along the motion. */
    @SeededTest
    void workDoneIsEnergyGainedPlusDissipation(int seed) {
        Tissue tissue = Cases.sheared(seed);
        Model model = Cases.model("anisotropicTension=0.4 area=0.7 perimeter=1.3 edge=2");
        double rate = 0.15;
        Inspection state = Inspection.of(tissue, model, rate);
        double[] u = state.velocities();
        Mesh now = Cases.mesh(tissue);
        ForceBalance ahead = balance(displaced(tissue, u, STEP, rate * STEP), model, true);
        ForceBalance behind = balance(displaced(tissue, u, -STEP, -rate * STEP), model, true);
        double dissipation = 1e-3 * Vectors.dot(u, u);
        double[] areaRate = slope(ahead.mesh.area, behind.mesh.area);
        double[] perimeterRate = slope(ahead.mesh.perimeter, behind.mesh.perimeter);
        for (int c = 0; c < now.cells; c++) {
            dissipation += 0.7 * Math.pow(areaRate[c], 2) / now.area[c]
                    + 1.3 * Math.pow(perimeterRate[c], 2) / now.perimeter[c];
        }
        double activePower = 0;
        for (int e = 0; e < now.edges; e++) {
            // Both meshes were built from the same cells, and so number their edges alike.
            Mesh mesh = ahead.mesh;
            double lengthRate = (mesh.length[e] - behind.mesh.length[e]) / (2 * STEP);
            dissipation += 2 * lengthRate * lengthRate;
            activePower += 0.4
                    * Math.cos(2 * Math.atan2(mesh.dy[e] + behind.mesh.dy[e], mesh.dx[e] + behind.mesh.dx[e]))
                    * lengthRate;
        }
        double gain = (ahead.table.energy() - behind.table.energy()) / (2 * STEP);
        assertThat(2 * tissue.box().area() * state.sigma() * rate + activePower)
                .isCloseTo(gain + dissipation, within(1e-5));
    }

    @SeededTest
    void quarterTurnFlipsTheSigns(int seed) {
        Tissue tissue = Cases.sheared(seed);
        Inspection before = Inspection.of(tissue, Cases.model("anisotropicTension=0.3"), 0.1);
        Inspection after =
                Inspection.of(Cases.mapped(tissue, 0, -1, 1, 0), Cases.model("anisotropicTension=-0.3"), -0.1);
        assertThat(new double[] {after.q(), after.qXy(), after.sigma(), after.sigmaViscous(), -after.energy()})
                .containsExactly(
                        new double[] {
                            -before.q(), -before.qXy(), -before.sigma(), -before.sigmaViscous(), -before.energy()
                        },
                        within(1e-10));
    }

    @SeededTest
    void nothingDependsOnTheOrigin(int seed) {
        Tissue tissue = Cases.sheared(seed);
        double[] shift = new double[tissue.vertices().length];
        Arrays.fill(shift, 17.3);
        assertThat(Inspection.of(displaced(tissue, shift, 1, 0), ACTIVE, 0.1).velocities())
                .containsExactly(Inspection.of(tissue, ACTIVE, 0.1).velocities(), within(1e-7));
    }
}
