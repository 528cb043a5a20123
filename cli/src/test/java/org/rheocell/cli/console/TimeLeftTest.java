package org.rheocell.cli.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class TimeLeftTest {
    @Test
    void aStallIsNotPromisedAnEnd() {
        TimeLeft left = new TimeLeft(0);
        assertThat(left.at(10, 0.2, false)).isCloseTo(40, within(1e-9));
        assertThat(left.at(20, 0.25, false)).isCloseTo(60, within(1e-9));
        assertThat(left.at(30, 0.25, false)).isNaN();
        assertThat(left.at(40, 0.2501, false)).isCloseTo(74_990, within(1e-3));
    }

    @Test
    void minimisingIsNeitherPaceNorStall() {
        TimeLeft left = new TimeLeft(0);
        assertThat(left.at(30, 0, true)).isNaN();
        assertThat(left.at(40, 0.5, false)).isCloseTo(10, within(1e-9));
        assertThat(left.at(41, 0.5, true)).isCloseTo(11, within(1e-9));
        assertThat(left.at(70, 0.5, true))
                .as("a later one that holds up the run")
                .isNaN();
        assertThat(left.at(75, 0.75, false)).isCloseTo(15, within(1e-9));
    }
}
