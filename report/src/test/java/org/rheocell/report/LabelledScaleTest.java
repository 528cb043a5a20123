package org.rheocell.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LabelledScaleTest {
    private static LabelledScale of(String column, double... values) {
        ColumnRange spread = new ColumnRange();
        spread.add(values);
        return LabelledScale.of(column, false, spread, null);
    }

    @Test
    void valuesOfBothSignsDivergeAboutZero() {
        LabelledScale legend = of("vx", -0.31, 0.1, 0.77);
        assertThat(legend.labels()).containsExactly("-0.8", "0.8");
        assertThat(legend.scale().colourOf(0)).isEqualTo(0xf7f7f7);
        assertThat(ColourScale.between("vx", false, -1, 3).colourOf(0)).isEqualTo(0xf7f7f7);
    }

    @Test
    void anOutlierIsLeftOutAndTheLegendSaysSo() {
        double[] values = IntStream.range(0, 5000)
                .mapToDouble(k -> k == 7 ? 1e3 : 1 + k % 10 / 9.0)
                .toArray();
        assertThat(of("sigma_iso", values).labels()).containsExactly("1", "≥ 2");
    }

    @Test
    void aFewCellsThatAloneHaveAValueSetTheScale() {
        double[] values = new double[5000];
        values[4000] = 3;
        assertThat(of("myosin.level", values).labels()).containsExactly("0", "3");
    }

    @Test
    void theRoundingOfCoarseFramesDoesNotShow() {
        ColourScale scale = of("p0", 3.72, 3.7197).scale();
        assertThat(scale.high() - scale.low()).isGreaterThan(100 * 0.0003);
        assertThat(of("vx", 0, 0).labels()).containsExactly("-1", "1");
    }

    @Test
    void typesKeepTheirReleasedColoursAndTheUnknownIsGrey() {
        LabelledScale legend = of("type", 1, 2, Double.NaN);
        assertThat(legend.bar()).containsExactly(0xe6550d, 0x74c476);
        assertThat(legend.hasUnknown()).isTrue();
        assertThat(legend.scale().colourOf(Double.NaN)).isEqualTo(ColourScale.UNKNOWN);
    }

    @Test
    void sixteenTypesHaveTheirOwnColoursAndLabelsThatFitAFigure() {
        LabelledScale legend = of("type", 0, 15);
        assertThat(legend.bar()).hasSize(16).doesNotHaveDuplicates();
        assertThat(legend.labels()).hasSize(16).startsWith("0", "", "2").endsWith("14", "");
        assertThat(of("type", 0, 16).title()).endsWith("(colours repeat)");
    }

    @Test
    void aColumnsNameStaysTextInAFigure() {
        SvgPen pen = new SvgPen("", 100, 100);
        new PictureKey(List.of(of("<b>&\"%s.level", 0, 1)), null).draw(pen, 0, 0, 40, 10);
        assertThat(pen.finish()).contains(">&lt;b&gt;&amp;&quot;%s.level</text>");
    }
}
