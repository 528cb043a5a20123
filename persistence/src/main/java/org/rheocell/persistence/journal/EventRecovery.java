package org.rheocell.persistence.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.persistence.Sql;
import org.rheocell.persistence.StoreException;
import org.rheocell.persistence.events.EventCodec;
import org.rheocell.persistence.events.RawEvent;
import org.rheocell.persistence.events.StoredEvent;

/**
 * The sound events of a damaged journal, by tissue. An event names its tissue under its checksum. For an early one,
 * which does not, there are three witnesses: its row, the index, and the other rows of its writer.
 */
final class EventRecovery implements AutoCloseable {
    private static final int PAGE_COUNT_AT = 28;

    /** A sound row. Its content is read again when it is needed, as a journal may not fit into memory. */
    private record Found(
            RowScanner.Cell cell, long ordering, String writer, String digest, boolean early, boolean closes) {}

    private final Path file;
    private final RunPlan plan;
    private final Set<ReplicateId> planned;
    private final RowScanner scanner;
    private final Map<Long, Set<String>> index = new HashMap<>();
    /** By the name of a tissue, which may be damaged. */
    private final Map<String, List<Found>> rows = new HashMap<>();

    /**
     * @param file the journal, for messages
     * @param copy its copy, which is changed
     * @param empty a new journal
     */
    EventRecovery(Path file, RunPlan plan, Path copy, Path empty) throws IOException {
        this.file = file;
        this.plan = plan;
        planned = plan.replicates().collect(Collectors.toSet());
        renewFirstPage(copy, empty);
        foldLogsAndReadIndex(copy);
        scanner = new RowScanner(copy);
        try {
            findRows();
            settle(found -> index.getOrDefault(found.ordering(), Set.of()));
            Map<String, Set<String>> writers = tissuesByWriter();
            settle(found -> writers.getOrDefault(found.writer(), Set.of()));
        } catch (IOException | RuntimeException e) {
            scanner.close();
            throw e;
        }
    }

    /** Every journal has the same header and schema. With 0 for its length, SQLite takes the file's own. */
    private static void renewFirstPage(Path copy, Path empty) throws IOException {
        ByteBuffer page = ByteBuffer.wrap(Arrays.copyOf(Files.readAllBytes(empty), RowScanner.PAGE));
        try (FileChannel channel = FileChannel.open(copy, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            channel.write(page.putInt(PAGE_COUNT_AT, 0), 0);
        }
    }

    private void foldLogsAndReadIndex(Path copy) {
        String entries = "SELECT ordering, persistence_id FROM event_journal"
                + " INDEXED BY sqlite_autoindex_event_journal_1 ORDER BY persistence_id, sequence_number";
        try (Connection connection = SqliteFile.connect(copy, "");
                Statement select = connection.createStatement()) {
            Sql.query(connection, "PRAGMA wal_checkpoint");
            try (ResultSet entry = select.executeQuery(entries)) {
                while (entry.next()) {
                    index.computeIfAbsent(entry.getLong(1), first -> new HashSet<>())
                            .add(String.valueOf(entry.getString(2)));
                }
            }
        } catch (SQLException e) {
            // A disk that fails just now must not pass for damage, and cost the events in the log.
            StoreException failure = StoreException.of(copy, e);
            if (failure.isResumable()) {
                throw failure;
            }
        }
    }

    /** A row that SQLite has moved may still lie in its old place too, and counts once. */
    private void findRows() throws IOException {
        Map<List<Object>, Map.Entry<String, Found>> distinct = new HashMap<>();
        scanner.scan(row -> decode(row).ifPresent(stored -> {
            StoredEvent.Place place = stored.place();
            Found found = new Found(
                    row.cell(),
                    row.ordering(),
                    row.writer(),
                    DataFile.digest(row.payload()),
                    place == null,
                    stored.closes());
            distinct.merge(
                    List.of(found.ordering(), found.digest()),
                    Map.entry(place == null ? row.tissue() : place.id().toString(), found),
                    (one, other) -> one.getValue().cell().listed() ? one : other);
        }));
        distinct.values().forEach(entry -> rowsOf(entry.getKey()).add(entry.getValue()));
    }

    private Optional<StoredEvent> decode(RowScanner.Row row) {
        try {
            return Optional.of(EventCodec.decode(null, row.payload()));
        } catch (EventCodec.NewerFormatException e) {
            throw Journal.newer(file, e);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private List<Found> rowsOf(String tissue) {
        return rows.computeIfAbsent(tissue, first -> new ArrayList<>());
    }

    /** An actor writes for one tissue. These are the tissues that the most rows of each writer name. */
    private Map<String, Set<String>> tissuesByWriter() {
        Map<String, Map<String, Integer>> counts = new HashMap<>();
        rows.forEach((tissue, found) -> found.stream()
                .filter(row -> !row.writer().equals(RawEvent.COPIER))
                .forEach(row -> counts.computeIfAbsent(row.writer(), first -> new HashMap<>())
                        .merge(tissue, 1, Integer::sum)));
        Map<String, Set<String>> tissues = new HashMap<>();
        counts.forEach((writer, count) -> {
            int most = Collections.max(count.values());
            count.values().removeIf(rowCount -> rowCount < most);
            tissues.put(writer, count.keySet());
        });
        return tissues;
    }

    /**
     * An early row for which a witness names another tissue goes to the one with which all their histories are whole.
     * If that leaves a doubt, it is dropped.
     */
    private void settle(Function<Found, Set<String>> witness) {
        List<Runnable> moves = new ArrayList<>();
        Map.copyOf(rows).forEach((tissue, ofTissue) -> {
            for (Found row : ofTissue) {
                List<ReplicateId> claims = Stream.concat(Stream.of(tissue), witness.apply(row).stream())
                        .flatMap(name ->
                                ReplicateId.parse(name)
                                        .filter(id -> planned.contains(id)
                                                && id.toString().equals(name))
                                        .stream())
                        .distinct()
                        .toList();
                if (row.early() && claims.stream().anyMatch(id -> !id.toString().equals(tissue))) {
                    List<ReplicateId> owners = claims.stream()
                            .filter(owner -> claims.stream().allMatch(id -> isWhole(id, row, id.equals(owner))))
                            .toList();
                    moves.add(() -> {
                        ofTissue.remove(row);
                        if (owners.size() == 1) {
                            rowsOf(owners.get(0).toString()).add(row);
                        }
                    });
                }
            }
        });
        moves.forEach(Runnable::run);
    }

    private boolean isWhole(ReplicateId id, Found row, boolean withIt) {
        List<Found> supposed = new ArrayList<>(rowsOf(id.toString()));
        supposed.remove(row);
        if (withIt) {
            supposed.add(row);
        }
        return history(id, supposed).isWhole();
    }

    History history(ReplicateId id) {
        return history(id, rowsOf(id.toString()));
    }

    /** Deleted checkpoints may still lie in the file. They serve only if the one that took their place is lost. */
    private History history(ReplicateId id, List<Found> found) {
        List<Found> current = found.stream()
                .filter(row -> !row.closes() || row.cell().listed())
                .toList();
        List<Found> indexed = found.stream()
                .filter(row -> !row.closes() || index.containsKey(row.ordering()))
                .toList();
        History best = read(id, found);
        for (List<Found> fewer : List.of(current, indexed)) {
            if (fewer.size() < found.size() && !best.isFlawless()) {
                History other = read(id, fewer);
                best = other.isWhole() ? other : best;
            }
        }
        return best;
    }

    private History read(ReplicateId id, List<Found> found) {
        Set<String> seen = new HashSet<>();
        List<StoredEvent> events = new ArrayList<>();
        for (Found row :
                found.stream().sorted(Comparator.comparingLong(Found::ordering)).toList()) {
            try {
                if (seen.add(row.digest())) {
                    decode(scanner.read(row.cell())).ifPresent(events::add);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return new History(file, plan, id, events);
    }

    /** The tissues of which there is any trace. */
    Set<String> begun() {
        return Stream.concat(
                        rows.keySet().stream().filter(tissue -> !rowsOf(tissue).isEmpty()),
                        index.values().stream().flatMap(Set::stream))
                .collect(Collectors.toSet());
    }

    /** Whether a checkpoint or end is sound that SQLite had not deleted. If not, the tissue's last one is lost. */
    boolean hasLastCheckpoint(ReplicateId id) {
        return rowsOf(id.toString()).stream()
                .anyMatch(row -> row.closes() && (row.cell().listed() || index.containsKey(row.ordering())));
    }

    @Override
    public void close() throws IOException {
        scanner.close();
    }
}
