package org.rheocell.analysis.movie;

import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.rheocell.engine.CellEvent;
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

    public record Total(Nematic strain, double dilation, double rotation, int flips, int divisions, int deaths) {
        static final Total ZERO = new Total(Nematic.ZERO, 0, 0, 0, 0, 0);

        Total moved(Nematic shear, double growth, double turn) {
            return new Total(strain.plus(shear), dilation + growth, rotation + turn, flips, divisions, deaths);
        }

        Total unknown() {
            return moved(UNKNOWN, Double.NaN, Double.NaN);
        }

        Total counting(List<CellEvent> events) {
            ToIntFunction<CellEvent.Kind> count = kind ->
                    (int) events.stream().filter(event -> event.kind() == kind).count();
            return new Total(
                    strain,
                    dilation,
                    rotation,
                    flips + count.applyAsInt(CellEvent.Kind.T1),
                    divisions + count.applyAsInt(CellEvent.Kind.DIVISION),
                    deaths + count.applyAsInt(CellEvent.Kind.DEATH));
        }
    }

    /** The rearrangement is R = shear rate − dQ/dt, which is the sum of the parts. */
    public record Rates(Nematic shear, Nematic rearrangement, Map<ShearPart, Nematic> parts) {
        static final Rates NONE = new Rates(UNKNOWN, UNKNOWN, Map.of());

        public Nematic part(ShearPart part) {
            return parts.getOrDefault(part, UNKNOWN);
        }
    }
}
