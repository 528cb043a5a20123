package org.rheocell.formats.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SeriesTableTest {
    @Test
    void aMoviesStressInTheModelsUnitIsTakenAndItsRelativeOneIsNot() {
        String text = "t,gamma,Q,stress,imbalance,sigma\n0,0,0,5,0.1,0.2\n1,0.1,0.1,6,0.1,0.3\n2,0.2,0.15,7,0.1,0.4\n";
        SeriesTable table = SeriesTable.read("frames.csv", text.getBytes(StandardCharsets.UTF_8));
        assertThat(Arrays.stream(table.parts().get(0).rows()).map(row -> row[SeriesTable.COLUMNS.indexOf("sigma")]))
                .containsExactly(0.2, 0.3, 0.4);
    }
}
