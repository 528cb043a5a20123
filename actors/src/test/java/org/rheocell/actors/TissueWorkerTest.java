package org.rheocell.actors;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.rheocell.config.plan.RunPlan;
import org.slf4j.LoggerFactory;

class TissueWorkerTest {
    /** What is logged when each replicate of the plan hears the same from the engine. */
    private static List<String> logged(RunPlan plan, Consumer<TissueWorker> news) {
        Logger log = (Logger) LoggerFactory.getLogger(TissueWorker.class);
        Thread own = Thread.currentThread();
        ListAppender<ILoggingEvent> lines = new ListAppender<>() {
            @Override
            public synchronized void doAppend(ILoggingEvent line) {
                // Other test classes log at the same time.
                if (Thread.currentThread().equals(own)) {
                    super.doAppend(line);
                }
            }
        };
        lines.start();
        log.addAppender(lines);
        log.setLevel(Level.WARN);
        try {
            plan.replicates().forEach(id -> news.accept(new TissueWorker(plan, id, null)));
        } finally {
            log.detachAppender(lines);
            log.setLevel(null);
        }
        return lines.list.stream().map(ILoggingEvent::getFormattedMessage).toList();
    }

    @Test
    void shortEdgesAreNamedOnceForEachPointUnlessTheTissueFluctuates() {
        assertThat(logged(Runs.plan(), worker -> worker.shortEdgesLeft(3)))
                .singleElement()
                .asString()
                .contains("keeps 3 edges below model.t1Cutoff");
        assertThat(logged(Runs.plan("noise.tension=0.1"), worker -> worker.shortEdgesLeft(3)))
                .isEmpty();
    }

    @Test
    void aFluctuatingTissueMayStartFromARoughMinimumButNotFromNone() {
        RunPlan noisy = Runs.plan("noise.tension=0.1");
        assertThat(logged(Runs.plan(), worker -> worker.minimised(1e-4))).hasSize(2);
        assertThat(logged(noisy, worker -> worker.minimised(1e-4))).isEmpty();
        assertThat(logged(noisy, worker -> worker.minimised(0.1)))
                .hasSize(2)
                .allMatch(line -> line.contains("forces of up to 1.0e-01"));
    }
}
