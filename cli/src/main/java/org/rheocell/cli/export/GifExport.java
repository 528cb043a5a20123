package org.rheocell.cli.export;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rheocell.config.ReplicateId;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.results.Results;
import org.rheocell.report.Film;
import org.rheocell.report.GifFilm;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A film of each point's first replicate among those chosen. */
public record GifExport(PictureOptions options) implements Export {
    private static final Logger LOG = LoggerFactory.getLogger(GifExport.class);

    /** With fewer frames, nothing is seen to move. */
    private static final int FEW_FRAMES = 5;

    @Override
    public int write(Results results, List<ReplicateId> replicates, Path target) {
        double seconds = options.seconds();
        Set<Integer> filmed = new HashSet<>();
        int count = 0;
        for (ReplicateId id : replicates) {
            if (!filmed.contains(id.point())) {
                Film film = Film.of(results, id, Integer.MAX_VALUE);
                if (film.size() > 0) {
                    write(film, seconds, target.resolve(id + ".gif"));
                    filmed.add(id.point());
                }
                count += film.size();
            }
        }
        return count;
    }

    private void write(Film film, double seconds, Path file) {
        GifFilm gif = new GifFilm(options.pictures(film), seconds);
        AtomicFiles.write(file, gif::write);
        LOG.info("Wrote {}", file);
        gif.warning().ifPresent(warning -> LOG.warn("{}: {}", film.id(), warning));
        if (film.hasTime() && film.size() < FEW_FRAMES) {
            LOG.warn(
                    "{}: the run holds only {} of its frames; for more, raise output.frames (for replicate 0) or output.tissues",
                    film.id(),
                    film.size());
        }
    }
}
