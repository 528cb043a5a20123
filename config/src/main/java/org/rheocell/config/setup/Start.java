package org.rheocell.config.setup;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.CellTypes;
import org.rheocell.engine.Tissue;

/**
 * Where a point's replicates start.
 *
 * @param regions those of the cell types, by their keys
 * @param mostReplicates that there are starts for
 * @param tissues each replicate's, before any minimisation
 * @param holes whether the first has any. Asking may read a file.
 */
public record Start(
        Source source,
        int cells,
        long seed,
        boolean minimises,
        boolean onSaddle,
        List<String> regions,
        int mostReplicates,
        IntFunction<Tissue> tissues,
        BooleanSupplier holes) {
    public enum Source {
        DRAWN,
        FILE,
        IMAGE,
        RUN
    }

    static Start of(Point point) {
        Source source = point.isDrawn()
                ? Source.DRAWN
                : point.origin().isPresent() ? Source.RUN : point.startsFromAnImage() ? Source.IMAGE : Source.FILE;
        return new Start(
                source,
                point.cells(),
                point.seed(),
                point.minimises(),
                point.startsOnASaddle(),
                CellTypes.regions(point.settings(), 1).keySet().stream()
                        .map(CellTypes.REGION::path)
                        .toList(),
                point.mostReplicates(),
                point::tissue,
                () -> point.givenTissue(0)
                        .filter(tissue -> tissue.holeCount() > 0)
                        .isPresent());
    }
}
