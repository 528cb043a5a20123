package org.rheocell.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameTimesTest {
    @TempDir
    Path folder;

    private double[] threeTimes(String text) throws IOException {
        return FrameTimes.read(Files.writeString(folder.resolve("times.csv"), text), 3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0\n30.5\n61",
                "Embryo 3\ntime (s)\r\n0\r\n30,5\r\n61\r\n",
                "\"t\";\n\"0\";\n\"30.5\";\n\"61\";\n"
            })
    void titlesAndSpreadsheetsChangeNothing(String text) throws IOException {
        assertThat(threeTimes(text)).containsExactly(0, 30.5, 61);
    }

    @Test
    void aFirstTimeThatIsNoNumberIsNamed() {
        assertThatThrownBy(() -> threeTimes("time\nn/a\n30.5\n61\n"))
                .hasMessageContaining("2 times for 3 frames, with 'n/a' in line 2 taken as a heading");
    }
}
