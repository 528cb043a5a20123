package org.rheocell.engine;

/**
 * The tissue as a {@link Force} sees it: families of scalar elements g, whose gradients the engine knows. A tension T
 * on an element gives the vertex forces −T ∂g/∂r, so a positive tension contracts it.
 *
 * <p>The engine implements this interface and may add to it.
 */
public interface Elements {

    /** One element per cell. */
    Family areas();

    /** One element per cell. */
    Family perimeters();

    /** One element per edge: its length. On a rim an edge has one cell and not two, and all that it is given counts half. */
    Family edges();

    /** For activities that are no tension on an element. */
    Corners corners();

    /** The x component of an edge's unit vector, whose sign is arbitrary. */
    double directionX(int edge);

    double directionY(int edge);

    /** The cell's own a0, or 1, as far as it has grown or shrunk. */
    double preferredArea(int cell);

    /** The cell's own p0, or the one given, likewise. */
    double preferredPerimeter(int cell, double otherwise);

    /** A drag −η u on every vertex, with u its velocity relative to the box's affine flow. */
    void addSubstrateFriction(double eta);

    /** The sum of the substrate frictions times this velocity, as a force on the corner's vertex. It adds no stress. */
    void propel(int corner, double velocityX, double velocityY);

    /** The cell's type, from 0. */
    int type(int cell);

    /** One of the two cells of an edge, for side 0 or 1. On a rim, the one cell for both. */
    int cellBeside(int edge, int side);

    /** Whether the edge has only one cell: it borders the outside, a hole or a wall. */
    boolean isOnRim(int edge);

    boolean isOnHole(int edge);

    /** Whether the edge sticks to a wall or an obstacle. It is on a rim too. */
    boolean isOnWall(int edge);

    /** The factor by which the cell's type multiplies the built-in activities; 1 unless the model gives one. */
    double activity(int cell);

    /** The mean of its two cells'. */
    default double edgeActivity(int edge) {
        return (activity(cellBeside(edge, 0)) + activity(cellBeside(edge, 1))) / 2;
    }

    /** The cell's id, as in the tables. It lasts, while its number changes when others divide or die. */
    int id(int cell);

    /** The polygon's own counterpart of Q, from its second moments. */
    Nematic elongation(int cell);

    /** The time since the protocol began; 0 while the energy is minimised. A step holds the force at its start's time; in advance, it is the step's end. */
    double time();

    /** The periodic box as it is now, with a along x in every geometry but pure-unbounded. A channel's is its period by its gap. Asking in an explant or a strip fails it. */
    Box box();

    /** Where everything lies. Ask again in each call. */
    Positions positions();

    /** A force from outside the tissue, such as a trap's or a body force, shared equally among the cell's vertices. It adds no stress. */
    default void pushFromOutside(int cell, double forceX, double forceY) {
        Corners corners = corners();
        int count = 1;
        for (int corner = corners.next(corners.first(cell));
                corner != corners.first(cell);
                corner = corners.next(corner)) {
            count++;
        }
        for (int k = 0, corner = corners.first(cell); k < count; k++, corner = corners.next(corner)) {
            corners.pushCornerFromOutside(corner, forceX / count, forceY / count);
        }
    }

    /** The memory of the {@link StatefulForce} that asks. */
    State state();

    /** Arrays by name, of zeros at first. Ask again in each call, since they are replaced when cells divide or vanish, or a hole closes. */
    interface State {
        /** Daughters inherit their mother's value. */
        double[] perCell(String name);

        /** An edge keeps its value through a T1, and both parts keep it when a division splits it. The one between daughters has 0. */
        double[] perEdge(String name);

        /** For the whole tissue. */
        double[] overall(String name, int length);
    }

    /**
     * Positions count from the middle of the box, and lie within it, so they jump by a lattice vector where a cell
     * crosses its side. In an explant they count from where its centroid began.
     */
    interface Positions {
        /** Of its centroid. */
        double cellX(int cell);

        double cellY(int cell);

        /** Of its midpoint. */
        double edgeX(int edge);

        double edgeY(int edge);

        /** Of its vertex, beside its cell's centroid, so it may lie just outside the box. */
        double cornerX(int corner);

        double cornerY(int corner);
    }

    /** Elements of one kind, numbered from 0. */
    interface Family {
        int count();

        double value(int m);

        /** An energy E(g), with its derivatives at the present value: tension E′ and stiffness E″. */
        void addEnergy(int m, double energy, double tension, double stiffness);

        /** A tension η dg/dt, with η ≥ 0. */
        void addFriction(int m, double eta);

        /** A tension that derives from no energy. */
        void addActiveTension(int m, double tension);
    }

    /** A corner is one cell's view of one vertex. Its side leads to the cell's next corner, anticlockwise. */
    interface Corners {
        int first(int cell);

        int next(int corner);

        /** The corner at the same vertex in the next cell, anticlockwise round the vertex. A vertex on a rim has only two cells. */
        int turn(int corner);

        /** Whether the corner's vertex lies on a rim. */
        default boolean isCornerOnRim(int corner) {
            return turn(turn(corner)) == corner;
        }

        int cell(int corner);

        /** The edge that its side lies on. */
        int edge(int corner);

        double sideX(int corner);

        double sideY(int corner);

        /**
         * Applies an active force to the corner's vertex. Forces come in groups that sum to zero; the arm is the
         * vertex's position from any point that the group shares, and gives the stress.
         */
        void push(int corner, double forceX, double forceY, double armX, double armY);

        /** Applies an active force along the corner's side, to a vertex that is its group's shared point. */
        void pullAlongSide(int corner, double force);

        /** Applies a force from outside the tissue to the corner's vertex. It needs no reaction, and adds no stress. */
        void pushCornerFromOutside(int corner, double forceX, double forceY);
    }
}
