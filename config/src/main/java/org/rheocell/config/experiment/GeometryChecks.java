package org.rheocell.config.experiment;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.rheocell.config.keys.CellTypes;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Obstacles;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.keys.Settings;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.Tissue;

/** Finds the mistakes between a point's geometry, its regions, and what its phases do as they begin. */
final class GeometryChecks {
    private final Point point;
    private final Settings settings;

    /** Takes a key and its problem. */
    private final BiConsumer<String, String> report;

    GeometryChecks(Point point, BiConsumer<String, String> report) {
        this.point = point;
        this.report = report;
        settings = point.settings();
    }

    /** Whether the types' regions are sound, so that a tissue can be drawn. */
    boolean checkTypes() {
        boolean sound = true;
        for (int k = 0; k < settings.length(CellTypes.LIST); k++) {
            Optional<String> fault = CellTypes.REGION.fault(settings, k);
            if (fault.isEmpty() && CellTypes.REGION.isGiven(settings, k) && settings.has(CellTypes.SHARE.at(k))) {
                fault = Optional.of(
                        "the type has a share too; a region takes all the cells in it, so give only one of the two");
            }
            if (fault.isPresent()) {
                report.accept(CellTypes.REGION.path(k), fault.get());
                sound = false;
            }
        }
        return sound;
    }

    /** Whether the round walls are sound, so that a tissue can be drawn. */
    boolean checkWalls() {
        List<Key<Double>> missing = IntStream.range(0, settings.length(Obstacles.LIST))
                .mapToObj(Obstacles.RADIUS::at)
                .filter(key -> !settings.has(key))
                .toList();
        missing.forEach(key -> report.accept(key.name(), "missing; give each obstacle one, from 0.5 up"));
        boolean misplaced = settings.has(Keys.CONFINEMENT) && point.geometry().isDriven();
        if (misplaced) {
            report.accept(
                    Keys.CONFINEMENT.name(),
                    "only an explant can be confined; set geometry: explant, or remove this key");
        }
        return missing.isEmpty() && !misplaced;
    }

    void checkPhases() {
        if (settings.find(Keys.AREA).filter(Keys.FREE::equals).isPresent()
                && !point.minimises()
                && !point.geometry().isDisc()) {
            report.accept(
                    Keys.AREA.name(),
                    "free is reached by minimising, which "
                            + (settings.has(Keys.FROM) ? "tissue.from does not do" : "tissue.minimize turns off")
                            + "; give a number, or leave this out");
        }
        List<Point> phases = point.byPhase();
        for (int k = 0; k < phases.size(); k++) {
            int phase = k;
            PhaseKeys.ABLATE.fault(settings, k).ifPresent(fault -> report.accept(PhaseKeys.ABLATE.path(phase), fault));
            Optional<String> type = settings.find(PhaseKeys.TYPE.at(k));
            if (!point.geometry().isDriven() && !type.orElse("rest").equals("rest")) {
                report.accept(
                        PhaseKeys.TYPE.at(k).name(),
                        "an explant has no box to deform, so it takes only rest phases; to stretch a tissue, use geometry: uniaxial, strip or plates");
            }
            checkFriction(
                    phases.get(k).settings(), type.filter("stress"::equals).isPresent());
            settings.find(PhaseKeys.STRESS.at(k))
                    .ifPresent(stress -> checkGrip(phases.get(phase).settings(), phase, stress));
        }
    }

    private void checkGrip(Settings now, int phase, double stress) {
        Geometry geometry = point.geometry();
        String key = PhaseKeys.STRESS.at(phase).name();
        if (geometry.hasWalls()
                && geometry.rotates()
                && now.get(Keys.WALL_FRICTION).equals(0.0)) {
            report.accept(key, "walls without friction can hold no shear stress; raise walls.friction");
        } else if (geometry.hasWalls() && !geometry.rotates() && !now.get(Keys.STICKY) && stress >= 0) {
            report.accept(
                    key, "walls that do not stick can only push, so give a negative stress, or set walls.sticky: true");
        }
    }

    /** A rate that a stress decides needs a friction that resists it. */
    private void checkFriction(Settings now, boolean holdsStress) {
        double onLengths = now.get(Keys.EDGE_FRICTION) + now.get(Keys.PERIMETER_FRICTION);
        double onAreas = onLengths + now.get(Keys.AREA_FRICTION);
        if (holdsStress && (point.geometry().isIsotropic() ? onAreas : onLengths) == 0) {
            report.accept(
                    Keys.EDGE_FRICTION.name(),
                    "without edge or perimeter friction no rate can hold a stress; make one of them positive");
        } else if (point.geometry().hasBox() && point.geometry().hasFreeWidth() && onAreas == 0) {
            report.accept(
                    Keys.AREA_FRICTION.name(),
                    "without any friction between cells nothing sets the rate of the free width in uniaxial; make this one positive");
        }
    }

    /** Against the first replicate's tissue, if a file or a run gives it. Else it needs none. */
    void checkStart(Optional<Tissue> given, boolean runs) {
        String key = settings.has(Keys.FROM) ? Keys.FROM.name() : Keys.TISSUE_FILE.name();
        Geometry geometry = point.geometry();
        // A periodic tissue is cut open for a channel or a strip.
        given.filter(tissue -> runs && !(tissue.hasBox() ? !geometry.isDisc() : geometry.takes(tissue)))
                .ifPresent(tissue -> report.accept(
                        key,
                        tissue.hasBox()
                                ? "this tissue has a box, and an explant has none; leave this key out for a disc, or give a rheocell-tissue/3 file without a box"
                                : (Geometry.of(tissue).isDriven()
                                                ? "this tissue lies between walls"
                                                : "this tissue has no box, so it is an explant")
                                        + "; set geometry: "
                                        + Geometry.of(tissue).key()));
        boolean ownPerimeters = settings.length(CellTypes.LIST) > 0
                || settings.get(Keys.POLYDISPERSITY) > 0
                || given.stream()
                        .flatMap(tissue -> tissue.cells().stream())
                        .anyMatch(cell -> !Double.isNaN(cell.preferredPerimeter()));
        IntStream.range(0, settings.phaseCount())
                .mapToObj(k -> PhaseKeys.setting(Keys.P0).at(k))
                .filter(set -> ownPerimeters && settings.has(set))
                .forEach(
                        set -> report.accept(
                                set.name(),
                                "these cells carry their own p0, from tissue.types, tissue.polydispersity or their file, so this would change nothing; remove it, or those"));
    }
}
