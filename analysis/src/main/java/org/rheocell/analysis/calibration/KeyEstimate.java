package org.rheocell.analysis.calibration;

import java.util.Optional;
import org.rheocell.config.calibration.VariedKey;

/** What the data say of one key: the median, and the 95% interval. */
public record KeyEstimate(VariedKey key, double value, double low, double high) {

    public boolean isDetermined() {
        return high - low < (key.high() - key.low()) / 2 && low > key.low() && high < key.high();
    }

    /** Why it is not determined, and the remedy. */
    Optional<String> doubt() {
        if (isDetermined()) {
            return Optional.empty();
        }
        boolean atLowEnd = low <= key.low();
        boolean atHighEnd = high >= key.high();
        return Optional.of(key.name() + " is not determined: "
                + (atLowEnd && atHighEnd
                        ? "every value in its range fits. Fix it from other knowledge, or measure something that feels it."
                        : atLowEnd || atHighEnd
                                ? "its interval reaches the " + (atLowEnd ? "low" : "high")
                                        + " end of the range, so the data give only "
                                        + (atLowEnd ? "an upper" : "a lower") + " bound. Extend the range if you can."
                                : "its interval covers over half of the range."));
    }
}
