package org.rheocell.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.fields.Grid;
import org.rheocell.analysis.movie.FrameMatch;
import org.rheocell.analysis.movie.FrameRow;
import org.rheocell.analysis.movie.Movie;
import org.rheocell.analysis.movie.MovieField;
import org.rheocell.analysis.movie.MovieTables;
import org.rheocell.analysis.movie.ShearPart;
import org.rheocell.analysis.stress.FrameForces;
import org.rheocell.analysis.stress.StressMovie;
import org.rheocell.config.plan.Version;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.Nematic;
import org.rheocell.formats.text.Json;
import org.rheocell.formats.text.Numbers;

/** The page of a measured image or movie. It keeps the pictures of a bounded number of frames. */
public final class MoviePage {
    private static final int MOST_PICTURES = 60;
    private static final int MOST_ROWS = 2000;
    private static final int MOST_MARKS = 3000;
    private static final int MOST_BINS = 2500;
    private static final int MOST_EDGES = 10_000;

    private final Set<Integer> shown;
    private final Optional<Grid> grid;
    private final ObjectNode player = Json.object();

    public MoviePage(int frames, Optional<Grid> grid) {
        this.grid = grid;
        shown = Set.copyOf(RunReport.thinned(IntStream.range(0, frames).boxed().toList(), MOST_PICTURES));
        ColourScale.ELONGATION.stops().stream()
                .map(ColourScale::hex)
                .forEach(player.put("high", ColourScale.ELONGATION.high()).putArray("stops")::add);
        player.set("symbols", PackedFilm.style().get("symbols"));
        if (hasMaps()) {
            MovieField.QUANTITIES.forEach(player.putObject("grid")
                    .put("nx", grid.get().nx())
                    .put("ny", grid.get().ny())
                    .putArray("quantities")::add);
        }
    }

    private boolean hasMaps() {
        return grid.filter(bins -> bins.bins() <= MOST_BINS).isPresent();
    }

    public void add(Movie.Measured measured, List<MovieField.Bin> bins, Optional<FrameForces> forces) {
        FrameRow row = measured.row();
        if (!shown.contains(row.frame())) {
            return;
        }
        ObjectNode frame =
                player.withArray("frames").addObject().put("t", row.time()).put("caption", caption(row));
        measured.tracks()
                .ifPresent(tracks -> frame.put("png", Base64.getEncoder().encodeToString(FramePicture.toPng(tracks)))
                        .put("width", tracks.image.width())
                        .put("height", tracks.image.height())
                        .put("cellWidth", (float) Math.sqrt(tracks.image.flaws().cellArea() * tracks.image.aspect())));
        ArrayNode marks = frame.putArray("marks");
        for (CellEvent event : RunReport.thinned(measured.events(), MOST_MARKS)) {
            marks.addArray()
                    .add(List.of(CellEvent.Kind.values()).indexOf(event.kind()))
                    .add((float) event.x())
                    .add((float) event.y());
        }
        forces.ifPresent(found -> {
            // Whole tenths of a pixel and hundredths of a tension keep the page small.
            ArrayNode edges = frame.putArray("edges");
            for (FrameForces.Edge edge : found.edges().size() <= MOST_EDGES || shown.size() < 4
                    ? found.edges()
                    : List.<FrameForces.Edge>of()) {
                DoubleStream.of(
                                10 * edge.x(),
                                10 * edge.y(),
                                5 * edge.length() * Math.cos(edge.angle()),
                                5 * edge.length() * Math.sin(edge.angle()),
                                100 * edge.tension())
                        .forEachOrdered(value -> edges.add(Math.round(value)));
            }
        });
        ArrayNode maps = frame.putArray("bins");
        for (MovieField.Bin bin : hasMaps() ? bins : List.<MovieField.Bin>of()) {
            ArrayNode values = maps.addArray();
            bin.values()
                    .forEach(value ->
                            values.add(Double.isFinite(value.value()) ? Float.valueOf((float) value.value()) : null));
        }
    }

    private static String caption(FrameRow row) {
        return "Frame " + row.frame() + ", t = " + Numbers.brief(row.time()) + ": "
                + Stream.of(
                                row.shape().cells() == 0
                                        ? ""
                                        : String.format(
                                                Locale.ROOT,
                                                "%d whole cells, Q = %.3f",
                                                row.shape().cells(),
                                                row.shape().q().xx()),
                                row.linkedBy().isEmpty()
                                        ? ""
                                        : Math.round(100 * row.trianglesKept()) + "% of triangles kept",
                                row.verdict())
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", "));
    }

    public String toHtml(
            String name,
            List<FrameRow> all,
            List<String> remarks,
            List<String> warnings,
            Optional<StressMovie> stress) {
        Page page = new Page("Rheocell measurement: " + name);
        if (!warnings.isEmpty()) {
            page.heading("Doubts");
            warnings.forEach(page::paragraph);
        }
        page.paragraph(
                "Whole cells are coloured by their elongation, with a bar along it. Grey cells touch the border or the outside, or are not of the region, and are left out. The outside and missing cells are white."
                        + (shown.size() < all.size()
                                ? " " + shown.size() + " of the " + all.size() + " frames are shown."
                                : "")
                        + (grid.isPresent() && !hasMaps() ? " The grid is too fine to be drawn." : ""));
        ArrayNode panels = player.putArray("panels");

        stress.filter(any -> all.size() > 1)
                .ifPresent(found -> StressPanels.of(RunReport.thinned(all, MOST_ROWS), found)
                        .map(Panel::toJson)
                        .forEach(panels::add));
        if (all.size() > 1) {
            panels(all).map(Panel::toJson).forEach(panels::add);
        }
        page.widget("movie", player, "movie.js");
        stress.ifPresent(found -> StressPanels.describe(page, all, found));
        page.heading("What was taken");
        remarks.forEach(page::paragraph);
        return page.paragraph(
                        "x is to the right and y up. The strain γ is the change of the cells' shape Q, plus the sum over time of R. R's parts are T1s, divisions, deaths, correlations, corotation, and the rim: cells that come into sight or leave it. The errors of γ and of R's parts are standard errors, from the scatter between 16 patches of the tissue.")
                .links(Stream.concat(
                                Stream.of(MovieTables.FRAMES, MovieTables.CELLS, MovieTables.EVENTS, MovieTables.LINKS),
                                grid.stream().map(any -> MovieTables.FIELDS))
                        .toList())
                .heading("How to cite")
                .paragraph(
                        "The triangle method is that of M. Merkel et al., Phys. Rev. E 95, 032401 (2017). Measured with Rheocell "
                                + Version.current() + ".")
                .toHtml();
    }

    private static Stream<Panel> panels(List<FrameRow> all) {
        List<FrameRow> rows = RunReport.thinned(all, MOST_ROWS);
        return Stream.of(
                split("xx", all, rows, Nematic::xx),
                split("xy", all, rows, Nematic::xy),
                new Panel("Cell shape", "t", "Q")
                        .add(
                                "xx",
                                Panel.Style.LINE,
                                0,
                                rows,
                                FrameRow::time,
                                row -> new Estimate(
                                        row.shape().q().xx(),
                                        row.shape().error().xx()))
                        .add(
                                "xy",
                                Panel.Style.LINE,
                                1,
                                rows,
                                FrameRow::time,
                                row -> new Estimate(
                                        row.shape().q().xy(),
                                        row.shape().error().xy())),
                new Panel("Dilation and rotation", "t", "ln of the area; radians")
                        .add(
                                "dilation",
                                Panel.Style.LINE,
                                0,
                                rows,
                                FrameRow::time,
                                row -> Estimate.exact(row.total().dilation()))
                        .add(
                                "rotation",
                                Panel.Style.LINE,
                                1,
                                rows,
                                FrameRow::time,
                                row -> Estimate.exact(row.total().rotation())),
                new Panel("Rearrangement against shape", "Q, at mid-interval", "R")
                        .add(
                                "",
                                Panel.Style.POINTS,
                                0,
                                rows.subList(1, rows.size()),
                                row -> (row.shape().q().xx()
                                                + all.get(row.frame() - 1)
                                                        .shape()
                                                        .q()
                                                        .xx())
                                        / 2,
                                row -> row.rates().rearrangement().along(Nematic::xx))
                        .at(rows.stream().skip(1).mapToDouble(FrameRow::time).toArray()),
                new Panel("Quality of the links", "t", "share of triangles kept")
                        .add(
                                "",
                                Panel.Style.POINTS,
                                2,
                                rows,
                                FrameRow::time,
                                row -> Estimate.exact(row.trianglesKept()))
                        .curve(
                                "doubtful below",
                                Panel.Style.DOTTED,
                                Panel.BLACK,
                                all.get(0).time(),
                                all.get(all.size() - 1).time(),
                                t -> FrameMatch.SOUND));
    }

    /** The strain, and the cumulative parts that sum to it. */
    private static Panel split(
            String component, List<FrameRow> all, List<FrameRow> rows, ToDoubleFunction<Nematic> along) {
        FrameRow first =
                all.stream().filter(row -> row.shape().cells() > 0).findFirst().orElseThrow();
        Panel panel = new Panel("What moved the tissue: " + component, "t", "cumulative shear")
                .add(
                        "strain γ",
                        Panel.Style.LINE,
                        Panel.BLACK,
                        rows,
                        FrameRow::time,
                        row -> row.total().strain().along(along))
                .add(
                        "cell shape",
                        Panel.Style.LINE,
                        0,
                        rows,
                        FrameRow::time,
                        row -> Estimate.exact(along.applyAsDouble(
                                row.shape().q().minus(first.shape().q()))));
        int colour = 1;
        for (ShearPart part : ShearPart.values()) {

            panel.add(
                    part.title,
                    Panel.Style.LINE,
                    colour++,
                    rows,
                    FrameRow::time,
                    row -> row.total().part(part).along(along));
        }
        return panel;
    }
}
