package org.rheocell.engine.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rheocell.engine.Cell;
import org.rheocell.engine.InvalidTissueException;

/** A mesh's cells as lists of corners that can be edited, for the rare changes that make or join rims. */
final class Polygons {
    /** A vertex as one cell has it, shifted by a lattice vector, and the edge that the side after it comes from. */
    private static final class Corner {
        int vertex;
        final double shiftX;
        final double shiftY;
        int edge;

        Corner(int vertex, double shiftX, double shiftY, int edge) {
            this.vertex = vertex;
            this.shiftX = shiftX;
            this.shiftY = shiftY;
            this.edge = edge;
        }
    }

    private final Mesh old;
    private final List<List<Corner>> cells = new ArrayList<>();

    /** By the half-edge that leaves it. */
    private final Corner[] corners;

    private double[] positions;
    private int[] sources;

    Polygons(Mesh old) {
        this.old = old;
        corners = new Corner[old.origin.length];
        positions = old.position.clone();
        sources = Renumbering.upTo(old.vertices);
        for (int c = 0; c < old.cells; c++) {
            List<Corner> own = new ArrayList<>();
            int i = 0;
            int j = 0;
            for (int h : old.sidesOf(c)) {
                corners[h] = new Corner(
                        old.origin[h],
                        old.domain.box().x(i, j),
                        old.domain.box().y(i, j),
                        h >> 1);
                own.add(corners[h]);
                i += Mesh.sign(h) * old.image[h & ~1];
                j += Mesh.sign(h) * old.image[h | 1];
            }
            cells.add(own);
        }
    }

    /** A new vertex, at an offset from the one that it comes from. */
    int copy(int vertex, double dx, double dy) {
        int added = sources.length;
        sources = Arrays.copyOf(sources, added + 1);
        sources[added] = sources[vertex];
        positions = Arrays.copyOf(positions, 2 * added + 2);
        positions[2 * added] = positions[2 * vertex] + dx;
        positions[2 * added + 1] = positions[2 * vertex + 1] + dy;
        return added;
    }

    void move(int vertex, double dx, double dy) {
        positions[2 * vertex] += dx;
        positions[2 * vertex + 1] += dy;
    }

    /** Puts a copy of a corner's vertex in its place. */
    void replace(int h, int vertex) {
        corners[h].vertex = vertex;
    }

    /** Says which edge the side after a corner comes from; −1 for none. */
    void setEdge(int h, int edge) {
        corners[h].edge = edge;
    }

    void remove(int h) {
        cells.get(old.cell[h]).remove(corners[h]);
    }

    /** Adds a corner before that of a half-edge, in the image that is nearest to an offset from it. */
    void insertBefore(int h, int vertex, double dx, double dy, int edge) {
        Corner at = corners[h];
        List<Corner> own = cells.get(old.cell[h]);
        own.add(
                own.indexOf(at),
                new Corner(
                        vertex,
                        at.shiftX + old.position[2 * old.origin[h]] + dx - positions[2 * vertex],
                        at.shiftY + old.position[2 * old.origin[h] + 1] + dy - positions[2 * vertex + 1],
                        edge));
    }

    /** The mesh of some cells. Throws an {@link InvalidTissueException} if they make none. */
    Renumbering joined(int[] kept) {
        Patch patch = Patch.of(
                old.domain, positions, Arrays.stream(kept).mapToObj(this::cell).toList());
        Mesh mesh = patch.mesh();
        int[] edges = new int[mesh.edges];
        for (int c = 0; c < mesh.cells; c++) {
            mesh.takeCell(c, old, kept[c]);
            int h = mesh.first[c];
            // A side that is straightened goes on as the first of its parts.
            for (Corner corner : cells.get(kept[c])) {
                if (corner.vertex == patch.vertices()[mesh.origin[h]]) {
                    edges[h >> 1] = corner.edge;
                    h = mesh.next[h];
                }
            }
        }
        mesh.traits.present |= kept.length < old.cells;
        Renumbering change = new Renumbering(
                mesh,
                kept,
                edges,
                Arrays.stream(patch.vertices()).map(v -> sources[v]).toArray());
        change.carryBonds(old);
        mesh.measure();
        return change;
    }

    /** Empty unless they make a mesh whose faces are all valid. */
    Optional<Renumbering> joinedIfValid(int[] kept) {
        try {
            Renumbering change = joined(kept);
            Outline outline = new Outline();
            return IntStream.range(0, change.mesh().faces).allMatch(face -> outline.isValid(change.mesh(), face))
                    ? Optional.of(change)
                    : Optional.empty();
        } catch (InvalidTissueException invalid) {
            return Optional.empty();
        }
    }

    private Cell cell(int c) {
        List<Corner> own = cells.get(c);
        int[] images = new int[2 * own.size()];
        for (int k = 0; k < own.size() && old.domain.isPeriodic(); k++) {
            images[2 * k] = (int) Math.rint(Lattice.alongA(old.domain.box(), own.get(k).shiftX, own.get(k).shiftY));
            images[2 * k + 1] = old.domain.hasBox()
                    ? (int) Math.rint(Lattice.alongB(old.domain.box(), own.get(k).shiftX, own.get(k).shiftY))
                    : 0;
        }
        return new Cell(
                own.stream().mapToInt(corner -> corner.vertex).toArray(),
                images,
                old.preferredArea[c],
                old.preferredPerimeter[c]);
    }
}
