package org.rheocell.engine.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rheocell.engine.internal.dynamics.StepListener.Flip;

/** Five cells round two short edges can meet in five ways, which the edges go through by flipping in turn. */
class PendingFlipsTest {
    private static List<Flip> after(int flips) {
        PendingFlips pending = new PendingFlips();
        IntStream.range(0, flips)
                .mapToObj(k -> new Flip(k % 2, 3 * k % 5, (3 * k + 2) % 5, (3 * k + 1) % 5, (3 * k + 3) % 5))
                .forEach(pending::add);
        return pending.take(flip -> true);
    }

    @Test
    void aWholeRoundIsNoT1AndFourFifthsOfOneAreOne() {
        assertThat(after(2)).hasSize(2);
        assertThat(after(4)).containsExactly(new Flip(0, 3, 0, 2, 4));
        assertThat(after(5)).isEmpty();
        assertThat(after(11)).hasSize(1);
    }
}
