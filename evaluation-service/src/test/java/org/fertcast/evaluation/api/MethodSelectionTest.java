package org.fertcast.evaluation.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.evaluation.TestRun;
import org.fertcast.evaluation.TestService;
import org.fertcast.events.Event;
import org.fertcast.events.ForecastProjected;
import org.fertcast.events.Label;
import org.fertcast.events.Packed;
import org.junit.jupiter.api.Test;

class MethodSelectionTest {
    @Test
    void aForecastOfTheFirstVersionHasNoMigrationWhateverItsNotesSay() {
        TestService service = storing(false);

        assertThat(forecasts(service, "none")).contains("tfr");
        assertThatThrownBy(() -> forecasts(service, "recent")).hasMessageContaining("has migration=none");
    }

    @Test
    void aForecastOfTheSecondVersionHasTheDefaultMigration() {
        TestService service = storing(true);

        assertThat(forecasts(service, "recent")).contains("tfr");
        assertThatThrownBy(() -> forecasts(service, "none")).hasMessageContaining("has migration=recent");
    }

    private static String forecasts(TestService service, String migration) {
        return service.csv(ForecastsResource.class, "forecasts", "method=rw&measure=tfr&migration=" + migration);
    }

    /**
     * Stores a forecast as old versions of Fertcast did, with no notes and no message codes. Unless {@code migrates},
     * it also lacks the parameters for the migration of women, as in version 1.
     */
    private static TestService storing(boolean migrates) {
        List<Event> events = new TestRun("old", 1, null, SimulatedData.release(1, 40, 3))
                .plan(0, "rw")
                .events();
        return TestService.empty()
                .receive(events.stream()
                        .map(event -> event instanceof ForecastProjected forecast ? old(forecast, migrates) : event)
                        .toList());
    }

    private static Event old(ForecastProjected forecast, boolean migrates) {
        Parameters data = forecast.data().unpack();
        Parameters.Builder kept = Parameters.builder();
        data.texts().forEach(kept::put);
        data.arrayNames().stream()
                .filter(name -> migrates || !(name.endsWith("women.errors") || name.endsWith("women.ratios")))
                .forEach(name -> kept.put(name, data.matrix(name)));
        Label of = forecast.label();
        Label label =
                new Label(of.population(), of.origin(), of.recipe(), of.version(), of.fittingYears(), List.of(), null);
        return new ForecastProjected(forecast.job(), forecast.attempt(), label, Packed.of(kept.build()));
    }
}
