package org.rheocell.engine.internal.solver;

import org.rheocell.engine.internal.mesh.Mesh;

/** An elimination order for the mesh's vertices, all joined within each cell. It depends on the connectivity alone. */
final class Ordering {
    private final Mesh mesh;
    private final MinimumDegree minimumDegree;
    private final int[] order;

    Ordering(Mesh mesh) {
        this.mesh = mesh;
        order = new int[mesh.vertices];
        minimumDegree = new MinimumDegree(order.length, mesh.origin.length);
    }

    int[] find() {
        minimumDegree.begin();
        for (int c = 0; c < mesh.cells; c++) {
            int h = mesh.first[c];
            do {
                minimumDegree.addMember(mesh.origin[h]);
                h = mesh.next[h];
            } while (h != mesh.first[c]);
            minimumDegree.endClique();
        }
        minimumDegree.order(order);
        return order;
    }
}
