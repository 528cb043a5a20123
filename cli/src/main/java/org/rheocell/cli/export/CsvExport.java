package org.rheocell.cli.export;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.analysis.Csv;
import org.rheocell.analysis.SavedTissue;
import org.rheocell.analysis.fields.Field;
import org.rheocell.analysis.fields.Grid;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.Study;
import org.rheocell.engine.CellEvent;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.StoreException;
import org.rheocell.persistence.results.Results;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tables of cells, edges, events and fields. A directory holds those of one export only. */
public final class CsvExport implements Export {
    public enum Table {
        CELLS(SnapshotTable.CELLS.header()),
        EDGES(SnapshotTable.EDGES.header()),
        EVENTS(List.of("point", "replicate", "t", "kind", "x", "y", "cell_a", "cell_b", "cell_c", "cell_d")),
        FIELDS(Stream.concat(
                        Stream.of("point", "sample", "t", "x", "y", "n"),
                        Field.QUANTITIES.stream().flatMap(name -> Stream.of(name + "_mean", name + "_sem")))
                .toList());

        /** The columns that every such table begins with. */
        private final String header;

        Table(List<String> header) {
            this.header = String.join(",", header);
        }

        private String file() {
            return name().toLowerCase(Locale.ROOT) + ".csv";
        }

        private void writeHeader(Csv csv) {
            csv.texts(List.of(header.split(","))).endRow();
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(CsvExport.class);
    private static final String NO_EVENTS =
            "this run did not keep its events; run it again with --set output.events=true, which changes no result";

    private final List<Table> asked;
    private final @Nullable Grid grid;

    /** With no tables named, it writes all that the run has. A grid adds the fields. */
    public CsvExport(List<Table> asked, @Nullable Grid grid) {
        if (asked.contains(Table.FIELDS) && grid == null) {
            throw new BadInputException("--tables: fields need a grid; add --grid NX,NY, as in --grid 8,8");
        }
        this.asked = List.copyOf(asked);
        this.grid = grid;
    }

    @Override
    public int write(Results results, List<ReplicateId> replicates, Path target) {
        Set<Table> tables = choose(results);
        List<SavedTissue> tissues = replicates.stream()
                .flatMap(id -> SavedTissue.of(results, id).stream())
                .toList();
        if (tissues.isEmpty()) {
            return 0;
        }
        // All go first, so that an export that is cut short leaves no mixture either.
        for (Table table : Table.values()) {
            if (removeEarlier(table, target) && !tables.contains(table)) {
                LOG.info("Removed {}, which was from an earlier export", target.resolve(table.file()));
            }
        }
        for (Table table : tables) {
            Path file = target.resolve(table.file());
            switch (table) {
                case CELLS -> SnapshotTable.CELLS.write(file, tissues);
                case EDGES -> SnapshotTable.EDGES.write(file, tissues);
                case EVENTS -> AtomicFiles.writeCsv(file, csv -> events(csv, results, replicates));
                case FIELDS -> AtomicFiles.writeCsv(file, csv -> fields(csv, results, tissues));
            }
        }
        LOG.info("Wrote {}", tables.stream().map(Table::file).collect(Collectors.joining(", ")));
        if (!results.isComplete()) {
            LOG.warn("The run is not finished ({}), so the tables hold what it has so far", results.describeProgress());
        }
        return tissues.size();
    }

    private Set<Table> choose(Results results) {
        boolean hasEvents = results.plan().setup(0).keepsEvents();
        String why = results.plan().study() instanceof Study.Spectrum ? "a run of moduli has no events" : NO_EVENTS;
        if (asked.contains(Table.EVENTS) && !hasEvents) {
            throw new BadInputException(results.directory().path() + ": " + why);
        }
        Set<Table> tables = asked.isEmpty() ? EnumSet.of(Table.CELLS, Table.EDGES) : EnumSet.copyOf(asked);
        if (asked.isEmpty() && hasEvents) {
            tables.add(Table.EVENTS);
        } else if (asked.isEmpty()) {
            LOG.info("No events.csv: {}", why);
        }
        if (grid != null) {
            tables.add(Table.FIELDS);
        }
        return tables;
    }

    /** Another file of that name, such as a movie's events, is not an export's to remove. */
    private static boolean removeEarlier(Table table, Path target) {
        Path file = target.resolve(table.file());
        byte[] header = table.header.getBytes(StandardCharsets.UTF_8);
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try {
            try (InputStream in = Files.newInputStream(file)) {
                if (!Arrays.equals(in.readNBytes(header.length), header)) {
                    return false;
                }
            }
            return Files.deleteIfExists(file);
        } catch (IOException e) {
            throw StoreException.unwritable(file, e);
        }
    }

    private static void events(Csv csv, Results results, List<ReplicateId> replicates) {
        Table.EVENTS.writeHeader(csv);
        for (ReplicateId id : replicates) {
            for (CellEvent event : results.events(id)) {
                csv.numbers(id.point(), id.replicate(), event.time())
                        .text(event.kind().name().toLowerCase(Locale.ROOT))
                        .numbers(event.x(), event.y());
                for (int cell : new int[] {event.a(), event.b(), event.c(), event.d()}) {
                    csv.number(cell < 0 ? Double.NaN : cell);
                }
                csv.endRow();
            }
        }
    }

    private void fields(Csv csv, Results results, List<SavedTissue> tissues) {
        Table.FIELDS.writeHeader(csv);
        Field.forEach(results.plan(), tissues, Objects.requireNonNull(grid), field -> {
            for (Field.Bin bin : field.bins()) {
                csv.numbers(field.point(), field.sample(), field.time(), bin.x(), bin.y(), field.replicates());
                bin.values().forEach(mean -> csv.numbers(mean.value(), mean.error()));
                csv.endRow();
            }
        });
    }
}
