package org.rheocell.formats.tissue;

import java.util.List;
import org.rheocell.engine.Cell;
import org.rheocell.engine.InvalidTissueException;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.Notes;
import org.rheocell.formats.segmentation.CellPolygons;
import org.rheocell.formats.segmentation.Segmentation;

/** Makes an explant from a segmented image's own mesh. */
final class ImageExplants {
    private ImageExplants() {}

    static ImportedTissue of(Segmentation image, String source, List<String> warnings) {
        CellPolygons mesh = new CellPolygons(image);
        Tissue tissue;
        try {
            tissue = Tissue.explant(
                    mesh.vertices, mesh.polygons.stream().map(Cell::of).toList());
        } catch (InvalidTissueException e) {
            throw new InvalidTissueException("its cells give no mesh with straight sides ("
                    + String.valueOf(e.getMessage()).replaceFirst(";.*", "")
                    + "); correct the segmentation where a cell wraps round another, or crop the image");
        }
        return new ImportedTissue(
                tissue.withMeanArea(1),
                new Notes(
                        source + ". The explant has " + tissue.cellCount() + " of its "
                                + image.cells().size()
                                + " cells, which are the largest piece that the border does not cut, and "
                                + tissue.holeCount() + (tissue.holeCount() == 1 ? " hole" : " holes")
                                + ". Sides are made straight, and lengths are scaled to mean area 1",
                        warnings));
    }
}
