package org.rheocell.engine.internal.mesh;

import java.util.Arrays;
import java.util.Optional;
import org.rheocell.engine.Box;

/** Changes of the box's basis. The lattice stays the same, and so does every edge vector. */
public final class Remapping {
    private static final double ROOT_FIVE = Math.sqrt(5);
    private static final double GOLDEN = (1 + ROOT_FIVE) / 2;
    /** A little above the ½ of a reduced basis, so that an oscillation about it does not remap at every step. */
    private static final double MOST_TILT = 0.52;

    private Remapping() {}

    /**
     * Turns the tissue so that a + φb, with φ the golden ratio, lies along y. No lattice vector then comes near the
     * squeezed axis. For a square box this is the lattice of Kraynik and Reinelt, which recurs under either sign of flow.
     */
    public static void turnForUnboundedFlow(Mesh mesh) {
        if (exactlyRecurrent(mesh.box).isPresent()) {
            return;
        }
        double x = mesh.box.x(1, GOLDEN);
        double y = mesh.box.y(1, GOLDEN);
        double length = Math.sqrt(x * x + y * y);
        mesh.transform(new Box(y / length, x / length, -x / length, y / length));
        mesh.measure();
    }

    /** Reduces the basis if it has tilted far, and brings the vertices back into the box. */
    public static boolean reduceIfTilted(Mesh mesh) {
        Box box = mesh.box;
        double shorter = Math.min(box.ax() * box.ax() + box.ay() * box.ay(), box.bx() * box.bx() + box.by() * box.by());
        if (Math.abs(box.ax() * box.bx() + box.ay() * box.by()) <= MOST_TILT * shorter) {
            return false;
        }
        Lattice lattice = Lattice.of(box);
        for (int k = 0; k < mesh.image.length; k += 2) {
            int i = mesh.image[k];
            int j = mesh.image[k + 1];
            mesh.image[k] = i * lattice.bj() - j * lattice.bi();
            mesh.image[k + 1] = j * lattice.ai() - i * lattice.aj();
        }
        mesh.box = exactlyRecurrent(lattice.reduced()).orElse(lattice.reduced());
        int[] leaving = new int[mesh.vertices];
        mesh.findLeaving(leaving);
        for (int v = 0; v < mesh.vertices; v++) {
            double x = mesh.position[2 * v];
            double y = mesh.position[2 * v + 1];
            mesh.shiftVertex(leaving[v], (int) -Math.floor(Lattice.alongA(mesh.box, x, y)), (int)
                    -Math.floor(Lattice.alongB(mesh.box, x, y)));
        }
        mesh.measure();
        return true;
    }

    /**
     * In the recurrent lattice, √5·x·y/area is a whole number for every lattice vector. Rounding errors grow as
     * e<sup>2γ</sup> and would leave that orbit near γ = 18, so a box within rounding of it is put back on it.
     */
    private static Optional<Box> exactlyRecurrent(Box box) {
        double unit = box.area() / ROOT_FIVE;
        double[] form = {
            box.ax() * box.ay() / unit, (box.ax() * box.by() + box.ay() * box.bx()) / unit, box.bx() * box.by() / unit
        };
        if (!Arrays.stream(form).allMatch(term -> Math.abs(term - Math.rint(term)) < 1e-11)) {
            return Optional.empty();
        }
        double ay = Math.rint(form[0]) * unit / box.ax();
        double mixed = Math.rint(form[1]) * unit;
        return Optional.of(
                new Box(box.ax(), ay, (mixed - box.area()) / (2 * ay), (mixed + box.area()) / (2 * box.ax())));
    }
}
