package org.rheocell.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SerialExecutorTest {
    @Test
    void tasksEndInOrderBeforeItCloses() {
        List<Integer> done = new ArrayList<>();
        try (SerialExecutor relay = new SerialExecutor()) {
            IntStream.range(0, 200).forEach(k -> relay.hand(() -> done.add(k)));
        }
        assertThat(done).isEqualTo(IntStream.range(0, 200).boxed().toList());
    }

    @Test
    void aFailureReachesTheCallerAsItWasAndStopsTheRest() {
        RuntimeException failure = new IllegalStateException("the disk is full");
        List<Integer> done = new ArrayList<>();
        assertThatThrownBy(() -> {
                    try (SerialExecutor relay = new SerialExecutor()) {
                        relay.hand(() -> {
                            throw failure;
                        });
                        relay.hand(() -> done.add(1));
                    }
                })
                .isSameAs(failure);
        assertThat(done).isEmpty();
    }
}
