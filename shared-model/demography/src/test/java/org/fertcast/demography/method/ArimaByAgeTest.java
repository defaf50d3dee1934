package org.fertcast.demography.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fertcast.demography.Fixtures;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.series.Arima;
import org.fertcast.demography.series.SeriesModel;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Test;

class ArimaByAgeTest {
    @Test
    void eachAgeHasTheForecastOfItsOwnModel() {
        Population population = SimulatedData.release(1, 50, 3).populations().get(0);
        Forecast forecast = Fixtures.forecast(population, "arima", population.lastYear());
        for (int age : new int[] {24, 29, 33}) {
            SeriesModel model = Arima.fit(population.rates().series(age - 12)).model();
            double[] band = forecast.rateBands(Measure.ASFR, 5).at(population.lastYear() + 5, age);
            assertThat(band[0]).isCloseTo(model.means(5)[4], within(1e-7));
            assertThat(band[8] - band[0]).isCloseTo(1.959964 * Math.sqrt(model.variances(5)[4]), within(1e-6));
        }
    }
}
