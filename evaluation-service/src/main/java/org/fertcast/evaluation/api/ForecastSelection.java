package org.fertcast.evaluation.api;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.notice.JobNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.table.ForecastTable;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.events.JobKind;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The query parameters that choose the origins of forecasts, and the horizon and measures to show. */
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
        return years == null ? Forecaster.LONGEST_HORIZON : years.first();
    }

    /** Returns the requested measures. An empty set means the default measures. */
    Set<Measure> measures() {
        return Selection.list(measure).stream().map(Measure::of).collect(Collectors.toSet());
    }

    /** Returns a filter for the forecasts from the requested origins, by default each population's last year. */
    JobFilter forecasts(Set<String> populations, Set<String> subjects) {
        return new JobFilter(
                origins() == null ? Set.of(JobKind.CURRENT) : JobFilter.FORECASTS, populations, subjects, origins());
    }

    /**
     * Returns how many months of data after its origin the requested forecast may have seen. Unless the query gives
     * that number, it is zero if the query states an origin, and otherwise unlimited. The default for a forecast under
     * a user's targets is always unlimited, since such forecasts use all the data.
     */
    Evidence evidence(MethodSelection how) {
        return how.evidence(origins() == null || how.namesProjection() ? Evidence.ALL : Evidence.NONE);
    }

    /** Returns a notice for each requested measure that the forecast lacks, and for years or a horizon beyond its end. */
    Stream<Notice> shortfalls(Forecast forecast, @Nullable Range years) {
        return Stream.concat(
                ForecastTable.missing(forecast, new ForecastTable.Filter(measures(), horizon(), years, null)).stream(),
                Selection.range(horizon) != null && horizon() > forecast.horizon()
                        ? Stream.of(JobNotice.STORED_HORIZON_TOO_SHORT.with(forecast.horizon(), horizon()))
                        : Stream.empty());
    }
}
