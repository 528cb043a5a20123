package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.engine.force.BodyForce;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mechanics.WallForces;
import org.rheocell.engine.internal.mesh.Fusion;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Parting;
import org.rheocell.engine.internal.mesh.Pieces;
import org.rheocell.engine.internal.mesh.Walls;

/** Walls against closed forms, and against velocities and reactions from complex-step derivatives with Lagrange multipliers. */
class WallCasesTest {
    private static final JsonNode EXPECTED = Cases.json("walls/expected.json");

    private static Tissue tissue(String name) {
        return Cases.tissue("walls/" + name + ".json");
    }

    private static Simulation rested(Model model, Geometry geometry, double strain) {
        return Simulation.of(model, Protocol.of(Phase.constant(strain, 1), 1).then(Phase.rest(200), 1))
                .withGeometry(geometry);
    }

    @ParameterizedTest
    @CsvSource({"ladder, 0", "channel, 0", "channel, 1", "strip, 0", "strip, 1", "wheel, 0"})
    void velocitiesAndReactions(String name, int variant) {
        JsonNode expected = EXPECTED.get(name + ".json").get(variant);
        JsonNode moving = expected.get("walls").get(expected.get("walls").size() - 1);
        Mesh mesh = tissue(name).newMesh();
        Box box = mesh.domain.box();
        if (!name.equals("channel")) {
            // There the first wall rests.
            mesh.domain = mesh.domain.centredOn(
                    mesh.domain.walls().get(0).x(), mesh.domain.walls().get(0).y());
        }
        Walls.centre(mesh);
        double x = moving.at("/velocity/0").asDouble();
        Loading loading = switch (name) {
            case "ladder" ->
                Loading.of(Loading.Control.rate(
                        new Flow(0, x, moving.at("/velocity/1").asDouble()), 1 / box.by()));
            case "channel" -> Geometry.CHANNEL.atRate(x / box.by());
            case "strip" ->
                moving.has("pull")
                        ? Geometry.STRIP.in(Phase.stress(moving.get("pull").asDouble() / box.by(), 1), 0)
                        : Geometry.STRIP.atRate(x / box.ax());
            default -> Loading.NONE;
        };
        Dynamics dynamics = new Dynamics(
                mesh,
                Model.paper()
                        .withWalls(moving.get("friction").asDouble(Double.POSITIVE_INFINITY), true)
                        .with(new BodyForce(expected.get("bodyForce").asDouble(), 0)));
        double[] u = new double[mesh.position.length];
        Motion motion = dynamics.instant(loading, u);
        assertThat(dynamics.balance.table.energy())
                .isCloseTo(expected.get("energy").asDouble(), within(1e-10));
        assertThat(WallForces.of(dynamics.balance, motion, u))
                .containsExactly(Cases.flat(expected.get("forces")), within(1e-8));
        dynamics.balance.walls.addFlow(1, motion.strain(1), u);
        assertThat(u).containsExactly(Cases.flat(expected.get("velocities")), within(1e-8));
    }

    @Test
    void twoRowsBearTheirClosedForm() {
        for (JsonNode rest : EXPECTED.at("/two-rows.json/atRest")) {
            assertThat(Runs.of(
                                    rested(
                                            Model.paper(),
                                            Geometry.PLATES,
                                            Math.log(rest.get("stretch").asDouble())),
                                    tissue("two-rows"),
                                    1)
                            .last("sigma"))
                    .isCloseTo(rest.get("forcePerLength").asDouble(), within(1e-8));
        }
    }

    @Test
    void aHoneycombHasItsModulusAndBearsABodyForce() {
        JsonNode expected = EXPECTED.get("honeycomb.json");
        Tissue honeycomb = tissue("honeycomb");
        double period = honeycomb.period().orElseThrow();
        double modulus =
                expected.get("shearForcePerLengthOverDisplacementOverGap").asDouble();
        Runs sheared = Runs.of(rested(Model.paper(), Geometry.CHANNEL, 1e-6), honeycomb, 1);
        assertThat(sheared.last("wall_force_x") / period / 2e-6).isCloseTo(modulus, within(1e-8));
        assertThat(sheared.last("wall_force_y") / period)
                .isCloseTo(expected.get("normalForcePerLength").asDouble(), within(1e-8));
        assertThat(LinearResponse.of(Model.paper(), 1e-6)
                        .withGeometry(Geometry.CHANNEL)
                        .run(honeycomb)
                        .get(0)
                        .get("G_storage"))
                .isCloseTo(modulus, within(1e-8));

        Simulation pushed = rested(Model.paper().with(new BodyForce(1e-6, 0)), Geometry.CHANNEL, 0);
        assertThat(Runs.of(pushed, honeycomb, 1).last("wall_force_x") / period / -1e-6)
                .isCloseTo(
                        expected.at("/underSmallBodyForce/forcePerLengthOnEachWallOverF")
                                .asDouble(),
                        within(1e-6));
        Map<String, double[]> cells =
                Runs.snapshots(pushed.start(honeycomb)).get(2).cells();
        for (int c = 8; c < 24; c++) {
            assertThat(cells.get("sigma_xy")[c] / -1e-6).isCloseTo(cells.get("y")[c], within(1e-4));
        }
    }

    @Test
    void coursesInTime() {
        List<Sample> couette = Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.1, 1), 2))
                .withGeometry(Geometry.CHANNEL)
                .withMinimisation(false)
                .run(tissue("channel"));
        for (int k = 0; k < 2; k++) {
            assertThat(couette.get(k + 1).get("wall_force_x"))
                    .isCloseTo(
                            EXPECTED.at("/channel.json/0/topForceXAt0.5And1/" + k)
                                    .asDouble(),
                            within(1e-3));
        }
        Tissue strip = tissue("strip");
        Runs pulled = Runs.of(
                Simulation.of(
                                Model.paper(),
                                Protocol.of(
                                        Phase.stress(1.5 / strip.domain().box().by(), 300), 2))
                        .withGeometry(Geometry.STRIP)
                        .withMinimisation(false),
                strip,
                1);
        assertThat(Math.exp(pulled.last("gamma")))
                .isCloseTo(EXPECTED.at("/strip.json/1/stretchAtRest").asDouble(), within(1e-6));
        assertThat(pulled.last("wall_force_x")).isCloseTo(1.5, within(1e-10));

        Replicate wheel = rested(Model.paper().withWalls(0, true), Geometry.PURE, 0)
                .withGeometry(Geometry.EXPLANT)
                .withMinimisation(false)
                .start(tissue("wheel"));
        while (!wheel.isFinished()) {
            wheel.advance(sample -> {});
        }
        assertThat(wheel.tissue().vertices()[0])
                .isCloseTo(EXPECTED.at("/wheel.json/0/atRest/innerRadius").asDouble(), within(1e-7));
        assertThat(-wheel.dynamics.balance.force[12])
                .isCloseTo(
                        EXPECTED.at("/wheel.json/0/atRest/outwardForcePerVertex")
                                .asDouble(),
                        within(1e-6));
    }

    private static void assertIs(Mesh mesh, JsonNode expected) {
        assertThat(List.of(
                        mesh.cells,
                        mesh.vertices,
                        mesh.faces - mesh.cells,
                        Pieces.of(mesh).count()))
                .isEqualTo(Stream.of("cells", "vertices", "rims", "pieces")
                        .map(key -> expected.get(key).asInt())
                        .toList());
        for (int c = 0; c < mesh.cells; c++) {
            assertThat(mesh.sides(c)).isEqualTo(expected.get("sides").get(c).asInt());
            assertThat(mesh.area[c]).isCloseTo(expected.get("areas").get(c).asDouble(), within(1e-8));
        }
    }

    @Test
    void oneFusion() {
        Mesh wheels = tissue("two-wheels").newMesh();
        assertIs(wheels, EXPECTED.at("/two-wheels.json/before"));
        List<Fusion> due = Fusion.due(wheels, 0.01);
        assertThat(due)
                .extracting(fusion -> wheels.origin[fusion.corner()])
                .containsExactly(EXPECTED.at("/two-wheels.json/fuseVertex").asInt());
        assertIs(due.get(0).applyTo(wheels, 0.01).orElseThrow().mesh(), EXPECTED.at("/two-wheels.json/after"));
    }

    @Test
    void onePartingOfEachKind() {
        Mesh disc = tissue("disc").newMesh();
        for (JsonNode part : EXPECTED.at("/disc.json/part")) {
            int side = IntStream.range(0, disc.origin.length)
                    .filter(h -> disc.origin[h] == part.at("/junction/0").asInt()
                            && disc.end(h) == part.at("/junction/1").asInt())
                    .findFirst()
                    .orElseThrow();
            assertIs(Parting.of(disc, side >> 1).orElseThrow().mesh(), part.get("after"));
        }
    }
}
