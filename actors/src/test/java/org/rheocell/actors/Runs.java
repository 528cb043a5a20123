package org.rheocell.actors;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.engine.Sample;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.directory.RunDirectory;

/** A small run in a temporary directory. */
final class Runs {
    private Runs() {}

    /** Each replicate takes several slices. */
    static RunPlan plan(String... overrides) {
        String text = """
                tissue: {cells: 400}
                protocol: [{type: constant, rate: 0.1, strain: 0.2}]
                output: {samples: 10}
                ensemble: {replicates: 2}
                integrator: {accuracy: 3}
                checkpoint: {seconds: 0}
                """;
        return new RunPlan(
                ExperimentReader.parse("test", text, List.of(overrides), true, name -> DataFile.read(Path.of(name))));
    }

    static RunDirectory open(Path path, RunPlan plan) {
        RunDirectory directory = RunDirectory.start(path, plan);
        directory.beginWriting();
        return directory;
    }

    static ActorTestKit kit(RunDirectory directory) {
        return ActorTestKit.create(ConfigFactory.parseString("akka.actor.testkit.typed.single-expect-default = 30s")
                .withFallback(LocalRun.settings(directory.journal().akkaSettings(), 2)));
    }

    static List<double[]> undisturbed(RunPlan plan, ReplicateId id) {
        return plan
                .procedure(id.point())
                .run(plan.setup(id.point()).start().tissues().apply(id.replicate()))
                .stream()
                .map(Sample::values)
                .toList();
    }

    static List<TissueEvent> events(RunDirectory directory, ReplicateId id) {
        List<TissueEvent> events = new ArrayList<>();
        directory.journal().read(id, 0, entry -> events.add(entry.event()));
        return events;
    }

    static List<double[]> rows(List<TissueEvent> events) {
        return events.stream()
                .flatMap(event ->
                        event instanceof TissueEvent.Sampled sampled ? Arrays.stream(sampled.rows()) : Stream.empty())
                .toList();
    }
}
