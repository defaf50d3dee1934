package org.fertcast.demography.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.RealData;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class PublishedFitsTest {
    private static final Range AGES = new Range(15, 49);

    /** Compares with the parameters in Schmertmann (2003), section 5, which are printed to one decimal. */
    @Test
    void swedenHasThePublishedSplineParameters() {
        Population sweden = RealData.release("hfd/2018-10-12").get("SWE").within(null, AGES);
        assertThat(indexAges(sweden, 1975)).containsExactly(new double[] {14.1, 25.3, 31.7}, within(0.05));
        assertThat(indexAges(sweden, 1996)).containsExactly(new double[] {15.0, 29.2, 35.1}, within(0.05));
    }

    @Test
    void everyModelFitsEveryScheduleOfARelease() {
        Release release = RealData.release("hfd/2018-10-12");
        for (ScheduleModel model : Models.all()) {
            Settings settings = Samples.settings(model.id());
            ScheduleModel.Fitter fitter = model.prepare(release, settings);
            List<ScheduleFit> fits = release.populations().stream()
                    .flatMap(population -> FitSeries.of(fitter, settings, population, null).fits().values().stream())
                    .toList();
            assertThat(fits)
                    .as(model.id())
                    .hasSize(2244)
                    .allMatch(fit -> fit.converged() && fit.rmse() < 0.03)
                    .allMatch(fit -> Arrays.stream(fit.fitted().rates()).allMatch(rate -> rate >= 0));
        }
    }

    private static double[] indexAges(Population population, int year) {
        QuadraticSpline curve = QuadraticSpline.of(QuadraticSpline.fit(population.schedule(year)));
        return new double[] {curve.alpha(), curve.peak(), curve.half()};
    }
}
