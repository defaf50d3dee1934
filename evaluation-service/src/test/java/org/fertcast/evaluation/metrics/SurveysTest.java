package org.fertcast.evaluation.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Set;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.score.Scores;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.evaluation.TestRun;
import org.fertcast.evaluation.TestService;
import org.fertcast.events.DatasetDeleted;
import org.junit.jupiter.api.Test;

class SurveysTest {
    @Test
    void theGaugesShowTheCurrentRunUntilItsDatasetIsDeleted() {
        TestRun run = new TestRun("gauged", 1, null, SimulatedData.release(1, 16, 2)).plan(2, "rw");
        TestService service = TestService.empty().receive(run.events());
        MeterRegistry meters = service.bean(MeterRegistry.class);
        service.bean(AccuracySurvey.class).refresh();
        service.bean(ReleaseSurvey.class).refresh();

        assertThat(meters.get("fertcast.forecast.error")
                        .tags("measure", "tfr", "horizon", "1")
                        .gauge()
                        .value())
                .isEqualTo(Scores.of(run.cards(), Set.of("rw"), Measure.TFR, null, 1, null)
                        .mean("rw", Scores.ALL, "mafe"));
        assertThat(meters.get("fertcast.run.jobs")
                        .tag("state", "computed")
                        .gauge()
                        .value())
                .isEqualTo(3);

        service.receive(List.of(new DatasetDeleted("simulated", 2, List.of("gauged"))))
                .bean(AccuracySurvey.class)
                .refresh();
        assertThat(meters.find("fertcast.forecast.error").gauges()).isEmpty();
    }
}
