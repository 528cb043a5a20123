package org.rheocell.cli.export;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.rheocell.config.ReplicateId;
import org.rheocell.engine.CellView;
import org.rheocell.engine.Model;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.results.Results;
import org.rheocell.report.LabelMovie;

/** A stack of label images for each replicate, with so many pixels per cell width. */
public record TiffExport(double pixels) implements Export {
    @Override
    public int write(Results results, List<ReplicateId> replicates, Path target) {
        int count = 0;
        for (ReplicateId id : replicates) {
            Model model = results.plan().points().get(id.point()).builtInModel();
            List<Supplier<List<CellView>>> frames = results.tissues(id).values().stream()
                    .<Supplier<List<CellView>>>map(tissue -> () -> CellView.of(tissue.get(), model))
                    .toList();
            if (!frames.isEmpty()) {
                AtomicFiles.write(target.resolve(id + ".tif"), new LabelMovie(frames, pixels)::write);
            }
            count += frames.size();
        }
        return count;
    }
}
