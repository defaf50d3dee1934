package org.fertcast.evaluation.api;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.events.JobKind;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The query parameters that choose among a method's forecasts, and what to show of them. */
public class ForecastSelection {
    @RestQuery
    @Parameter(description = "N or A-B")
    @Nullable
    String origin;

    @RestQuery
    @Parameter(description = "The most years ahead; by default all that were projected")
    @Nullable
    String horizon;

    @RestQuery
    @Parameter(
            description = "Separated by commas. By default asfr, tfr, mab, births, cohort_asfr and cfr; only on request"
                    + " women, births_by_age, underlying_tfr and underlying_asfr.")
    @Nullable
    String measure;

    @Nullable
    Range origins() {
        return Selection.range(origin);
    }

    int horizon() {
        Range years = Selection.range(horizon);
        if (years != null && (years.size() > 1 || years.first() < 1)) {
            throw new BadInputException("The horizon is one number of years, 1 or more, not '" + horizon + "'.");
        }
        return years == null ? Projector.LONGEST_HORIZON : years.first();
    }

    /** Empty for the default ones. */
    Set<Measure> measures() {
        return Selection.list(measure).stream().map(Measure::of).collect(Collectors.toSet());
    }

    /** The forecasts meant: by default those from each population's last year. */
    JobFilter forecasts(Set<String> populations, Set<String> subjects) {
        return new JobFilter(
                origins() == null ? Set.of(JobKind.CURRENT) : JobFilter.FORECASTS, populations, subjects, origins());
    }

    /** A forecast from a stated origin sees nothing after it unless asked to; a projection exists only with evidence. */
    Evidence evidence(MethodSelection how) {
        return how.evidence(origins() == null || how.namesProjection() ? Evidence.ALL : Evidence.NONE);
    }

    /** What was asked for, and the forecast cannot give. */
    Stream<String> shortfalls(Forecast forecast) {
        return Stream.concat(
                measures().stream().sorted().flatMap(one -> forecast.whyMissing(one).stream()),
                Selection.range(horizon) != null && horizon() > forecast.horizon()
                        ? Stream.of("The stored forecasts reach " + forecast.horizon() + " years ahead, not "
                                + horizon() + ". Raise fertcast.run.horizon.")
                        : Stream.empty());
    }
}
