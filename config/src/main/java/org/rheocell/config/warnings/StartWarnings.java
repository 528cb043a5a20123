package org.rheocell.config.warnings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.CellTypes;
import org.rheocell.config.keys.ForceKind;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Settings;
import org.rheocell.engine.Cell;
import org.rheocell.engine.Inspection;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.formats.text.Numbers;

/** Warns where a tissue from a file or another run will not start as its user may think. */
final class StartWarnings {
    /** An isotropic tissue has |Q| of about 0.3/√N by chance. This is well above that. */
    private static final double ELONGATED = 0.9;

    private static final double AT_REST = 1e-6;

    /** A run's name for a tissue that it saved after its start. */
    private static final String LATER_SAMPLE = "p\\d+-r\\d+-s0*[1-9]\\d*\\.json";

    private StartWarnings() {}

    /** Points that agree in this get the same warnings. */
    static List<Object> decidedBy(Point point) {
        return List.of(
                point.tissueInput(),
                point.origin(),
                point.minimises(),
                point.isRedrawn(),
                point.geometry(),
                point.seed(),
                point.settings().get(Keys.POLYDISPERSITY),
                CellTypes.of(point.settings()),
                statefulForces(point),
                forgotten(point));
    }

    static List<Finding> about(Point point) {
        Cautions cautions = new Cautions(point.index(), new ArrayList<>());
        point.givenTissue(0).ifPresent(tissue -> about(point, tissue, cautions));
        return cautions.all();
    }

    private static void about(Point point, Tissue tissue, Cautions cautions) {

        if (point.isRedrawn()) {
            boolean plain = tissue.traits().isEmpty()
                    && tissue.cells().stream().allMatch(cell -> Double.isNaN(cell.preferredPerimeter()));
            if (!plain) {
                cautions.add(
                        Code.NOT_CARRIED_OVER,
                        Keys.REDRAW,
                        "tissue.redraw leaves out the types and sizes that the cells of tissue.file carry; give them with tissue.types and tissue.polydispersity.");
            }
            return;
        }

        String key = point.origin().isPresent() ? "tissue.from" : "tissue.file";
        boolean drawn = point.settings().get(Keys.POLYDISPERSITY) > 0;
        if (!drawn
                && CellTypes.of(point.settings()).isEmpty()
                && tissue.cells().stream().anyMatch(cell -> !Double.isNaN(cell.preferredPerimeter()))) {
            cautions.add(
                    Code.IDLE_KEY,
                    Keys.P0,
                    "The cells of " + key
                            + " carry their own p0, as those of a run with types or polydispersity do, so model.p0 does not apply to them. For it to apply, repeat that run's tissue.types and tissue.polydispersity.");
        }
        if (drawn && point.origin().isPresent() && !haveTheSameAreas(tissue, point.tissue(0))) {
            cautions.add(
                    Code.START_CHANGED,
                    Keys.POLYDISPERSITY,
                    "tissue.polydispersity gives the cells of tissue.from new preferred areas. To keep theirs, set it to 0, or use that run's polydispersity and ensemble.seed.");
        }
        List<String> stateful = statefulForces(point);
        if (!stateful.isEmpty()
                && (point.origin().isPresent()
                        || point.tissueInput()
                                .filter(input -> input.file().name().matches(LATER_SAMPLE))
                                .isPresent())) {
            cautions.add(
                    Code.NOT_CARRIED_OVER,
                    key,
                    key + " gives the cells only, so the state of " + String.join(" and ", stateful)
                            + " starts anew and does not go on from where a run left it. To keep it, put both protocols into one experiment.");
        }
        if (point.origin().filter(origin -> origin.ends().cut()).isPresent()) {
            cautions.add(
                    Code.NOT_CARRIED_OVER,
                    key,
                    "A cut does not carry over from tissue.from, so an edge that was cut there has its tension again. To keep it cut, put both protocols into one experiment.");
        }
        if (!forgotten(point).isEmpty()) {
            cautions.add(
                    Code.NOT_CARRIED_OVER,
                    key,
                    "The run in tissue.from ended with " + String.join(", ", forgotten(point))
                            + ", and this experiment has the defaults instead. Only the tissues carry over, so if that is not meant, repeat those settings.");
        }
        boolean turnedBefore = point.origin()
                .filter(origin ->
                        origin.ends().geometry().equals(point.geometry().key()))
                .isPresent();
        if (point.geometry().turnsTissue() && !turnedBefore) {
            cautions.add(
                    Code.START_CHANGED,
                    Keys.GEOMETRY,
                    "pure-unbounded turns the tissue before it starts, unless its box already suits that flow, so Q at the start may not be that of "
                            + key + ".");
        }
        point.tissueInput()
                .filter(input -> point.minimises() && input.remark().isEmpty())
                .ifPresent(input -> strainLost(point, input.file().name(), tissue, cautions));
    }

    /** The other run's settings that this experiment leaves at their defaults. */
    private static List<String> forgotten(Point point) {
        Settings first = point.byPhase().stream().findFirst().orElse(point).settings();
        return point.origin().stream()
                .flatMap(origin -> origin.ends().material().entrySet().stream())
                .filter(setting -> first.keys
                        .at(setting.getKey())
                        .filter(key -> first.find(key)
                                .filter(value -> !value.equals(key.fallback()))
                                .isPresent())
                        .isEmpty())
                .map(setting -> setting.getKey() + " = " + setting.getValue())
                .toList();
    }

    private static List<String> statefulForces(Point point) {
        Point first = point.byPhase().stream().findFirst().orElse(point);
        Predicate<ForceKind> stateful = kind -> kind.hasState() && kind.isOn(first.settings());
        return Stream.concat(
                        Keys.FORCES.stream().filter(stateful).map(ForceKind::label),
                        point.settings().plugins().forces().stream()
                                .filter(stateful)
                                .map(ForceKind::section))
                .toList();
    }

    private static boolean haveTheSameAreas(Tissue one, Tissue other) {
        List<Cell> cells = one.cells();
        List<Cell> others = other.cells();
        return IntStream.range(0, cells.size())
                .allMatch(c ->
                        Math.abs(cells.get(c).preferredArea() - others.get(c).preferredArea()) < 1e-6);
    }

    /** A run's own name for a later sample gives a tissue away, even at a strain too small to show in Q. */
    private static void strainLost(Point point, String name, Tissue tissue, Cautions cautions) {
        Inspection state = Inspection.of(tissue, point.builtInModel(), 0);
        double q = Math.hypot(state.qXx(), state.qXy());
        boolean sheared = q > Math.max(0.05, ELONGATED / Math.sqrt(tissue.cellCount())) || name.matches(LATER_SAMPLE);
        boolean moving = Arrays.stream(state.velocities()).anyMatch(speed -> Math.abs(speed) > AT_REST);
        if (sheared && moving) {
            cautions.add(
                    Code.START_CHANGED,
                    Keys.MINIMIZE,
                    name + " looks sheared (|Q| = " + Numbers.brief(q)
                            + "), and is minimised before the protocol begins, which relaxes it. To go on from it as it is, set tissue.minimize: false, or name its run in tissue.from.");
        }
    }
}
