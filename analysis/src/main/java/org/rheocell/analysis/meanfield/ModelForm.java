package org.rheocell.analysis.meanfield;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.rheocell.analysis.Series;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.Finding;

/**
 * A family of mean-field models: how one is fitted, and what {@link ConstitutiveLaw} its numbers stand for. A new one is most
 * easily a {@link TrajectoryForm}, and is named in {@link #all}.
 */
public interface ModelForm {
    /** The first is the default. */
    static List<ModelForm> all() {
        return List.of(new PaperForm(), new MemoryForm());
    }

    static Optional<ModelForm> named(String name) {
        return all().stream().filter(form -> form.name().equals(name)).findFirst();
    }

    static String names() {
        return all().stream().map(ModelForm::name).collect(Collectors.joining(" or "));
    }

    /** As in {@code --form} and in model files. */
    String name();

    /** Takes ensembles of one material. */
    ModelFile fit(List<Series> ensembles, long seed);

    /** What the model lacks for this point. */
    List<String> obstacles(ModelFile file, Setup point);

    /** Only for points without obstacles. */
    ConstitutiveLaw law(ModelFile file);

    /** Where a point, and the course that is predicted for it, leave what was fitted. */
    List<Finding> cautions(ModelFile file, Setup point, Trajectory course);

    /** The coefficients for people, under a header. */
    List<List<String>> table(ModelFile file);
}
