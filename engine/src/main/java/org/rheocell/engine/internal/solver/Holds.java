package org.rheocell.engine.internal.solver;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Walls;

/**
 * The vertices that walls hold. Each may move only along a tangent t, which is zero where the wall lets nothing slip. With P the
 * projection on those motions, a solve finds u = P u such that P (A u − b) = 0. The rest of b − A u is what the walls bear.
 */
public final class Holds {
    private final Mesh mesh;

    /** Whether all vertices slide along the walls. Those of a dying cell always do, or it could not shrink. */
    public boolean sliding = true;

    public int count;
    public int[] vertex = {};

    /** The matrix's entry for each one's sliding. */
    public double[] weight = {};

    /** The x and y of each one's normal. */
    public double[] normal = {};

    /** For each vertex, its number here or −1. Empty without walls. */
    private int[] place = {};

    /** By vertex, those of dying cells. */
    private final BitSet loose = new BitSet();

    Holds(Mesh mesh) {
        this.mesh = mesh;
    }

    /** Follows the mesh, and leaves the weights at 0. */
    public void update() {
        if (!mesh.domain.hasWalls()) {
            return;
        }
        if (place.length == 0) {
            place = new int[mesh.vertices];
        }
        count = 0;
        for (int v = 0; v < place.length; v++) {
            place[v] = mesh.wallOf(v) < 0 ? -1 : count++;
        }
        loose.clear();
        for (int h : sliding || !mesh.traits.present ? new int[0] : mesh.rimSides()) {
            if (mesh.traits.growth[mesh.cell[h ^ 1]] < 0) {
                loose.set(mesh.origin[h]);
                loose.set(mesh.end(h));
            }
        }
        vertex = new int[count];
        weight = new double[count];
        normal = new double[2 * count];
        for (int v = 0; v < place.length; v++) {
            if (place[v] >= 0) {
                vertex[place[v]] = v;
                System.arraycopy(Walls.normal(mesh, Walls.of(mesh, v), v), 0, normal, 2 * place[v], 2);
            }
        }
    }

    /** Lets one go, in the mesh too. The last takes its number. */
    public void release(int k) {
        int v = vertex[k];
        count--;
        vertex[k] = vertex[count];
        weight[k] = weight[count];
        System.arraycopy(normal, 2 * count, normal, 2 * k, 2);
        place[vertex[k]] = k;
        place[v] = -1;
        mesh.bind(v, -1);
    }

    /** A vertex's number here, or −1. */
    public int placeOf(int v) {
        return count == 0 ? -1 : place[v];
    }

    boolean slides(int k) {
        return sliding || loose.get(vertex[k]);
    }

    double tangentX(int k) {
        return slides(k) ? -normal[2 * k + 1] : 0;
    }

    double tangentY(int k) {
        return slides(k) ? normal[2 * k] : 0;
    }

    /** Replaces u by P u. */
    public void project(double[] u) {
        for (int k = 0; k < count; k++) {
            project(k, u, 2 * vertex[k]);
        }
    }

    /** For one of them, whose x and y lie at a place in the array. */
    void project(int k, double[] values, int at) {
        double along = tangentX(k) * values[at] + tangentY(k) * values[at + 1];
        values[at] = along * tangentX(k);
        values[at + 1] = along * tangentY(k);
    }

    /** Adds a multiple of what resists the sliding at u. */
    public void addProduct(double factor, double[] u, double[] out) {
        for (int k = 0; k < count; k++) {
            int at = 2 * vertex[k];
            double force = factor * weight[k] * (tangentX(k) * u[at] + tangentY(k) * u[at + 1]);
            out[at] += force * tangentX(k);
            out[at + 1] += force * tangentY(k);
        }
    }

    /** The same as dashpots. */
    Stream<Coupling> dashpots() {
        return IntStream.range(0, count)
                .filter(k -> weight[k] > 0)
                .mapToObj(k ->
                        Coupling.of(vertex[k], Math.sqrt(weight[k]) * tangentX(k), Math.sqrt(weight[k]) * tangentY(k)));
    }

    /** Each b as P b. */
    List<? extends Coupling> restricted(List<? extends Coupling> couplings) {
        return count == 0 ? couplings : couplings.stream().map(this::restricted).toList();
    }

    Coupling restricted(Coupling coupling) {
        double[] gradient = coupling.gradient.clone();
        for (int at = 0; at < gradient.length; at += 2) {
            int k = placeOf(coupling.unknowns[at] / 2);
            if (k >= 0) {
                project(k, gradient, at);
            }
        }
        return new Coupling(coupling.unknowns, gradient);
    }
}
