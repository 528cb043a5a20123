package org.rheocell.engine.internal.mechanics;

import java.util.Objects;
import java.util.stream.Stream;
import org.rheocell.engine.Box;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.engine.Elements;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Outline;
import org.rheocell.engine.internal.mesh.Placement;

/** The tissue as a force sees it. What the force gives goes into the {@link ElementTable}. */
public class ForceView implements Elements, Elements.Corners {
    final Forces forces;
    final ElementTable table;
    final Mesh mesh;
    private final Outline outline = new Outline();

    ForceView(Forces forces, ElementTable table) {
        this.forces = forces;
        this.table = table;
        mesh = table.mesh;
    }

    @Override
    public Family areas() {
        return table.areas();
    }

    @Override
    public Family perimeters() {
        return table.perimeters();
    }

    @Override
    public Family edges() {
        return table.edges();
    }

    @Override
    public Corners corners() {
        return this;
    }

    @Override
    public double directionX(int edge) {
        return mesh.dx[edge] / mesh.length[edge];
    }

    @Override
    public double directionY(int edge) {
        return mesh.dy[edge] / mesh.length[edge];
    }

    @Override
    public double preferredArea(int cell) {
        return mesh.targetArea(cell);
    }

    @Override
    public double preferredPerimeter(int cell, double otherwise) {
        return mesh.targetPerimeter(cell, otherwise);
    }

    @Override
    public void propel(int corner, double velocityX, double velocityY) {
        if (table.propulsion.length == 0) {
            table.propulsion = new double[table.pushes.length];
        }
        int at = 2 * mesh.origin[corner];
        table.propulsion[at] += velocityX;
        table.propulsion[at + 1] += velocityY;
    }

    @Override
    public int type(int cell) {
        return mesh.traits.type[cell];
    }

    @Override
    public int cellBeside(int edge, int side) {
        return mesh.cellBeside(edge, Objects.checkIndex(side, 2));
    }

    @Override
    public boolean isOnRim(int edge) {
        return mesh.isRim(edge);
    }

    @Override
    public boolean isOnWall(int edge) {
        return forces.stickyWalls && mesh.isOnWall(edge);
    }

    @Override
    public boolean isOnHole(int edge) {
        return mesh.isHole(mesh.cell[2 * edge]) || mesh.isHole(mesh.cell[2 * edge + 1]);
    }

    @Override
    public double activity(int cell) {
        int type = mesh.traits.type[cell];
        return type < forces.activities.length ? forces.activities[type] : 1;
    }

    @Override
    public int id(int cell) {
        return mesh.traits.id[cell];
    }

    @Override
    public Nematic elongation(int cell) {
        outline.load(mesh, cell, mesh.dx, mesh.dy);
        return outline.elongation();
    }

    @Override
    public double time() {
        forces.timeWasAsked = true;
        return forces.time;
    }

    @Override
    public Box box() {
        if (!mesh.domain.isPeriodic()) {
            throw new DegenerateTissueException(
                    "a force asks for the box, and an explant or a strip has none",
                    "give the force the length that it needs as a parameter");
        }
        return mesh.domain.upright();
    }

    @Override
    public Positions positions() {
        forces.positionsWereAsked = true;
        if (forces.placement == null) {
            forces.placement = new Placement(mesh);
        }
        return forces.placement;
    }

    @Override
    public State state() {
        if (forces.current == null) {
            throw new IllegalStateException("only a StatefulForce has a state; implement that instead of Force");
        }
        return forces.current;
    }

    @Override
    public void addSubstrateFriction(double eta) {
        table.substrate += eta;
    }

    @Override
    public int first(int cell) {
        return mesh.first[cell];
    }

    @Override
    public int next(int corner) {
        return mesh.next[corner];
    }

    @Override
    public int turn(int corner) {
        int next = mesh.turn(corner);
        return mesh.isCell(mesh.cell[next]) ? next : mesh.turn(next);
    }

    @Override
    public boolean isCornerOnRim(int corner) {
        return mesh.faces > mesh.cells && turn(turn(corner)) == corner;
    }

    @Override
    public int cell(int corner) {
        return mesh.cellBeside(corner >> 1, corner & 1);
    }

    @Override
    public int edge(int corner) {
        return corner >> 1;
    }

    @Override
    public double sideX(int corner) {
        return mesh.sideX(corner);
    }

    @Override
    public double sideY(int corner) {
        return mesh.sideY(corner);
    }

    @Override
    public void push(int corner, double forceX, double forceY, double armX, double armY) {
        table.pushes[2 * mesh.origin[corner]] += forceX;
        table.pushes[2 * mesh.origin[corner] + 1] += forceY;
        table.pushVirial.addPush(forceX, forceY, armX, armY);
        if (table.cellVirials.length == 0) {
            table.cellVirials = Stream.generate(Virial::new).limit(mesh.cells).toArray(Virial[]::new);
        }
        table.cellVirials[cell(corner)].addPush(forceX, forceY, armX, armY);
    }

    @Override
    public void pushCornerFromOutside(int corner, double forceX, double forceY) {
        table.pushes[2 * mesh.origin[corner]] += forceX;
        table.pushes[2 * mesh.origin[corner] + 1] += forceY;
        table.pushedFromOutside = true;
    }

    @Override
    public void pullAlongSide(int corner, double force) {
        double scale = force / mesh.length[corner >> 1];
        push(corner, scale * sideX(corner), scale * sideY(corner), 0, 0);
        table.followers[corner >> 1] += Math.abs(force);
    }
}
