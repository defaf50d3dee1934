package org.fertcast.demography.un;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class UnMethodTest {
    private static final Population FALLING = periods("FALLING", 6.8, 6.9, 6.6, 6.1, 5.4, 4.8);
    private static final Population HIGH = periods("HIGH", 6.5, 6.6, 6.7, 6.8, 6.9, 7);
    private static final Population ANNUAL = Fixtures.population(
            "ANNUAL", new Range(1989, 2018), 1e5, (year, age) -> Fixtures.bell(age) * (2 - (year - 1989) / 40));
    private static final Fitting FITTING = new Fitting(new Release(List.of(FALLING, HIGH, ANNUAL)));

    @Test
    void periodsStandAtTheirMiddleYearsAndTheYearsBetweenOnStraightLines() {
        Forecast forecast = Projector.project(fit("FALLING", "auto"), 100);

        Bands tfr = forecast.bands(Measure.TFR).orElseThrow();
        assertThat(tfr.at(2023)[0]).isBetween(3.9, 4.6);
        assertThat(tfr.at(2020)[0]).isCloseTo(0.6 * 4.8 + 0.4 * tfr.at(2023)[0], within(1e-9));
        assertThat(tfr.at(2118)[0]).isLessThan(2.3);
        assertThat(forecast.provenance().notes()).anyMatch(note -> note.contains("five-year model, learnt from 3"));
    }

    @Test
    void aPopulationInPhaseOneStartsItsDeclineAtOnce() {
        Forecast forecast = Projector.project(fit("HIGH", "auto"), 30);

        Bands tfr = forecast.bands(Measure.TFR).orElseThrow();
        assertThat(forecast.provenance().notes()).anyMatch(note -> note.contains("phase I:"));
        assertThat(tfr.at(2023)[8]).isLessThanOrEqualTo(7);
        assertThat(tfr.at(2048)[0]).isLessThan(5.5);
    }

    @Test
    void annualDataTakeTheAnnualModelUnlessTheOtherIsChosen() {
        assertThat(fit("ANNUAL", "auto").parameters().part(UnMethod.POSTERIOR).has("phi"))
                .isTrue();
        assertThat(fit("ANNUAL", "5").provenance().notes()).anyMatch(note -> note.contains("the next at 2021"));
        assertThatThrownBy(() -> fit("FALLING", "1"))
                .isInstanceOf(SkippedException.class)
                .hasMessageContaining("step=5");
    }

    @Tag("slow")
    @Test
    void theHorizonChangesNoPath() {
        FittedMethod fitted = fit("ANNUAL", "auto");

        double[][] far = Projector.project(fitted, 100).paths(3).toList().get(2);

        assertThat(Projector.project(fitted, 30).paths(3).toList().get(2)).isDeepEqualTo(Arrays.copyOf(far, 30));
    }

    @Test
    void warnsOfShortChainsAndOfASmallPoolAndReportsProgress() {
        List<Double> shares = new ArrayList<>();
        Specification brief = Specification.of(Methods.get("un"), Map.of("warmup", "10", "draws", "15"), null, null, 1);

        FittedMethod fitted = FITTING.fit(brief, "FALLING", 2018, shares::add);

        assertThat(fitted.provenance().warning()).contains("3 populations", "have not converged");
        assertThat(shares).isSorted().endsWith(1.0);
    }

    @Test
    void refusesWhatIsNoSeriesOfTotalFertility() {
        Specification someAges = Specification.of(Methods.get("un"), Map.of(), new Range(20, 39), null, 1);

        assertThatThrownBy(() -> FITTING.fit(someAges, "ANNUAL", 2018)).hasMessageContaining("needs the ages 15-44");
        assertThatThrownBy(() -> FITTING.fit(Specification.of(Methods.get("un")), "ANNUAL", 1992))
                .isInstanceOf(SkippedException.class)
                .hasMessageContaining("two five-year values");
    }

    private static FittedMethod fit(String code, String step) {
        Map<String, String> settings = Map.of("step", step, "chains", "2", "warmup", "200", "draws", "500");
        return FITTING.fit(Specification.of(Methods.get("un"), settings, null, null, 1), code, 2018);
    }

    /** Returns a population with one TFR for each five-year period, of which the last is 2015-2020. */
    private static Population periods(String code, double... tfrs) {
        double[] years = new double[5 * tfrs.length - 4];
        Arrays.setAll(years, t -> t % 5 == 0 ? tfrs[t / 5] : Double.NaN);
        return Population.ofTfrs(code, 2019 - years.length, years);
    }
}
