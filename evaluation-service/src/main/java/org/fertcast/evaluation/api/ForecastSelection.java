package org.fertcast.evaluation.api;

import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.method.Methods;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.events.JobKind;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The query parameters that choose forecasts. */
public class ForecastSelection {
    @RestQuery
    @Parameter(description = "Method ids, separated by commas")
    @Nullable
    String method;

    @RestQuery
    @Parameter(description = "N or A-B")
    @Nullable
    String origin;

    @RestQuery
    @Parameter(description = "The most years ahead; by default all that were projected")
    @Nullable
    String horizon;

    @RestQuery
    @Parameter(description = "Of asfr, tfr, mab, births, cohort_asfr and cfr, separated by commas; by default all")
    @Nullable
    String measure;

    /** Empty if none was named. An unknown id is refused. */
    Set<String> methods() {
        Set<String> ids = Selection.list(method);
        ids.forEach(Methods::get);
        return ids;
    }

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

    /** Empty for all. */
    Set<Measure> measures() {
        return Selection.list(measure).stream().map(Measure::of).collect(Collectors.toSet());
    }

    /** The forecasts meant: by default the default method's, from each population's last year. */
    JobFilter forecasts(Set<String> populations) {
        Set<String> methods = methods();
        return new JobFilter(
                origins() == null ? Set.of(JobKind.CURRENT) : JobFilter.FORECASTS,
                populations,
                methods.isEmpty() ? Set.of(Methods.preferred().id()) : methods,
                origins());
    }
}
