package org.fertcast.forecast;

import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.scenario.Scenario;
import org.fertcast.demography.scenario.ScenarioResult;
import org.fertcast.support.MethodOptions;
import org.jspecify.annotations.Nullable;

/**
 * Gives a scenario the settings of the stored forecasts, so that both have the same known years and the same women. The
 * configured ages are the exception: a scenario keeps all ages, because an assumed TFR is a sum over all of them.
 */
@Singleton
final class ScenarioSettings {
    private final MethodOptions options;
    private final String usualMigration;

    ScenarioSettings(
            @ConfigProperty(name = "fertcast.run.ages") Optional<String> ages,
            @ConfigProperty(name = "fertcast.run.fit-years") Optional<String> fitYears,
            @ConfigProperty(name = "fertcast.run.seed", defaultValue = "1") long seed,
            @ConfigProperty(name = "fertcast.run.method-settings") Optional<String> methodSettings,
            @ConfigProperty(name = "fertcast.run.migration", defaultValue = "recent") String usualMigration) {
        this.options = new MethodOptions(ages, fitYears, seed, methodSettings);
        this.usualMigration = usualMigration;
    }

    /**
     * Returns the specification of the forecast on which a scenario builds. If the scenario's origin lies outside the
     * configured fitting years, no stored forecast starts there, and all years up to that origin are used.
     *
     * @param evidence the request's parameter of that name; null for the scenario's default
     * @param migration the request's parameter of that name; null for the configured assumption
     */
    Specification of(Scenario scenario, Release release, @Nullable String evidence, @Nullable String migration) {
        Specification stored = options.specification(ScenarioResult.method().id());
        Range years = stored.years();
        int origin = Objects.requireNonNullElse(
                scenario.origin(), ScenarioResult.population(scenario, release).lastYear());
        return new Specification(
                stored.settings(),
                null,
                years != null && years.contains(origin) ? years : null,
                stored.seed(),
                new Conditions(
                        evidence == null ? ScenarioResult.evidence(scenario) : Evidence.parse(evidence),
                        Migration.of(Objects.requireNonNullElse(migration, usualMigration)),
                        null));
    }

    /** Returns a warning if the stored forecasts leave out some of the ages that a scenario of this population has. */
    Optional<Notice> agesOfForecasts(Population population) {
        Range all = population.rates().ages().range();
        return Optional.ofNullable(options.ages())
                .filter(ages -> !ages.contains(all.first()) || !ages.contains(all.last()))
                .map(ForecastNotice.SCENARIO_AT_ALL_AGES::with);
    }
}
