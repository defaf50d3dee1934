package org.fertcast.evaluation.api;

import java.time.YearMonth;
import java.util.List;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.jspecify.annotations.Nullable;

/**
 * Which of a forecast's years were known to it. The years up to the origin are observed, and all others are forecast.
 *
 * @param dataThrough the last month of evidence, as {@code 2021-06}; null if it had none
 * @param estimated the years whose total was known
 * @param partlyEstimated the years of which some months were
 * @param version the projection's; null for any other forecast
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
