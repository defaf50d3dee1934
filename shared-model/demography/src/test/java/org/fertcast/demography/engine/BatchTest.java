package org.fertcast.demography.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Test;

class BatchTest {
    private final Release release = SimulatedData.release(3, 20, 5);
    private final List<Job> jobs =
            Job.forecasts(release, List.of(Specification.of(Methods.get("rw"))), release.codes(), null);

    @Test
    void currentForecastsStartFromTheLastYearAndReportProgressToTheEnd() {
        List<Double> shares = new ArrayList<>();

        Batch<Forecast> batch = Batch.forecasts(new Fitting(release), jobs, 10, shares::add);

        assertThat(batch.results()).extracting(Forecast::origin).containsExactly(1969, 1969, 1969);
        assertThat(shares).isSorted().endsWith(1.0);
    }

    @Test
    void oneFailingJobDoesNotStopTheOthers() {
        List<String> codes = release.codes();

        Batch<String> batch = Batch.run(
                new Fitting(release),
                jobs,
                fitted -> {
                    if (fitted.provenance().population().equals(codes.get(1))) {
                        throw new IllegalStateException("planted");
                    }
                    return fitted.provenance().population();
                },
                share -> {});

        assertThat(batch.results()).containsExactly(codes.get(0), codes.get(2));
        assertThat(batch.failed()).singleElement().asString().contains(codes.get(1), "planted");
    }
}
