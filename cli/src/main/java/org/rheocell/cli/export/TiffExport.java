package org.rheocell.cli.export;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.rheocell.config.ReplicateId;
import org.rheocell.engine.Model;
import org.rheocell.engine.Snapshot;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Numbers;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.results.Results;
import org.rheocell.report.LabelMovie;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A stack of label images for each replicate, with so many pixels per cell width. */
public record TiffExport(double pixels) implements Export {
    private static final Logger LOG = LoggerFactory.getLogger(TiffExport.class);

    @Override
    public int write(Results results, List<ReplicateId> replicates, Path target) {
        int count = 0;
        for (ReplicateId id : replicates) {
            Model model = results.plan().setup(id.point()).material().builtIn();
            List<Supplier<Snapshot>> frames = results.tissues(id).values().stream()
                    .<Supplier<Snapshot>>map(tissue -> () -> Snapshot.of(tissue.get(), model))
                    .toList();
            if (!frames.isEmpty()) {
                AtomicFiles.write(target.resolve(id + ".tif"), new LabelMovie(frames, pixels)::write);
                if (count == 0) {
                    describe(results, id);
                }
            }
            count += frames.size();
        }
        return count;
    }

    /** The stack holds no times, and measuring it needs them. */
    private static void describe(Results results, ReplicateId id) {
        results.plan().setup(id.point()).timeline().ifPresent(protocol -> {
            List<String> times = results.tissues(id).keySet().stream()
                    .filter(sample -> sample >= 0 && sample < protocol.sampleCount())
                    .map(sample -> Numbers.brief(protocol.time(sample)))
                    .toList();
            LOG.info("The frames of {}.tif are at t = {}", id, Problems.some(times, 4));
        });
    }
}
