package org.fertcast.demography.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.Transform;
import org.junit.jupiter.api.Test;

/**
 * Compares the forecasts of subregions with this program's recorded output, under a fixed forecast of their parent
 * region. A change in the fit needs a higher {@link Parts#VERSION}. A change in how sample paths are drawn needs a new
 * type of stored distribution, since forecasts that users have already received must keep their paths.
 */
class PartNumbersTest {
    @Test
    void aPartKeepsItsPointsAndPaths() {
        Range years = new Range(2000, 2014);
        SimulatedNation nation = SimulatedNation.of(5, years, 2);
        Regions regions = Regions.of(nation);
        Population whole = regions.observed(SimulatedNation.WHOLE);
        Frame frame = new Frame(years.last(), 10, new Range(15, 49), AgeDefinition.COMPLETED);
        GaussianRates frozen = GaussianRates.builder(frame, Transform.IDENTITY)
                .level(whole.rates().row(years.last()))
                .build();
        Parts parts = new Parts(nation.hierarchy(), regions::observed, years.last(), null, true, Map.of(), new Memo());
        PartRates part = PartRates.of(
                parts.fit(nation.places().get(0).code()).parameters(),
                new Whole(whole.code(), frozen, JumpOff.of(Objects.requireNonNull(History.of(whole, years, null))), 1));
        double[][] rates = frame.newArray();
        double[][] women = frame.newArray();
        part.samplerWithWomen(RandomSource.XO_RO_SHI_RO_128_PP.create(0L)).next(rates, women);

        double[][] last = {part.central()[9], part.centralWomen()[9], rates[9], women[9]};
        double[] expected = {1.656250, 24489.80, 1.581212, 24197.56};
        for (int i = 0; i < last.length; i++) {
            assertThat(Arrays.stream(last[i]).sum()).isCloseTo(expected[i], withinPercentage(0.001));
        }
    }
}
