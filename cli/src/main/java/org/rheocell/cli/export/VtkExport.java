package org.rheocell.cli.export;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.rheocell.config.ReplicateId;
import org.rheocell.engine.Tissue;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.results.Results;
import org.rheocell.report.Film;
import org.rheocell.report.VtkFiles;

/**
 * Files for ParaView of each saved tissue, and a series for each replicate. Edges and events have directories of their
 * own, so that scripts that take every file of the export still find cells only.
 */
public record VtkExport(PictureOptions options) implements Export {
    @Override
    public int write(Results results, List<ReplicateId> replicates, Path target) {
        int count = 0;
        for (ReplicateId id : replicates) {
            Film film = Film.ofSavedTissues(results, id);
            if (film.size() > 0) {
                write(
                        film,
                        results.tissues(id),
                        k -> RunFiles.tissueName(results.plan(), id, film.sample(k)) + ".vtp",
                        target);
            }
            count += film.size();
        }
        return count;
    }

    private void write(Film film, Map<Integer, Supplier<Tissue>> tissues, IntFunction<String> file, Path target) {
        VtkFiles vtk = new VtkFiles(film, options.colouring());
        Map<Path, Function<VtkFiles.Texts, String>> parts = new LinkedHashMap<>();
        parts.put(target, VtkFiles.Texts::cells);
        parts.put(target.resolve("edges"), VtkFiles.Texts::edges);
        if (film.keepsEvents()) {
            parts.put(target.resolve("events"), VtkFiles.Texts::events);
        }
        for (int k = 0; k < film.size(); k++) {
            VtkFiles.Texts texts = vtk.of(
                    k, Objects.requireNonNull(tissues.get(film.sample(k))).get());
            String name = file.apply(k);
            parts.forEach((directory, part) -> AtomicFiles.writeText(directory.resolve(name), part.apply(texts)));
        }
        String series = vtk.series(file);
        parts.keySet().forEach(directory -> AtomicFiles.writeText(directory.resolve(film.id() + ".pvd"), series));
    }
}
