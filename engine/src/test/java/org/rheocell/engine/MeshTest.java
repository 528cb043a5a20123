package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.T1Transitions;

class MeshTest {
    @SeededTest
    void anySequenceOfFlipsLeavesATiling(int seed) {
        Mesh mesh = Cases.mesh(Cases.relaxed(20, seed));
        T1Transitions transitions = new T1Transitions(mesh, 0.1);
        Random random = new Random(seed);
        int flips = 0;
        for (int k = 0; k < 400; k++) {
            int e = random.nextInt(mesh.edges);
            flips += transitions.flip(e, mesh.dx[e] / mesh.length[e], mesh.dy[e] / mesh.length[e]) ? 1 : 0;
            Cases.assertTiles(new Tissue(mesh.copy()));
            for (int c = 0; c < mesh.cells; c++) {
                Set<Integer> neighbours = new HashSet<>();
                for (int s = 0, h = mesh.first[c]; s < mesh.sides(c); s++, h = mesh.next[h]) {
                    assertThat(neighbours.add(mesh.cell[h ^ 1]))
                            .as("neighbours twice")
                            .isTrue();
                }
            }
        }
        assertThat(flips).isGreaterThan(50);
    }

    /*   \ L /        \L/
     *  A a-b B   →   A|B
     *   / R \        /R\      */
    @Test
    void flipTurnsTheEdgeAboutItsMidpointAndSwapsNeighbours() {
        for (int e = 0; e < 3 * 16; e++) {
            Mesh mesh = Cases.mesh(Tissue.honeycomb(16, 0));
            Set<Integer> atEnds = Set.of(mesh.cell[mesh.turn(2 * e)], mesh.cell[mesh.turn(2 * e + 1)]);
            double x = mesh.dx[e] / mesh.length[e];
            double y = mesh.dy[e] / mesh.length[e];
            double midX = mesh.position[2 * mesh.origin[2 * e]] + mesh.dx[e] / 2;
            assertThat(new T1Transitions(mesh, 0.01).flip(e, x, y)).isTrue();
            assertThat(Set.of(mesh.cell[2 * e], mesh.cell[2 * e + 1])).isEqualTo(atEnds);
            assertThat(mesh.length[e]).isCloseTo(0.015, within(1e-12));
            assertThat(x * mesh.dx[e] + y * mesh.dy[e]).isCloseTo(0, within(1e-12));
            assertThat(mesh.position[2 * mesh.origin[2 * e]] + mesh.dx[e] / 2).isCloseTo(midX, within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"6,0", "12,0", "30,-1", "200,-1", "200,1.5", "3000,0"})
    void voronoiStartsAreTilings(int cells, double boxStrain) {
        for (int replicate = 0; replicate < 1 + 1000 / cells; replicate++) {
            Cases.assertTiles(Tissue.voronoi(cells, boxStrain, 7, replicate));
        }
    }

    @Test
    void noTwoSeedsOrReplicatesShareATissue() {
        Set<Double> seen = new HashSet<>();
        for (int seed = -10; seed < 10; seed++) {
            for (int replicate = 0; replicate < 20; replicate++) {
                assertThat(seen.add(Tissue.voronoi(12, 0, seed, replicate).vertices()[0]))
                        .isTrue();
            }
        }
        assertThat(Tissue.voronoi(12, 0, 3, 4).vertices())
                .isEqualTo(Tissue.voronoi(12, 0, 3, 4).vertices());
    }

    @Test
    void sidesTakeTheirShortestImagesInATiltedBox() {
        Tissue tilted = Cases.mapped(Cases.relaxed(64, 1), 1, 0.6, 0, 1);
        List<Cell> bare =
                tilted.cells().stream().map(cell -> Cell.of(cell.vertices())).toList();
        assertThat(Inspection.of(Tissue.of(tilted.box(), tilted.vertices(), bare), Model.paper(), 0)
                        .energy())
                .isCloseTo(Inspection.of(tilted, Model.paper(), 0).energy(), within(1e-10));
    }

    @Test
    void whatIsNoTilingIsRefused() {
        Tissue good = Tissue.honeycomb(16, 0);
        assertThatThrownBy(() ->
                        Tissue.of(good.box(), good.vertices(), good.cells().subList(1, 16)))
                .hasMessageContaining("open boundary");
        double[] mirrored = good.vertices();
        Arrays.setAll(mirrored, k -> k % 2 == 0 ? mirrored[k] : -mirrored[k]);
        assertThatThrownBy(() -> Tissue.of(good.box(), mirrored, good.cells()))
                .isInstanceOf(InvalidTissueException.class);
        double[] tangled = good.vertices();
        tangled[10] += 1.3;
        assertThatThrownBy(() -> Tissue.of(good.box(), tangled, good.cells())).hasMessageContaining("crosses itself");
    }
}
