package org.rheocell.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.rheocell.formats.table.MeasuredResponse;
import org.rheocell.formats.table.StrainTables;

class ResponseTest {
    private static MeasuredResponse headed(String heading) {
        String table = "t,gamma," + heading + "\n0,0,0.1\n1,0.2,0.3\n";
        return MeasuredResponse.read("s.csv", table.getBytes(StandardCharsets.UTF_8), StrainTables.Choices.NONE);
    }

    @Test
    void onlyACapitalQIsTheElongationAndASmallOneIsNamed() {
        assertThat(headed("Q").shapes()).containsExactly(0.1, 0.3);
        assertThat(headed("Q").notes().warnings()).isEmpty();
        assertThat(headed("q").shapes()).isEmpty();
        assertThat(headed("q").notes().warnings()).singleElement().asString().contains("head it Q");
    }
}
