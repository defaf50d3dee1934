package org.fertcast.evaluation.api;

import java.time.YearMonth;
import java.util.List;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.jspecify.annotations.Nullable;

/**
 * Lists the years after a forecast's origin for which observed totals were already known, wholly or in part.
 *
 * @param dataThrough the last month of evidence, as {@code 2021-06}; null if the forecast used no evidence
 * @param estimated the years whose total was known for the whole year
 * @param partlyEstimated the years for which only some months were known
 * @param version the version of the projection; null if the forecast is not a projection
 */
public record Known(
        String population,
        String method,
        int origin,
        @Nullable String dataThrough,
        List<Integer> estimated,
        List<Integer> partlyEstimated,
        @Nullable Integer version) {
    public static Known of(Forecast forecast, @Nullable Integer version) {
        KnownYears years = KnownYears.of(forecast);
        return new Known(
                forecast.provenance().population(),
                forecast.provenance().name(),
                forecast.origin(),
                years.through().map(YearMonth::toString).orElse(null),
                years.estimated(),
                years.partial(),
                version);
    }
}
