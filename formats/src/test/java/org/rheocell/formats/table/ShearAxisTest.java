package org.rheocell.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShearAxisTest {
    /** A strain of 0.2 t and a Q of 0.1 t along an axis. */
    private static byte[] table(double degrees, double strain) {
        double cos = Math.cos(Math.toRadians(2 * degrees));
        double sin = Math.sin(Math.toRadians(2 * degrees));
        return IntStream.range(0, 3)
                .mapToObj(t -> t + "," + strain * t * cos + "," + strain * t * sin + "," + 0.1 * t * cos + ","
                        + 0.1 * t * sin + ",0.01,0.01\n")
                .collect(Collectors.joining("", "t,gamma,gamma_xy,Q,Q_xy,Q_error,Q_xy_error\n", ""))
                .getBytes(StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @CsvSource({"30, 30, 1", "-40, -40, 1", "60, -30, -1"})
    void theNetStrainsNearestAxisIsFollowedAndStored(double degrees, double taken, double sign) {
        StrainHistory history = StrainTables.read("t.csv", table(degrees, 0.2), StrainTables.Choices.NONE);
        assertThat(history.strains()[2]).isCloseTo(sign * 0.4, within(1e-12));
        assertThat(history.notes().warnings()).isEmpty();
        assertThat(StrainHistory.fromJson("stored", history.toJson()).axis()).isEqualTo(taken);
        assertThat(MeasuredResponse.read("t.csv", table(degrees, 0.2), StrainTables.Choices.NONE)
                        .shapes()[2])
                .isCloseTo(sign * 0.2, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"8, 0.2", "30, 0.02"})
    void aSmallAngleOrStrainKeepsX(double degrees, double strain) {
        StrainHistory history = StrainTables.read("t.csv", table(degrees, strain), StrainTables.Choices.NONE);
        assertThat(history.axis()).isZero();

        assertThat(StrainHistory.fromJson("stored", history.toJson()).strains()).isEqualTo(history.strains());
    }

    @Test
    void anAxisThatIsGivenNeedsBothComponentsAndIsChecked() {
        StrainTables.Choices across = new StrainTables.Choices(null, null, -10.0);
        assertThat(StrainTables.read("t.csv", table(30, 0.2), across).notes().warnings())
                .singleElement()
                .asString()
                .contains("off the axis");
        assertThatThrownBy(() ->
                        StrainTables.read("t.csv", "t,gamma\n0,0\n1,1\n".getBytes(StandardCharsets.UTF_8), across))
                .hasMessageContainingAll("axis", "gamma_xy");
    }

    @Test
    void aShapeThatCannotBeTurnedIsNotComparedInSilence() {
        byte[] table = "t,gamma,gamma_xy,Q,Q_xy\n0,0,0,0,\n1,0.1,0.2,0.1,\n".getBytes(StandardCharsets.UTF_8);
        MeasuredResponse response = MeasuredResponse.read("t.csv", table, StrainTables.Choices.NONE);
        assertThat(response.shapes()).isEmpty();
        assertThat(response.notes().warnings()).singleElement().asString().contains("Q_xy");
    }
}
