package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rheocell.analysis.Series;
import org.rheocell.formats.Code;
import org.rheocell.formats.text.Numbers;

/**
 * Every form, fitted to the whole courses of the same series.
 *
 * @param candidates the one that best predicts data that were left out comes first
 */
public record FormChoice(List<Candidate> candidates) {
    public static final String NAME = "best";

    /** The error is the rms gap in Q, and in the stress scaled like it. */
    public record Candidate(ModelFile file, double errorLeftOut) {
        boolean fits() {
            return file.notes().stream().noneMatch(note -> note.code() == Code.POOR_FIT);
        }
    }

    public static FormChoice of(List<Series> all, long seed) {
        ModelScope.require(all);
        List<Candidate> candidates = new ArrayList<>();
        for (ModelForm form : ModelForm.ALL) {
            TrajectoryFit fit = new TrajectoryFit((TrajectoryForm) form, all);
            candidates.add(new Candidate(fit.run(seed), fit.errorOnDataLeftOut()));
        }
        candidates.sort(Comparator.comparingDouble(Candidate::errorLeftOut));
        if (candidates.stream().noneMatch(Candidate::fits)) {
            candidates
                    .get(0)
                    .file
                    .notes()
                    .add(
                            Code.POOR_FIT.of(
                                    "No form fits these data, so the best is only the least bad. The tissue may be active, or change as it goes; look at the residuals on the page."));
        }
        return new FormChoice(candidates);
    }

    public ModelFile best() {
        return candidates.get(0).file;
    }

    /** For people, under a header. */
    public List<List<String>> table() {
        return Stream.concat(
                        Stream.of(List.of("form", "rms error on data left out", "")),
                        candidates.stream()
                                .map(one -> List.of(
                                        one.file.form().name(),
                                        Numbers.brief(one.errorLeftOut, 3),
                                        Stream.of(
                                                        one.equals(candidates.get(0)) ? "best" : "",
                                                        one.fits() ? "" : "does not fit")
                                                .filter(word -> !word.isEmpty())
                                                .collect(Collectors.joining(", but ")))))
                .toList();
    }
}
