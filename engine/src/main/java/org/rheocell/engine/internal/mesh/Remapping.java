package org.rheocell.engine.internal.mesh;

import org.rheocell.engine.Box;

/** Changes of the box's basis. The lattice stays the same, and so does every edge vector. */
public final class Remapping {

    /** A little above the ½ of a reduced basis, so that an oscillation about it does not remap at every step. */
    private static final double MOST_TILT = 0.52;

    private Remapping() {}

    /** Reduces the basis if it has tilted far, and brings the vertices back into the box. */
    public static boolean reduceIfTilted(Mesh mesh) {
        Box box = mesh.domain.box();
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
        mesh.domain = mesh.domain.framed(2, lattice.reduced());
        int[] leaving = new int[mesh.vertices];
        mesh.findLeaving(leaving);
        for (int v = 0; v < mesh.vertices; v++) {
            double x = mesh.position[2 * v];
            double y = mesh.position[2 * v + 1];
            mesh.shiftVertex(leaving[v], (int) -Math.floor(Lattice.alongA(mesh.domain.box(), x, y)), (int)
                    -Math.floor(Lattice.alongB(mesh.domain.box(), x, y)));
        }
        mesh.measure();
        return true;
    }
}
