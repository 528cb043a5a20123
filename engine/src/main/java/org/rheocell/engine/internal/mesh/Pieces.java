package org.rheocell.engine.internal.mesh;

/**
 * The connected parts of a mesh. T1s leave them as they are.
 *
 * @param of the piece of each vertex
 */
public record Pieces(int count, int[] of) {
    public static Pieces of(Mesh mesh) {
        int[] piece = new int[mesh.vertices];
        int[] count = {0};
        walk(mesh, (v, from) -> piece[v] = from < 0 ? count[0]++ : piece[mesh.origin[from]]);
        return new Pieces(count[0], piece);
    }

    /** The positions, in the images in which each piece is whole. */
    public static double[] wholePositions(Mesh mesh) {
        if (!mesh.domain.isPeriodic()) {
            return mesh.position;
        }
        double[] whole = mesh.position.clone();
        walk(mesh, (v, from) -> {
            if (from >= 0) {
                whole[2 * v] = whole[2 * mesh.origin[from]] + mesh.sideX(from);
                whole[2 * v + 1] = whole[2 * mesh.origin[from] + 1] + mesh.sideY(from);
            }
        });
        return whole;
    }

    @FunctionalInterface
    private interface Visitor {
        /** With the half-edge by which it was reached, or −1 for the first of a piece. */
        void visit(int vertex, int from);
    }

    private static void walk(Mesh mesh, Visitor visitor) {
        int[] leaving = new int[mesh.vertices];
        mesh.findLeaving(leaving);
        boolean[] seen = new boolean[mesh.vertices];
        int[] queue = new int[mesh.vertices];
        for (int start = 0, head = 0, tail = 0; start < seen.length; start++) {
            if (!seen[start]) {
                seen[start] = true;
                visitor.visit(start, -1);
                queue[tail++] = start;
            }
            for (; head < tail; head++) {
                for (int k = 0, h = leaving[queue[head]]; k < 3; k++, h = mesh.turn(h)) {
                    if (!seen[mesh.end(h)]) {
                        seen[mesh.end(h)] = true;
                        visitor.visit(mesh.end(h), h);
                        queue[tail++] = mesh.end(h);
                    }
                }
            }
        }
    }
}
