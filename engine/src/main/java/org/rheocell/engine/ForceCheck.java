package org.rheocell.engine;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.engine.force.SubstrateFriction;
import org.rheocell.engine.internal.mechanics.CheckedElements;
import org.rheocell.engine.internal.mechanics.ElementTable;
import org.rheocell.engine.internal.mechanics.ForceStates;
import org.rheocell.engine.internal.mechanics.ForceView;
import org.rheocell.engine.internal.mechanics.Forces;
import org.rheocell.engine.internal.mechanics.Loads;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.RandomStream;

/**
 * Tries a force on a small, irregular tissue of several types: its tensions and stiffnesses against central differences, the
 * rules of {@link #apply}, and whether it gives the same twice. What the force throws passes through.
 */
public final class ForceCheck {
    private static final double NUDGE = 1e-5;
    private static final double TOLERANCE = 1e-4;
    private static final List<String> FAMILIES = List.of("areas", "perimeters", "edges");

    private static final String UNREPEATABLE =
            "it gives other values when it is asked again. Change nothing in applyTo, keep what changes in elements.state() of a StatefulForce, and draw from its RandomSource only";

    /** Reads a state, and never advances it. */
    private record Frozen(Force force) implements StatefulForce {
        @Override
        public void applyTo(Elements elements) {
            force.applyTo(elements);
        }

        @Override
        public void advance(Elements elements, double h, RandomSource random) {}
    }

    private final Force force;
    private final Tissue tissue;

    private final Set<String> faults = new LinkedHashSet<>();
    private final ForceStates states;
    private boolean active;
    private boolean needsSubstrate;
    private boolean repeatable = true;
    private double time;

    private ForceCheck(Force force, int types) {
        this.force = force;
        tissue = Tissue.voronoi(12 * types, 0.1, 1, 0)
                .withTypes(
                        IntStream.range(0, types)
                                .mapToObj(k -> k % 2 == 0 ? new CellType(1, 1, 3) : new CellType(1, 1.2, 3.5))
                                .toList(),
                        0.1,
                        1,
                        0);
        states = stepped();
    }

    public static ForceCheck of(Force force) {
        return of(force, 2);
    }

    /** On so many types of cell, and on two at least. */
    public static ForceCheck of(Force force, int types) {
        ForceCheck check = new ForceCheck(force, Math.max(2, types));
        Forces forces = check.evaluated(check.states, 0, 0);
        ElementTable table = forces.table;
        double[] loads = table.loads();
        check.active = force instanceof StatefulForce || isActive(forces);
        forces.evaluate();
        if (!table.isFinite()) {
            check.faults.add("it gives a number that is not finite");
        } else if (!Arrays.equals(loads, table.loads())) {
            check.faults.add(UNREPEATABLE);
        } else {
            check.repeatable = Arrays.equals(
                    loads, check.evaluated(check.stepped(), 0, 0).table.loads());
            check.inspect(forces);
        }
        // A force may be off at first, so one that reads the time is tried at later ones too.
        for (double time = 0.01; forces.timeWasAsked && time < 1e7 && check.faults.isEmpty(); time *= Math.E) {
            check.time = time;
            Forces later = check.evaluated(check.states, 0, 0);
            if (later.table.isFinite()) {
                check.inspect(later);
            }
        }
        return check;
    }

    /**
     * Applies a force to the engine's elements, and holds it to their rules: no negative friction, and pushes in groups
     * that sum to zero about the point of their arms. Call it from a force that wraps another.
     *
     * @return whether all that the force gave is finite, which it need not be in a state that the engine only tries
     * @throws DegenerateTissueException if it breaks a rule; the cause, if any, has the stack of the offending call
     */
    @Internal
    public static boolean apply(Force force, Elements elements) {
        if (elements instanceof ForceView view) {
            return CheckedElements.apply(force, view);
        }
        force.applyTo(elements);
        return true;
    }

    /** What is wrong, with the remedy; empty if nothing is. */
    public List<String> faults() {
        return Stream.concat(repeatable ? Stream.empty() : Stream.of(UNREPEATABLE), faults.stream())
                .toList();
    }

    /** As {@link #faults}, but without the one that the force's state comes out otherwise from the same random numbers. */
    @Internal
    public List<String> faultsOfOneState() {
        return List.copyOf(faults);
    }

    /** Whether it has a state, changes with time, or applies a force that derives from no energy and is no friction. */
    public boolean isActive() {
        return active;
    }

    /** Whether it propels or pushes from outside, so that the substrate takes the reaction. */
    @Internal
    public boolean needsSubstrate() {
        return needsSubstrate;
    }

    private Forces forces(Mesh mesh) {
        return new Forces(mesh, List.of(force, new SubstrateFriction(1)), List.of());
    }

    /** The force's state after one step. */
    private ForceStates stepped() {
        Forces forces = forces(tissue.newMesh());
        forces.start(RandomStream.of(1, 0));
        forces.advance(Math.min(0.1, forces.longestStep()));
        return forces.states;
    }

    /** With the vertices nudged in a random direction. */
    private Forces evaluated(ForceStates state, int direction, double nudge) {
        Mesh mesh = tissue.newMesh();
        Forces forces = forces(mesh);
        forces.states.share(state);
        forces.time = time;
        RandomStream random = RandomStream.of(2, direction);
        Arrays.setAll(mesh.position, k -> mesh.position[k] + nudge * random.normal(k));
        mesh.measure();
        forces.evaluate();
        return forces;
    }

    private static List<Loads> families(ElementTable table) {
        return List.of(table.areas(), table.perimeters(), table.edges());
    }

    private static boolean isActive(Forces forces) {
        ElementTable table = forces.table;
        return forces.timeWasAsked
                || table.pushedFromOutside
                || Arrays.stream(table.pushes).anyMatch(push -> push != 0)
                || families(table).stream()
                        .anyMatch(loads -> Arrays.stream(loads.active).anyMatch(tension -> tension != 0));
    }

    private void inspect(Forces forces) {
        needsSubstrate |= forces.table.needsSubstrate();
        Force checked = elements -> apply(force, elements);
        Forces again = new Forces(
                tissue.newMesh(),
                List.of(new SubstrateFriction(1), force instanceof StatefulForce ? new Frozen(checked) : checked),
                List.of());
        again.states.share(states);
        again.time = time;
        try {
            again.evaluate();
        } catch (DegenerateTissueException e) {
            faults.add(Objects.requireNonNull(e.getMessage()));
        }
        if (!(forces.longestStep() > 0)) {
            faults.add("its longestStep() is " + forces.longestStep() + "; give a positive time");
        }
        for (int direction = 0; direction < 3 && faults.isEmpty(); direction++) {
            compare(
                    evaluated(states, direction, -NUDGE).table,
                    forces.table,
                    evaluated(states, direction, NUDGE).table);
        }
    }

    private void compare(ElementTable before, ElementTable at, ElementTable after) {
        double work = 0;
        double size = 0;
        for (int family = 0; family < FAMILIES.size(); family++) {
            Loads from = families(before).get(family);
            Loads here = families(at).get(family);
            Loads to = families(after).get(family);
            double given = 0;
            double found = 0;
            double gap = 0;
            double rounding = 0;
            for (int m = 0; m < here.count(); m++) {
                double change = to.value(m) - from.value(m);
                work += here.elastic[m] * change;
                size += Math.abs(here.elastic[m] * change) + NUDGE * Math.abs(to.elastic[m] - from.elastic[m]);
                given += Math.abs(here.stiffness[m] * change);
                found += Math.abs(to.elastic[m] - from.elastic[m]);
                gap += Math.abs(here.stiffness[m] * change - (to.elastic[m] - from.elastic[m]));
                rounding += 1e-13 * Math.abs(here.elastic[m]);
            }
            if (!(gap <= TOLERANCE * (given + found) + rounding)) {
                faults.add(
                        "the stiffness that it gives on " + FAMILIES.get(family)
                                + "() is not the derivative of its tension by the element's value; correct the last argument of addEnergy. A tension that depends on anything else belongs in addActiveTension");
            }
        }
        double change = after.energy() - before.energy();
        if (!(Math.abs(change - work) <= TOLERANCE * size + 1e-13 * Math.abs(at.energy()))) {
            faults.add(String.format(
                    Locale.ROOT,
                    "its tension is not the derivative of its energy: a small move changed the energy by %.4g, and the tensions say %.4g; correct the second or third argument of addEnergy",
                    change,
                    work));
        }
    }
}
