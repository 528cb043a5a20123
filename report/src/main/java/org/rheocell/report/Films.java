package org.rheocell.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rheocell.analysis.RunView;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.text.Json;

/** The films that a report's player shows: as many as fit a budget, first replicates first. */
final class Films {
    /** Cells times frames in one page; each takes about 50 bytes. */
    private static final int BUDGET = 80_000;

    private static final int MOST_REPLICATES = 3;
    private static final int MOST_FRAMES = 200;

    private Films() {}

    /** By point. */
    static Map<Integer, ArrayNode> of(RunView run) {
        RunPlan plan = run.plan();
        Map<Integer, ArrayNode> films = new HashMap<>();
        List<ReplicateId> wanted = plan.setups().stream()
                .flatMap(point -> plan.replicates(point.index()).limit(MOST_REPLICATES))
                .sorted(Comparator.comparingInt(ReplicateId::replicate))
                .toList();
        int left = BUDGET;
        for (ReplicateId id : wanted) {
            Setup point = plan.setup(id.point());
            // Each point's first film gets an equal share, of two frames at least.
            int share = Math.max(2, BUDGET / plan.setups().size() / point.usualCells());
            int affordable = Math.min(Math.min(MOST_FRAMES, share), left / point.usualCells());
            if (affordable < Math.min(2, BUDGET / point.usualCells()) || affordable == 0) {
                break;
            }
            Film film = Film.of(run, id, affordable);
            if (film.size() > 0) {
                films.computeIfAbsent(id.point(), first -> Json.object().arrayNode())
                        .add(PackedFilm.of(film));
                left -= film.size() * point.usualCells();
            }
        }
        return films;
    }
}
