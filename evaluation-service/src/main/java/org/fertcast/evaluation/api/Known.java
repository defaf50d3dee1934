package org.fertcast.evaluation.api;

import java.time.YearMonth;
import java.util.List;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.jspecify.annotations.Nullable;

/**
 * Lists the years after a forecast's origin for which observed totals, such as births, were already known, wholly or in
 * part.
 *
 * @param dataThrough the last month of data after the origin that the forecast used, as {@code 2021-06}; null if it
 *     used none
 * @param estimated the years whose total was known for the whole year
 * @param partlyEstimated the years for which only some months were known
 * @param version the version of the user's targets that the forecast meets; null if it has no targets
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
