package org.rheocell.analysis.movie;

import java.util.Map;
import java.util.Objects;
import org.rheocell.engine.Nematic;

/**
 * The numbers of one frame. NaN stands for what is not known.
 *
 * @param total what has added up since the first frame
 * @param rates over the interval that ends at it
 * @param linkedBy label, position, or empty where there is no link
 * @param verdict what is wrong with the frame; empty if it is sound
 */
public record FrameRow(
        int frame,
        double time,
        Shape shape,
        Total total,
        Rates rates,
        String linkedBy,
        int linkedCells,
        double trianglesKept,
        String verdict) {
    static final Nematic UNKNOWN = new Nematic(Double.NaN, Double.NaN);

    /** Of the cells that count. */
    public record Shape(int cells, Nematic q, Nematic error, double shapeIndex) {
        static final Shape NONE = new Shape(0, UNKNOWN, UNKNOWN, Double.NaN);
    }

    /** The parts are the integrals of R's over time. */
    public record Total(
            NematicEstimate strain,
            Map<ShearPart, NematicEstimate> parts,
            double dilation,
            double rotation,
            int flips,
            int divisions,
            int deaths) {
        public NematicEstimate part(ShearPart part) {
            return Objects.requireNonNull(parts.get(part));
        }
    }

    /** The rearrangement is R = shear rate − dQ/dt, which is the sum of the parts. */
    public record Rates(NematicEstimate shear, NematicEstimate rearrangement, Map<ShearPart, NematicEstimate> parts) {
        static final Rates NONE = new Rates(Jackknife.UNKNOWN.estimate(), Jackknife.UNKNOWN.estimate(), Map.of());

        public NematicEstimate part(ShearPart part) {
            return parts.getOrDefault(part, NONE.shear);
        }
    }
}
