package org.rheocell.engine.internal.solver;

import org.rheocell.engine.internal.mesh.Mesh;

/** An elimination order for one of the mesh's graphs. A T1 changes the graph only locally, so it outlives a few. */
final class Ordering {
    enum Graph {
        /** Vertices, joined by edges. */
        EDGES,
        /** Vertices, all joined within each cell. */
        CORNERS,
        /** Cells, joined at each vertex. */
        CELLS
    }

    private final Mesh mesh;
    private final Graph graph;
    private final int tolerated;
    private final MinimumDegree minimumDegree;
    private final int[] order;
    private boolean known;
    private long madeAt;

    /** @param tolerated the flips after which the order is made anew */
    Ordering(Mesh mesh, Graph graph, int tolerated) {
        this.mesh = mesh;
        this.graph = graph;
        this.tolerated = tolerated;
        order = new int[graph == Graph.CELLS ? mesh.cells : mesh.vertices];
        minimumDegree = new MinimumDegree(order.length, mesh.origin.length);
    }

    /** Drops the order, whose choice shows in the last bits of every solve. */
    void forget() {
        known = false;
    }

    int[] current() {
        if (!known || mesh.topology - madeAt > tolerated) {
            minimumDegree.begin();
            for (int h = 0; h < mesh.origin.length; h++) {
                addCliqueAt(h);
            }
            minimumDegree.order(order);
            known = true;
            madeAt = mesh.topology;
        }
        return order;
    }

    /** Each clique is a cycle of half-edges, and is added at one of them. */
    private void addCliqueAt(int first) {
        boolean leads = switch (graph) {
            case EDGES -> first % 2 == 0;
            case CORNERS -> mesh.first[mesh.cell[first]] == first;
            case CELLS -> first < mesh.turn(first) && first < mesh.turn(mesh.turn(first));
        };
        if (leads) {
            int h = first;
            do {
                minimumDegree.addMember(graph == Graph.CELLS ? mesh.cell[h] : mesh.origin[h]);
                h = switch (graph) {
                    case EDGES -> h ^ 1;
                    case CORNERS -> mesh.next[h];
                    case CELLS -> mesh.turn(h);
                };
            } while (h != first);
            minimumDegree.endClique();
        }
    }
}
