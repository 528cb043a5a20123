package org.rheocell.report;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.formats.text.Numbers;

/** Draws a film's frames, all with the same colours, magnification and field of view: a caption, the tissue and the key. */
public final class Pictures {
    /** In pixels. */
    public record Size(int width, int height) {}

    static final int PLAIN = 0xf6f6f6;

    /** Lines and marks, in cell widths. */
    static final double OUTLINE = 1 / 30.0;

    static final double EDGE = 0.13;
    static final double MARK = 0.2;

    /** In units of the text's size. */
    private static final double MARGIN = 0.8;

    private static final double CAPTION = 2.3;
    private static final double CAPTION_WIDTH = 20;

    final Film film;
    final Size size;
    private final FilmRanges survey;
    private final @Nullable LabelledScale cells;
    private final @Nullable LabelledScale edges;
    private final boolean events;
    private final PictureKey key;

    /** The text's size, and a unit of length, in pixels. */
    private final double em;

    private final double zoom;

    /** In units of the text's size. */
    private final double keyWidth;

    /**
     * Reads the whole film once.
     *
     * @param crop whether to leave off what the film does not need of that size
     */
    public Pictures(Film film, Colouring colouring, Size most, boolean crop) {
        colouring.checkEvents(film);
        this.film = film;
        survey = FilmRanges.of(film);
        events = colouring.events();
        cells = legend(colouring.cellColumn(survey.cells.keySet()), false, colouring.range());
        edges = legend(
                colouring.edgeColumn(survey.edges.keySet()),
                true,
                colouring.edgeRange() == null && cells == null ? colouring.range() : colouring.edgeRange());
        key = new PictureKey(legends(), events ? survey.kinds() : null);

        double leastWidth = Math.max(CAPTION_WIDTH, key.leastWidth());
        em = Math.min(most.height() / 40.0, most.width() / (leastWidth + 2 * MARGIN));
        double room = Math.max(leastWidth, most.width() / em - 2 * MARGIN);
        double bands = em * (CAPTION + key.height(room) + MARGIN);
        zoom = Math.min(em * room / survey.extent(0), (most.height() - bands) / survey.extent(1));
        // The slack keeps a full row from wrapping by round-off.
        double needed = Math.max(leastWidth, Math.max(key.fullWidth() + 1e-6, zoom * survey.extent(0) / em));
        keyWidth = Math.min(room, needed);
        size = crop
                ? new Size((int) Math.round(em * (keyWidth + 2 * MARGIN)), (int)
                        Math.round(bands + zoom * survey.extent(1)))
                : most;
    }

    private @Nullable LabelledScale legend(@Nullable String column, boolean ofEdges, Colouring.@Nullable Range range) {
        return column == null
                ? null
                : LabelledScale.of(
                        column,
                        ofEdges,
                        Objects.requireNonNull((ofEdges ? survey.edges : survey.cells).get(column)),
                        range);
    }

    List<LabelledScale> legends() {
        return Stream.of(cells, edges).filter(Objects::nonNull).toList();
    }

    /** The columns that were asked for, but have no value in any frame. */
    public List<String> emptyColumns() {
        return legends().stream()
                .filter(legend -> legend.bar().isEmpty())
                .map(LabelledScale::column)
                .toList();
    }

    public String toSvg(int frame, String title) {
        SvgPen pen = new SvgPen(title, size.width(), size.height());
        draw(frame, pen);
        return pen.finish();
    }

    void draw(int index, Pen pen) {
        Frame frame = film.frame(index);
        double cellWidth = zoom * survey.cellWidth();
        double[] values = frame.cell(cells == null ? "id" : cells.column());
        for (int c = 0; c < values.length; c++) {
            int fill = cells == null ? PLAIN : cells.scale().colourOf(values[c]);
            pen.cell(frame.snapshot.traits(c).id(), pixels(frame.outlines[c]), fill, OUTLINE * cellWidth);
        }
        // Edges that are all unknown would hide the outlines of grey cells.
        if (edges != null && !edges.bar().isEmpty()) {
            drawEdges(frame, edges, pen, EDGE * cellWidth);
        }
        frame.walls.forEach(wall -> pen.shape(pixels(wall), WallShapes.COLOUR, WallShapes.COLOUR, OUTLINE * cellWidth));
        for (Frame.Mark mark : events ? frame.marks() : Set.<Frame.Mark>of()) {
            double[] at = pixels(mark.x(), mark.y());
            EventSymbol.of(mark.kind()).draw(pen, at[0], at[1], Math.max(em / 8, MARK * cellWidth));
        }
        double left = (size.width() - em * keyWidth) / 2;
        pen.text(film.hasTime() ? "t = " + brief(film.time(index)) : "Energy minimum", left, 1.6 * em, 1.2 * em, 0);
        if (film.hasTime()) {
            if (!Double.isNaN(film.strain(index))) {
                pen.text("γ = " + brief(film.strain(index)), left + em * CAPTION_WIDTH / 2, 1.6 * em, 1.2 * em, 0);
            }
        }
        key.draw(pen, left, keyTop(), keyWidth, em);
    }

    /** Round-off, as where an oscillation passes through 0, is not shown. */
    private static String brief(double value) {
        return Numbers.brief(Math.abs(value) < 1e-12 ? 0 : value);
    }

    private void drawEdges(Frame frame, LabelledScale legend, Pen pen, double width) {
        double[] values = frame.edge(legend.column());
        Frame.@Nullable Side[] drawn = new Frame.Side[values.length];
        int[][] sideEdges = frame.sideEdges();
        for (int c = 0; c < sideEdges.length; c++) {
            for (int k = 0; k < sideEdges[c].length; k++) {
                int e = sideEdges[c][k];
                Frame.Side side = new Frame.Side(frame.outlines[c], k);
                Frame.Side twin = drawn[e];
                if (twin == null || Math.abs(twin.to(0) - side.from(0)) + Math.abs(twin.to(1) - side.from(1)) > 1e-6) {
                    pen.line(
                            pixels(side.from(0), side.from(1), side.to(0), side.to(1)),
                            legend.scale().colourOf(values[e]),
                            width);
                    drawn[e] = side;
                }
            }
        }
    }

    private double keyTop() {
        return size.height() - em * (key.height(keyWidth) + MARGIN / 2);
    }

    private double[] pixels(double... points) {
        double middleY = (em * CAPTION + keyTop() - em * MARGIN / 2) / 2;
        double[] pixels = new double[points.length];
        for (int k = 0; k < points.length; k += 2) {
            pixels[k] = size.width() / 2.0 + zoom * (points[k] - (survey.low[0] + survey.high[0]) / 2);
            pixels[k + 1] = middleY - zoom * (points[k + 1] - (survey.low[1] + survey.high[1]) / 2);
        }
        return pixels;
    }
}
