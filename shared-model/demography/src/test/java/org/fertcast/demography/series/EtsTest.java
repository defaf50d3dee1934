package org.fertcast.demography.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.api.Test;

class EtsTest {
    @Test
    void recoversADampedTrend() {
        Random random = new Random(4);
        double[] series = new double[5000];
        double level = 0;
        double slope = 0;
        for (int t = 0; t < series.length; t++) {
            double error = random.nextGaussian();
            slope *= 0.9;
            series[t] = level + slope + error;
            level += slope + 0.6 * error;
            slope += 0.3 * error;
        }
        SeriesModel model = Ets.fit(series).model();
        assertThat(model.name()).isEqualTo("ETS(A,Ad,N)");
        assertThat(model.parameters().number("alpha")).isCloseTo(0.6, within(0.05));
        assertThat(model.parameters().number("beta")).isCloseTo(0.3, within(0.05));
        assertThat(model.parameters().number("phi")).isCloseTo(0.9, within(0.03));
    }

    @Test
    void aConstantGivesItself() {
        for (double value : new double[] {0, 0.1}) {
            SeriesModel model = Ets.fit(Vectors.filled(12, value)).model();
            assertThat(model.means(2)).containsExactly(new double[] {value, value}, within(1e-12));
            assertThat(model.variances(2)).containsExactly(new double[2], within(1e-24));
        }
    }
}
