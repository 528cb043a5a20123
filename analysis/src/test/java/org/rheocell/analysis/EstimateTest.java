package org.rheocell.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
    @ParameterizedTest
    @CsvSource({
        "0.82713456, 3e-8, 0.827134560 ± 0.000000030",
        "1.7, 0.0372, 1.700 ± 0.037",
        "0.5, 0.0996, 0.50 ± 0.10",
        "12345.6, 234, 12346 ± 234",
        "-1.234567e-7, 2.1e-12, -1.234567e-7 ± 0.000021e-7",
        "3.72e-14, 3.55e-13, 0.4e-13 ± 3.6e-13",
        "0, 2e-8, 0.0e-8 ± 2.0e-8",
        "0.8, 1e-16, 0.8000",
        "0.82713456, NaN, 0.8271",
        "1e-16, 1e-17, 0",
        "NaN, NaN, -"
    })
    void showsTheValueAsFarAsItsErrorsSecondDigit(double value, double error, String text) {
        assertThat(new Estimate(value, error)).hasToString(text);
    }
}
