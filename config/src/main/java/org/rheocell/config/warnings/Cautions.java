package org.rheocell.config.warnings;

import java.util.List;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;

/** Collects the findings of one sweep point. */
record Cautions(int point, List<Finding> all) {
    void add(Code code, Object key, String message) {
        add(code.of(key, message));
    }

    void add(Finding finding) {
        all.add(finding.at(point));
    }
}
