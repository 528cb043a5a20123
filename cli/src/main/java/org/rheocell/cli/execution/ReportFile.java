package org.rheocell.cli.execution;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rheocell.analysis.fields.Grid;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.results.Results;
import org.rheocell.report.RunReport;

/** Puts a run's page into its directory. */
public final class ReportFile {
    private ReportFile() {}

    /** With a grid, the page also has the fields. */
    public static Path write(Results results, @Nullable Grid grid) {
        Path directory = results.directory().path();
        AtomicFiles.writeText(in(directory), RunReport.toHtml(title(directory), results, grid));
        return in(directory);
    }

    public static Path in(Path directory) {
        return directory.resolve(RunReport.FILE);
    }

    /** The directory's own name, also where it is given as a dot. */
    public static String title(Path directory) {
        return String.valueOf(directory.toAbsolutePath().normalize().getFileName());
    }
}
