package org.rheocell.cli.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.RunFiles;
import org.rheocell.report.RunReport;

/** Guards a file that a command is about to write. */
public final class OutputFile {
    private OutputFile() {}

    public static void check(Path out, List<Path> inputs) {
        if (Files.isDirectory(out)) {
            throw new BadInputException("--out: " + out + " is a directory; name a file");
        }

        boolean ofARun = Files.exists(out)
                && Files.exists(out.resolveSibling(RunFiles.JOURNAL))
                && String.valueOf(out.getFileName())
                        .matches("(run|journal|experiment|ensemble|replicates|moduli)\\.\\w+");
        if (ofARun || inputs.stream().anyMatch(input -> isSameFile(input, out))) {
            throw new BadInputException(
                    "--out: " + out + " is an input or part of a run, and would be lost; name another file");
        }
    }

    /** NAME.html for NAME.json or NAME.csv, unless that is the file itself or another command's report. */
    public static Path pageBeside(Path out) {
        String name = String.valueOf(out.getFileName());
        String stem = name.replaceFirst("(?<=.)\\.[^.]*$", "");
        boolean taken = name.equalsIgnoreCase(stem + ".html") || RunReport.FILE.equalsIgnoreCase(stem + ".html");
        return out.resolveSibling((taken ? name : stem) + ".html");
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException oneIsMissing) {
            return false;
        }
    }
}
