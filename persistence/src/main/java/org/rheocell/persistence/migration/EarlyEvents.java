package org.rheocell.persistence.migration;

import com.fasterxml.jackson.databind.DatabindException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rheocell.persistence.TissueEvent;

/** The events of Rheocell 0.1.0 and 0.2.0, whose payload is CBOR and a checksum, and names no kind and no place. */
public final class EarlyEvents {
    /** Every payload begins with it, as a CBOR map of unstated length does. */
    public static final byte FIRST_BYTE = (byte) 0xBF;

    /** No two have the same components, so a payload's kind can be told from its content. */
    public static final Map<String, Class<?>> KINDS = Map.of(
            "sampled/1", BareRows.class,
            "sampled/2", TissueEvent.Sampled.class,
            "tissue/1", TissueEvent.TissueSaved.class,
            "checkpoint/1", TissueEvent.Checkpointed.class,
            "finished/1", TissueEvent.Finished.class,
            "failed/1", TissueEvent.Failed.class);

    /** The rows are moduli, or have the first 18 or all of these columns. */
    private record BareRows(int first, double[][] rows) {
        private static final List<String> SHEAR =
                List.of(("t gamma rate Q R sigma sigma_elastic sigma_viscous sigma_active Q_xy energy t1_count"
                                + " Q_xx sigma_xx sigma_xy psi6 shape_index t1_blocked R_t1 R_correlation R_corotation")
                        .split(" "));

        TissueEvent named() {
            int width = rows.length == 0 ? 0 : rows[0].length;
            return new TissueEvent.Sampled(
                    first, width == 3 ? List.of("omega", "G_storage", "G_loss") : SHEAR.subList(0, width), rows);
        }
    }

    private EarlyEvents() {}

    /** Empty if it is not of the kind that the label names. */
    public static Optional<TissueEvent> decode(ObjectMapper cbor, @Nullable String label, byte[] payload, int length)
            throws IOException {
        for (Map.Entry<String, Class<?>> kind : KINDS.entrySet()) {
            if (label == null || label.equals(kind.getKey())) {
                try {
                    Object content = cbor.readValue(payload, 0, length, kind.getValue());
                    return Optional.of(content instanceof BareRows bare ? bare.named() : (TissueEvent) content);
                } catch (DatabindException ofAnotherKind) {
                    // The next may fit.
                }
            }
        }
        return Optional.empty();
    }
}
