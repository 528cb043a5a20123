package org.rheocell.config.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.experiment.Input;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.Model;
import org.rheocell.engine.StatefulForce;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;

/** One tissue as it is, with the model that it is inspected in. */
public record Specimen(Tissue tissue, Model model, Geometry geometry, Optional<String> remark, List<Finding> findings) {
    public static Specimen of(DataFile file, List<String> overrides, Plugins plugins) {
        Point point = ExperimentReader.withTissue(file, overrides, plugins).point(0);
        if (point.settings().has(Keys.AREA)) {
            throw new BadInputException(
                    "--set tissue.area: inspect takes the tissue as it is; leave this out, or run the tissue to scale it");
        }
        Input input = point.tissueInput().orElseThrow();
        Model model = point.model();
        List<Finding> findings = new ArrayList<>(input.warnings(point.settings()));
        if (model.forces().stream().anyMatch(StatefulForce.class::isInstance)) {
            findings.add(Code.NOT_CARRIED_OVER.of(
                    "A tissue file holds no state of noise, propulsion or a plug-in, so that is taken as 0"));
        }
        return new Specimen(input.reading().tissue(), model, point.geometry(), input.remark(), findings);
    }
}
