package org.rheocell.analysis.meanfield;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.rheocell.analysis.Series;
import org.rheocell.formats.Finding;

/**
 * A family of mean-field models: how one is fitted, and what {@link ConstitutiveLaw} its numbers stand for. A new one is most
 * easily a {@link TrajectoryForm}, and is named in {@link #ALL}.
 */
public interface ModelForm {
    /** The first is the default. */
    List<ModelForm> ALL = List.of(new PaperForm(), new MemoryForm(), new MaxwellForm());

    static Optional<ModelForm> named(String name) {
        return ALL.stream().filter(form -> form.name().equals(name)).findFirst();
    }

    static String names() {
        return ALL.stream().map(ModelForm::name).collect(Collectors.joining(", "));
    }

    /** As in {@code --form} and in model files. */
    String name();

    /** Takes series of one material. */
    ModelFile fit(List<Series> ensembles, long seed);

    /** What the model lacks for this history. */
    List<String> obstacles(ModelFile file, FlowHistory history);

    /** Only for histories without obstacles. */
    ConstitutiveLaw law(ModelFile file);

    /** Where a history, and the course that is predicted for it, leave what was fitted. */
    List<Finding> cautions(ModelFile file, FlowHistory history, Trajectory course);

    /** The coefficients for people, under a header. */
    List<List<String>> table(ModelFile file);
}
