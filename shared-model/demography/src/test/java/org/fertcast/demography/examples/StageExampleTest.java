package org.fertcast.demography.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.pipeline.Offices;
import org.fertcast.demography.pipeline.Pipeline;
import org.fertcast.demography.pipeline.Stage;
import org.junit.jupiter.api.Test;

/**
 * Checks that adding a stage (one step in making a forecast) to the pipeline's list is enough to change the job ids,
 * the numbers and the notices, and that the stage works with regions and with a user's target values.
 */
class StageExampleTest {
    private static final Forecaster STANDARD = new Forecaster(Offices.land());
    private static final int YEAR = Offices.ORIGIN + 10;

    @Test
    void theStageRaisesAWholeAndThroughItItsParts() {
        Forecaster raised = with(new LateRegistrationStage(0.02));

        for (String code : List.of("Land", "Valley")) {
            Job job = Offices.job(code);
            assertThat(raised.id(job)).isNotEqualTo(STANDARD.id(job));
            assertThat(tfr(raised, job)).isCloseTo(1.02 * tfr(STANDARD, job), withinPercentage(0.01));
        }
        assertThat(raised.forecast(Offices.job("Land"), 30).provenance().notes())
                .anyMatch(note -> note.contains("registered late"));
        Offices.assertAddsUp(raised, "West", null);
    }

    @Test
    void targetsAreStillMet() {
        assertThat(tfr(with(new LateRegistrationStage(0.02)), Offices.job("Land", Offices.target("Land", YEAR, 1.9))))
                .isCloseTo(1.9, withinPercentage(0.01));
    }

    @Test
    void aStageWithNothingToDoLeavesTheIdAsItIs() {
        Job job = Offices.job("Valley");

        assertThat(with(new LateRegistrationStage(0)).id(job)).isEqualTo(STANDARD.id(job));
    }

    private static Forecaster with(Stage added) {
        List<Stage> stages = new ArrayList<>(Pipeline.STANDARD.stages());
        stages.add(stages.stream().map(Stage::name).toList().indexOf("targets"), added);
        return STANDARD.with(new Pipeline(stages));
    }

    private static double tfr(Forecaster forecaster, Job job) {
        return Offices.point(forecaster.forecast(job, 30), Measure.TFR, YEAR);
    }
}
