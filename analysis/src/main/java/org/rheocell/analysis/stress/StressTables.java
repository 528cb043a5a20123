package org.rheocell.analysis.stress;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rheocell.analysis.Csv;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.movie.Movie;
import org.rheocell.analysis.movie.Tracks;

/** The CSV files that only the inference of forces gives. */
public final class StressTables {
    public static final String EDGES = "edges.csv";
    public static final String LAW = "tension-law.csv";

    private StressTables() {}

    public static void edgeHeader(Csv csv) {
        csv.texts(List.of("frame,t,cell_a,cell_b,x,y,length,angle,tension,tension_error".split(",")))
                .endRow();
    }

    /** A cell is named by its track. The second has none if the border cuts it. */
    public static void edges(Csv csv, Movie.Measured frame, FrameForces forces, double pixelSize) {
        Tracks tracks = frame.tracks().orElseThrow();
        for (FrameForces.Edge edge : forces.edges()) {
            double[] cells = IntStream.of(edge.left(), edge.right())
                    .mapToDouble(c -> tracks.track(c) == Tracks.NONE ? Double.NaN : tracks.track(c))
                    .sorted()
                    .toArray();
            csv.numbers(frame.row().frame(), frame.row().time())
                    .numbers(cells)
                    .numbers(
                            pixelSize * edge.x(),
                            pixelSize * edge.y(),
                            pixelSize * edge.length(),
                            edge.angle(),
                            edge.tension(),
                            edge.error())
                    .endRow();
        }
    }

    public static Map<String, Estimate> keys(TensionLaw law) {
        Map<String, Estimate> keys = new LinkedHashMap<>();
        keys.put("model.p0", law.p0());
        keys.put("model.kA", law.areaModulus());
        keys.put("activity.anisotropicTension", law.anisotropicTension());
        return keys;
    }

    public static void law(Csv csv, TensionLaw law) {
        csv.texts(List.of("key", "value", "error")).endRow();
        keys(law)
                .forEach((key, estimate) -> csv.text(key)
                        .numbers(estimate.value(), estimate.error())
                        .endRow());
    }
}
