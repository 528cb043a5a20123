package org.rheocell.cli.commands;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.console.Terminal;
import org.rheocell.cli.options.Overrides;
import org.rheocell.cli.options.PluginOption;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.setup.Specimen;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.Inspection;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.text.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Print the energy, cell shape and stress of a tissue as it is, in JSON.",
        footer = {"%nExample:", "  rheocell inspect runs/constant-shear/tissues/p0-r0-s100.json --rate 0.1"})
public final class InspectCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "TISSUE",
            description = "A tissue file, a RheoVM or VMTutorial mesh, a table of cell centres, or a segmented image.")
    private Path file = Path.of("");

    @Option(names = "--rate", paramLabel = "V", description = "The shear rate (default: 0).")
    private double rate;

    @Option(names = "--velocities", description = "Add each vertex's non-affine velocity.")
    private boolean velocities;

    @Mixin
    private Overrides overrides = new Overrides();

    @Mixin
    private PluginOption plugins = new PluginOption();

    @Override
    public Integer call() {
        if (!Double.isFinite(rate)) {
            throw new BadInputException("--rate: " + rate + " is not allowed; give a finite number");
        }

        Specimen point = Specimen.of(DataFile.read(file), overrides.values, plugins.plugins());
        Logger log = LoggerFactory.getLogger(InspectCommand.class);
        point.remark().ifPresent(log::info);
        point.findings().forEach(finding -> log.warn("{}", finding));
        Tissue tissue = point.tissue();
        if (tissue.hasBox()
                ? !point.geometry().hasBox()
                : rate != 0 && !Geometry.of(tissue).isDriven()) {
            throw new BadInputException(file
                    + (tissue.hasBox()
                            ? "  has a box, so it is no explant and has no walls; leave geometry out"
                            : " is an explant, which has no box to shear; leave --rate out"));
        }
        Inspection state = Inspection.of(tissue, point.model(), rate, point.geometry());
        ObjectNode result = Json.object().put("cells", tissue.cellCount()).put("energy", state.energy());
        // A tissue in which no three cells meet has no Q.
        Json.put(result, "Q", state.q());
        Json.put(result, "Q_xy", state.qXy());
        result.put("sigma", state.sigma())
                .put("sigma_elastic", state.sigmaElastic())
                .put("sigma_viscous", state.sigmaViscous())
                .put("sigma_active", state.sigmaActive());
        Json.put(result, "Q_xx", state.qXx());
        result.put("sigma_xx", state.sigmaXx())
                .put("sigma_xy", state.sigmaXy())
                .put("psi6", state.hexaticOrder())
                .put("shape_index", state.shapeIndex())
                .put("sigma_iso", state.sigmaIso())
                .put("area", tissue.meanArea());
        if (!Double.isNaN(state.wallForceX())) {
            result.put("wall_force_x", state.wallForceX()).put("wall_force_y", state.wallForceY());
        }
        if (velocities) {
            ArrayNode list = result.putArray("velocities");
            double[] u = state.velocities();
            for (int k = 0; k < u.length; k += 2) {
                list.addArray().add(u[k]).add(u[k + 1]);
            }
        }
        Terminal.print(Json.pretty(result));
        return ExitCode.DONE;
    }
}
