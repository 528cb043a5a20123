package org.rheocell.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rheocell.analysis.fields.Grid;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.console.Terminal;
import org.rheocell.cli.export.CsvExport;
import org.rheocell.cli.export.Export;
import org.rheocell.cli.export.GifExport;
import org.rheocell.cli.export.PictureOptions;
import org.rheocell.cli.export.SvgExport;
import org.rheocell.cli.export.TiffExport;
import org.rheocell.cli.export.VtkExport;
import org.rheocell.cli.options.PluginOption;
import org.rheocell.config.ReplicateId;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description =
                "Write a run's saved tissues as tables, for ParaView, as figures, as a film, or as a segmented movie.",
        footer = {
            "%nExamples:",
            "  rheocell export runs/constant-shear --format csv --grid 1,8",
            "  rheocell export runs/constant-shear --format vtk",
            "  rheocell export runs/constant-shear --format svg --replicate 0 --colour neighbours",
            "  rheocell export runs/constant-shear --format gif --colour sigma_xx --edge-colour tension"
        })
public final class ExportCommand implements Callable<Integer> {
    enum Format {
        CSV,
        VTK,
        SVG,
        GIF,
        TIFF
    }

    @Parameters(paramLabel = "DIR", description = "The run's directory.")
    private Path path = Path.of("");

    @Option(
            names = "--format",
            required = true,
            paramLabel = "csv|vtk|svg|gif|tiff",
            description =
                    "csv writes tables of cells, edges and events. vtk writes each with a .pvd series per replicate,"
                            + " gif a film of each point's replicate 0, and tiff one stack of label images per replicate.")
    private Format format = Format.VTK;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the files go (default: DIR/export).")
    private @Nullable Path out;

    @Mixin
    private PictureOptions pictures = new PictureOptions();

    @Option(
            names = "--tables",
            split = ",",
            paramLabel = "TABLE",
            description = "For csv: only these of cells, edges, events and fields.")
    private List<CsvExport.Table> tables = new ArrayList<>();

    @Option(
            names = "--grid",
            paramLabel = "NX,NY",
            description = "For csv: also write fields.csv, on so many bins. `report --grid` draws the same fields.")
    private @Nullable String grid;

    @Option(names = "--pixels", paramLabel = "N", description = "For tiff: pixels per cell width (default: 18).")
    private double pixels = 18;

    @Option(names = "--point", paramLabel = "P", description = "Only this sweep point.")
    private @Nullable Integer point;

    @Option(names = "--replicate", paramLabel = "K", description = "Only this replicate.")
    private @Nullable Integer replicate;

    @SuppressWarnings("UnusedVariable")
    @Mixin
    private PluginOption.Ignored plugins = new PluginOption.Ignored();

    @Override
    public Integer call() {
        if (!(pixels >= 1)) {
            throw new BadInputException("--pixels: " + pixels + " is not allowed; give 1 or more");
        }
        Export export = export();
        Path target = out == null ? path.resolve("export") : out;
        try (RunDirectory directory = RunDirectory.read(path)) {
            Results results = Results.read(directory);
            List<ReplicateId> chosen = results.plan()
                    .replicates()
                    .filter(id -> (point == null || id.point() == point)
                            && (replicate == null || id.replicate() == replicate))
                    .toList();
            int count = export.write(results, chosen, target);
            if (count == 0) {
                throw new BadInputException(
                        path + " has no such saved tissues; check --point and --replicate, which count from 0");
            }
            Terminal.print(count + (format == Format.GIF ? " frames in " : " tissues in ") + target + "\n");
        }
        return ExitCode.DONE;
    }

    private Export export() {
        if (format != Format.CSV && (grid != null || !tables.isEmpty())) {
            throw new BadInputException(
                    (grid != null ? "--grid" : "--tables") + " is for tables; give --format csv, or leave it out");
        }
        pictures.checkFor(format.name().toLowerCase(Locale.ROOT));
        return switch (format) {
            case CSV -> new CsvExport(tables, grid == null ? null : Grid.parse(grid));
            case VTK -> new VtkExport(pictures);
            case SVG -> new SvgExport(pictures);
            case GIF -> new GifExport(pictures);
            case TIFF -> new TiffExport(pixels);
        };
    }
}
