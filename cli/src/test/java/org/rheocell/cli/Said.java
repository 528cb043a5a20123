package org.rheocell.cli;

import java.util.List;
import org.rheocell.analysis.audit.RunAudit;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.formats.Finding;
import org.rheocell.persistence.results.Results;

/** Findings as their user reads them. */
public final class Said {
    private Said() {}

    public static List<String> beforehand(RunPlan plan) {
        return plan.findings().stream().map(Finding::toString).toList();
    }

    /** Without those that were known beforehand. */
    public static List<String> afterwards(Results results) {
        return RunAudit.of(results).map(Finding::toString).toList();
    }
}
