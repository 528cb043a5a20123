package org.rheocell.engine.internal.solver;

import java.util.Arrays;

/**
 * A fill-reducing elimination order for a graph that is a union of cliques. It is minimum degree on the quotient
 * graph, scored by approximate mean fill, which takes fewer operations here than the degree itself. ojAlgo's own
 * ordering gives far denser factors.
 */
final class MinimumDegree {
    private static final int NONE = -1;

    private final int nodes;
    /** The cliques that hold node v, from {@code firstSlot[v]} on. An elimination never adds to their number. */
    private final int[] cliquesOf;

    private final int[] firstSlot;
    private final int[] slotCount;

    private final int[] start;
    /** 0 once a clique has been absorbed. */
    private final int[] size;

    private final int[] outside;
    private final int[] outsideStamp;
    private final int[] nodeStamp;
    private int[] members;
    private int used;
    private int cliques;

    private final int[] bucket;
    private final int[] score;
    private final int[] after;
    private final int[] before;
    private int lowest;

    /** @param memberships the sum of the sizes of the cliques */
    MinimumDegree(int nodes, int memberships) {
        this.nodes = nodes;
        cliquesOf = new int[memberships];
        firstSlot = new int[nodes];
        slotCount = new int[nodes];
        start = new int[memberships / 2 + nodes + 1];
        size = new int[start.length];
        outside = new int[start.length];
        outsideStamp = new int[start.length];
        nodeStamp = new int[nodes];
        members = new int[4 * memberships];
        bucket = new int[nodes + 1];
        score = new int[nodes];
        after = new int[nodes];
        before = new int[nodes];
    }

    void begin() {
        used = 0;
        cliques = 0;
        Arrays.fill(slotCount, 0);
    }

    void addMember(int node) {
        members[used++] = node;
        slotCount[node]++;
    }

    void endClique() {
        size[cliques] = used - start[cliques];
        start[++cliques] = used;
    }

    /** Fills {@code order} with the nodes, first eliminated first. */
    void order(int[] order) {
        index();
        for (int done = 0, clique = cliques; done < nodes; clique++) {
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

    private void index() {
        Arrays.fill(bucket, NONE);
        Arrays.fill(outsideStamp, NONE);
        Arrays.fill(nodeStamp, NONE);
        for (int v = 0, slot = 0; v < nodes; v++) {
            firstSlot[v] = slot;
            slot += slotCount[v];
            slotCount[v] = 0;
        }
        for (int c = 0; c < cliques; c++) {
            for (int k = start[c]; k < start[c + 1]; k++) {
                cliquesOf[firstSlot[members[k]] + slotCount[members[k]]++] = c;
            }
        }
        lowest = 0;
        for (int v = nodes - 1; v >= 0; v--) {
            // Neighbouring cliques round a node share one more member, unless they are mere edges.
            int degree = 0;
            int joined = 0;
            for (int slot = firstSlot[v]; slot < firstSlot[v] + slotCount[v]; slot++) {
                int others = size[cliquesOf[slot]] - 1;
                degree += Math.max(1, others - 1);
                joined += others * (others - 1) / 2;
            }
            link(v, degree * (degree - 1) / 2.0 - joined);
        }
    }

    /** Joins the pivot's cliques into a new one. */
    private void merge(int pivot, int clique) {
        if (members.length < used + nodes) {
            members = Arrays.copyOf(members, 2 * members.length);
        }
        start[clique] = used;
        nodeStamp[pivot] = clique;
        for (int slot = firstSlot[pivot], last = slot + slotCount[pivot]; slot < last; slot++) {
            int c = cliquesOf[slot];
            for (int k = start[c], end = k + size[c]; k < end; k++) {
                int v = members[k];
                if (nodeStamp[v] != clique) {
                    nodeStamp[v] = clique;
                    members[used++] = v;
                }
            }
            size[c] = 0;
        }
    }

    /** For each clique that touches the new one, counts its members outside it. */
    private void countOutside(int clique) {
        for (int k = start[clique]; k < used; k++) {
            for (int slot = firstSlot[members[k]], last = slot + slotCount[members[k]]; slot < last; slot++) {
                int c = cliquesOf[slot];
                outside[c] = (outsideStamp[c] == clique ? outside[c] : size[c]) - 1;
                outsideStamp[c] = clique;
            }
        }
    }

    /** Drops the cliques that the new one covers, and eliminates at once the nodes that are left in no other. */
    private int update(int clique, int[] order, int alreadyDone) {
        int done = alreadyDone;
        int kept = start[clique];
        for (int k = start[clique]; k < used; k++) {
            int v = members[k];
            unlink(v);
            int free = firstSlot[v];
            for (int slot = free, last = slot + slotCount[v]; slot < last; slot++) {
                if (outside[cliquesOf[slot]] > 0) {
                    cliquesOf[free++] = cliquesOf[slot];
                }
            }
            slotCount[v] = free - firstSlot[v];
            if (slotCount[v] == 0) {
                order[done++] = v;
            } else {
                members[kept++] = v;
            }
        }
        used = kept;
        size[clique] = used - start[clique];
        for (int k = start[clique]; k < used; k++) {
            int v = members[k];
            link(v, meanFill(v, size[clique]));
            cliquesOf[firstSlot[v] + slotCount[v]++] = clique;
        }
        return done;
    }

    /** The entries that eliminating a member of the newest clique would add, per node that would go with it. */
    private double meanFill(int v, int newest) {
        double beyond = 0;
        double fill = 0;
        int shared = 1;
        for (int slot = firstSlot[v], last = slot + slotCount[v]; slot < last; slot++) {
            int c = cliquesOf[slot];
            shared = size[c] - outside[c];
            // Cliques that follow each other round a node share about one member.
            double fresh = slot == firstSlot[v] || size[c] == 2 ? outside[c] : outside[c] - 1;
            fill += fresh * (beyond + newest - shared);
            beyond += fresh;
        }
        return slotCount[v] == 1 ? fill / Math.sqrt(shared) : fill;
    }

    private void link(int v, double fill) {
        int key = Math.min(nodes, (int) (4 * Math.sqrt(Math.max(0, fill))));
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
