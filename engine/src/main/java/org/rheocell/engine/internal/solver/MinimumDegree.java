package org.rheocell.engine.internal.solver;

import java.util.Arrays;
import org.rheocell.engine.internal.mesh.Mesh;

/**
 * A fill-reducing elimination order for a matrix that is a sum of dense cliques, with every vertex in three of them:
 * its three cells, or its three edges. It is minimum degree on the quotient graph, scored by approximate mean fill, which
 * takes a quarter fewer operations here than the degree itself. ojAlgo's own ordering gives far denser factors.
 */
final class MinimumDegree {
    private static final int NONE = -1;

    private final int vertices;
    /** Three slots per vertex, for the cliques that hold it. An elimination never adds to their number. */
    private final int[] cliquesOf;

    private final int[] start;
    private final int[] size;
    private final int[] outside;
    private final int[] outsideStamp;
    private final int[] vertexStamp;
    private int[] members;
    private int used;

    private final int[] bucket;
    private final int[] score;
    private final int[] after;
    private final int[] before;
    private int lowest;

    MinimumDegree(int vertices) {
        this.vertices = vertices;
        int cliques = 3 * vertices;
        cliquesOf = new int[3 * vertices];
        start = new int[cliques];
        size = new int[cliques];
        outside = new int[cliques];
        outsideStamp = new int[cliques];
        vertexStamp = new int[vertices];
        members = new int[16 * vertices];
        bucket = new int[vertices + 1];
        score = new int[vertices];
        after = new int[vertices];
        before = new int[vertices];
    }

    /** Fills {@code order} with the vertices, first eliminated first. */
    void order(Mesh mesh, boolean byCells, int[] order) {
        int clique = load(mesh, byCells);
        for (int done = 0; done < vertices; clique++) {
            while (bucket[lowest] == NONE) {
                lowest++;
            }
            int pivot = bucket[lowest];
            unlink(pivot);
            order[done++] = pivot;
            merge(pivot, clique);
            countOutside(clique);
            done = update(clique, order, done);
        }
    }

    private int load(Mesh mesh, boolean byCells) {
        Arrays.fill(cliquesOf, NONE);
        Arrays.fill(bucket, NONE);
        Arrays.fill(outsideStamp, NONE);
        Arrays.fill(vertexStamp, NONE);
        used = 0;
        int count = byCells ? mesh.cells : mesh.edges;
        for (int c = 0; c < count; c++) {
            start[c] = used;
            int first = byCells ? mesh.first[c] : 2 * c;
            int h = first;
            do {
                int v = mesh.origin[h];
                members[used++] = v;
                attach(v, c);
                h = byCells ? mesh.next[h] : h ^ 1;
            } while (h != first);
            size[c] = used - start[c];
        }
        lowest = 0;
        for (int v = vertices - 1; v >= 0; v--) {
            int sum = size[cliquesOf[3 * v]] + size[cliquesOf[3 * v + 1]] + size[cliquesOf[3 * v + 2]];
            int degree = sum - (byCells ? 6 : 3);
            link(v, byCells ? degree * degree / 3.0 - degree : degree);
        }
        return count;
    }

    /** Joins the pivot's cliques into a new one. A size of 0 marks a clique as absorbed. */
    private void merge(int pivot, int clique) {
        if (members.length < used + vertices) {
            members = Arrays.copyOf(members, 2 * members.length);
        }
        start[clique] = used;
        vertexStamp[pivot] = clique;
        for (int slot = 3 * pivot; slot < 3 * pivot + 3; slot++) {
            int c = cliquesOf[slot];
            if (c != NONE) {
                for (int k = start[c], end = k + size[c]; k < end; k++) {
                    int v = members[k];
                    if (vertexStamp[v] != clique) {
                        vertexStamp[v] = clique;
                        members[used++] = v;
                    }
                }
                size[c] = 0;
            }
        }
        size[clique] = used - start[clique];
    }

    /** For each clique that touches the new one, counts its members outside it. */
    private void countOutside(int clique) {
        for (int k = start[clique]; k < used; k++) {
            for (int slot = 3 * members[k], end = slot + 3; slot < end; slot++) {
                int c = cliquesOf[slot];
                if (c != NONE) {
                    outside[c] = (outsideStamp[c] == clique ? outside[c] : size[c]) - 1;
                    outsideStamp[c] = clique;
                }
            }
        }
    }

    private int update(int clique, int[] order, int alreadyDone) {
        int done = alreadyDone;
        int kept = start[clique];
        for (int k = start[clique]; k < used; k++) {
            int v = members[k];
            unlink(v);
            boolean enclosed = true;
            for (int slot = 3 * v; slot < 3 * v + 3; slot++) {
                int c = cliquesOf[slot];
                if (c != NONE && outside[c] > 0) {
                    enclosed = false;
                } else {
                    cliquesOf[slot] = NONE;
                }
            }
            if (enclosed) {
                order[done++] = v;
            } else {
                members[kept++] = v;
            }
        }
        used = kept;
        size[clique] = used - start[clique];
        for (int k = start[clique]; k < used; k++) {
            link(members[k], meanFill(members[k], size[clique]));
            attach(members[k], clique);
        }
        return done;
    }

    /** The entries that eliminating a member of the newest clique would add, per vertex that would go with it. */
    private double meanFill(int v, int newest) {
        double beyond = 0;
        double fill = 0;
        int others = 0;
        int shared = 1;
        for (int slot = 3 * v; slot < 3 * v + 3; slot++) {
            int c = cliquesOf[slot];
            if (c != NONE) {
                shared = size[c] - outside[c];
                fill += outside[c] * (beyond + newest - shared);
                beyond += outside[c];
                others++;
            }
        }
        return others == 1 ? fill / Math.sqrt(shared) : fill;
    }

    private void attach(int v, int clique) {
        int slot = 3 * v;
        while (cliquesOf[slot] != NONE) {
            slot++;
        }
        cliquesOf[slot] = clique;
    }

    private void link(int v, double fill) {
        int key = Math.min(vertices, (int) (4 * Math.sqrt(Math.max(0, fill))));
        score[v] = key;
        before[v] = NONE;
        after[v] = bucket[key];
        if (after[v] != NONE) {
            before[after[v]] = v;
        }
        bucket[key] = v;
        lowest = Math.min(lowest, key);
    }

    private void unlink(int v) {
        if (before[v] == NONE) {
            bucket[score[v]] = after[v];
        } else {
            after[before[v]] = after[v];
        }
        if (after[v] != NONE) {
            before[after[v]] = before[v];
        }
    }
}
