package org.rheocell.engine;

/** A rigid boundary. {@link Model#withWalls} says how cells hold on to it. Offsets count from its point (x, y). */
public sealed interface Wall {
    double x();

    double y();

    /** How far the point at an offset lies on the tissue's side of it. */
    double gap(double dx, double dy);

    /** The x and y of the unit normal there, which points into the tissue. */
    double[] normal(double dx, double dy);

    /** Positive where it bends round the tissue. */
    double curvature();

    /** The same wall through or about another point, and so many times as large. */
    Wall at(double x, double y, double scale);

    default boolean isObstacle() {
        return curvature() < 0;
    }

    /** A straight wall through a point, along x or y. Its unit normal points into the tissue. */
    record Line(double x, double y, double normalX, double normalY) implements Wall {
        public Line {
            if (normalX * normalY != 0 || Math.abs(normalX + normalY) != 1 || !Double.isFinite(x + y)) {
                throw new InvalidTissueException(
                        "a straight wall needs a finite point, and the normal [1, 0], [-1, 0], [0, 1] or [0, -1]");
            }
        }

        @Override
        public double gap(double dx, double dy) {
            return dx * normalX + dy * normalY;
        }

        @Override
        public double[] normal(double dx, double dy) {
            return new double[] {normalX, normalY};
        }

        @Override
        public double curvature() {
            return 0;
        }

        @Override
        public Wall at(double newX, double newY, double scale) {
            return new Line(newX, newY, normalX, normalY);
        }
    }

    /** A confinement, which has the tissue inside, or else an obstacle. */
    record Circle(double x, double y, double radius, boolean inside) implements Wall {
        public Circle {
            if (!(radius > 0) || !Double.isFinite(x + y + radius)) {
                throw new InvalidTissueException("a round wall needs a finite centre and a positive radius");
            }
        }

        @Override
        public double gap(double dx, double dy) {
            return (inside ? -1 : 1) * (Math.sqrt(dx * dx + dy * dy) - radius);
        }

        @Override
        public double[] normal(double dx, double dy) {
            double scale = (inside ? -1 : 1) / Math.sqrt(dx * dx + dy * dy);
            return Double.isFinite(scale) ? new double[] {scale * dx, scale * dy} : new double[] {1, 0};
        }

        @Override
        public double curvature() {
            return (inside ? 1 : -1) / radius;
        }

        @Override
        public Wall at(double newX, double newY, double scale) {
            return new Circle(newX, newY, scale * radius, inside);
        }
    }
}
