package org.fertcast.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.scenario.Scenario;
import org.fertcast.demography.scenario.ScenarioResult;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Test;

class ScenarioSettingsTest {
    private static final Release DATA = SimulatedData.release(1, 30, 1);
    private static final int LAST = DATA.populations().get(0).lastYear();
    private static final Range YEARS = new Range(LAST - 20, LAST - 5);
    private static final ScenarioSettings SETTINGS =
            new ScenarioSettings(Optional.of("20-39"), Optional.of(YEARS.toString()), 7, Optional.empty(), "none");

    @Test
    void aScenarioHasTheFittingYearsAndSeedOfTheStoredForecastAndAllAges() {
        assertThat(SETTINGS.of(from(LAST - 5), DATA, null, null))
                .isEqualTo(Specification.of(ScenarioResult.method(), Map.of(), null, YEARS, 7)
                        .with(new Conditions(Evidence.NONE, Migration.NONE, null)));
    }

    @Test
    void aScenarioFromOutsideTheFittingYearsLearnsFromAllYears() {
        assertThat(SETTINGS.of(from(null), DATA, null, null).years()).isNull();
    }

    @Test
    void theForecastsAgesAreNamedOnlyIfTheyLeaveSomeOut() {
        ScenarioSettings wide =
                new ScenarioSettings(Optional.of("10-60"), Optional.empty(), 1, Optional.empty(), "none");

        assertThat(SETTINGS.agesOfForecasts(DATA.populations().get(0)))
                .contains(ForecastNotice.SCENARIO_AT_ALL_AGES.with("20-39"));
        assertThat(wide.agesOfForecasts(DATA.populations().get(0))).isEmpty();
    }

    @Test
    void theRequestsEvidenceAndMigrationWin() {
        assertThat(SETTINGS.of(from(null), DATA, "6", "recent").conditions())
                .isEqualTo(new Conditions(new Evidence(6), Migration.RECENT, null));
    }

    private static Scenario from(Integer origin) {
        return new Scenario(null, null, origin, null, null, null, null, null, null, null);
    }
}
