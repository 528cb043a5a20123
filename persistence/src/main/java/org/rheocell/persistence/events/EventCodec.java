package org.rheocell.persistence.events;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.rheocell.config.ReplicateId;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.migration.EarlyEvents;

/**
 * Events as bytes: the layout's number, the kind, the place, CBOR, which keeps doubles bit for bit, and a checksum of
 * all that. No class name is stored.
 */
public final class EventCodec {
    /** The databases' triggers name the kinds that close a transaction. */
    private static final Map<String, Class<? extends TissueEvent>> KINDS = Map.ofEntries(
            Map.entry("sampled/2", TissueEvent.Sampled.class),
            Map.entry("tissue/1", TissueEvent.TissueSaved.class),
            Map.entry("cells/1", TissueEvent.Inspected.class),
            Map.entry("frame/1", TissueEvent.Filmed.class),
            Map.entry("changes/1", TissueEvent.Rearranged.class),
            Map.entry("avalanches/1", TissueEvent.Yielded.class),
            Map.entry("noted/1", TissueEvent.Noted.class),
            Map.entry("checkpoint/1", TissueEvent.Checkpointed.class),
            Map.entry("finished/1", TissueEvent.Finished.class),
            Map.entry("failed/1", TissueEvent.Failed.class));

    /** {@link EarlyEvents} have the first. */
    private static final int LAYOUT = 2;

    private static final ObjectMapper CBOR = CBORMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .build();

    /** A payload is sound, and in a format that this version does not know. The message is the format's name. */
    public static final class NewerFormatException extends IOException {
        private static final long serialVersionUID = 1;

        NewerFormatException(String format) {
            super(format);
        }
    }

    private EventCodec() {}

    /** The kinds that can be read. */
    public static SortedSet<String> kinds() {
        SortedSet<String> kinds = new TreeSet<>(KINDS.keySet());
        kinds.addAll(EarlyEvents.KINDS.keySet());
        return kinds;
    }

    static String kind(TissueEvent event) {
        return KINDS.entrySet().stream()
                .filter(kind -> kind.getValue().isInstance(event))
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    static byte[] encode(StoredEvent stored) {
        StoredEvent.Place place = Objects.requireNonNull(stored.place());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(LAYOUT);
            out.writeUTF(kind(stored.event()));
            out.writeInt(place.id().point());
            out.writeInt(place.id().replicate());
            out.writeLong(place.sequence());
            out.writeLong(place.preceding());
            out.write(CBOR.writeValueAsBytes(stored.event()));
            out.write(new byte[Checksums.LENGTH]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Checksums.complete(bytes.toByteArray());
    }

    /** The label is the kind that the payload's row names, and that it must be of. Null goes by the payload alone. */
    public static StoredEvent decode(@Nullable String label, byte[] payload) throws IOException {
        if (!Checksums.holds(payload)) {
            throw new IOException("an event fails its checksum");
        }
        int length = payload.length - Checksums.LENGTH;
        if (payload[0] == EarlyEvents.FIRST_BYTE) {
            return new StoredEvent(
                    null, EarlyEvents.decode(CBOR, label, payload, length).orElseThrow(EventCodec::mislabelled));
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(payload, 0, length));
        int layout = in.readUnsignedByte();
        if (layout != LAYOUT) {
            throw new NewerFormatException("event/" + layout);
        }
        String kind = in.readUTF();
        Class<? extends TissueEvent> type = KINDS.get(kind);
        if (type == null) {
            throw new NewerFormatException(kind);
        }
        if (label != null && !label.equals(kind)) {
            throw mislabelled();
        }
        StoredEvent.Place place =
                new StoredEvent.Place(new ReplicateId(in.readInt(), in.readInt()), in.readLong(), in.readLong());
        return new StoredEvent(place, CBOR.readValue(payload, length - in.available(), in.available(), type));
    }

    private static IOException mislabelled() {
        return new IOException("an event is not of the kind that its row names");
    }
}
