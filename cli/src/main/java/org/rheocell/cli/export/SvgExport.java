package org.rheocell.cli.export;

import java.nio.file.Path;
import java.util.List;
import org.rheocell.config.ReplicateId;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.results.Results;
import org.rheocell.report.Film;
import org.rheocell.report.Pictures;

/** A figure of each saved tissue. Those of a replicate share their scales. */
public record SvgExport(PictureOptions options) implements Export {
    @Override
    public int write(Results results, List<ReplicateId> replicates, Path target) {
        int count = 0;
        for (ReplicateId id : replicates) {
            Film film = Film.ofSavedTissues(results, id);
            if (film.size() > 0) {
                Pictures pictures = options.pictures(film);
                for (int k = 0; k < film.size(); k++) {
                    String name = RunFiles.tissueName(results.plan(), id, film.sample(k));
                    AtomicFiles.writeText(target.resolve(name + ".svg"), pictures.toSvg(k, name));
                }
            }
            count += film.size();
        }
        return count;
    }
}
