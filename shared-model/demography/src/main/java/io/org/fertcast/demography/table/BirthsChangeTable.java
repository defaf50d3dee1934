package org.fertcast.demography.table;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.forecast.Draws;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Provenance;

/**
 * Splits the change in the point forecast of births since the origin into a part due to the rates and a part due to the
 * numbers of women (Kitagawa 1955). Each factor's change at an age is weighted by the mean of the other factor's two
 * values, so there is no residual.
 */
public final class BirthsChangeTable {
    public static final List<String> COLUMNS =
            List.of("population", "method", "origin", "year", "births", "change", "fertility", "women");

    private BirthsChangeTable() {}

    /**
     * Tabulates, for each forecast year, how much of the change in births since the origin is due to the rates and how
     * much to the numbers of women. The table has no rows unless the forecast includes future numbers of women, and the
     * observations include the numbers of women in the origin year at the forecast's ages.
     */
    public static Table of(Forecast forecast, Population observed, int horizon) {
        Population origin = observed.within(new Range(forecast.origin(), forecast.origin()), null);
        Population singles = origin == null ? null : SingleAges.of(origin).within(null, forecast.ages());
        if (singles == null || !singles.rates().ages().range().equals(forecast.ages())) {
            return new Table(COLUMNS, Stream.empty());
        }
        Schedule start = singles.schedule(forecast.origin());
        Draws point = forecast.draws();
        return new Table(
                COLUMNS,
                IntStream.range(0, Math.min(horizon, point.women().length))
                        .mapToObj(h -> row(forecast.provenance(), h + 1, start, point.rates()[h], point.women()[h]))
                        .filter(row -> row.cells().get(COLUMNS.size() - 1) != null));
    }

    private static Row row(Provenance of, int h, Schedule start, double[] rates, double[] women) {
        double[] firstRates = start.rates();
        double[] firstWomen = start.exposure();
        double births = 0;
        double byRates = 0;
        double byWomen = 0;
        for (int x = 0; x < rates.length; x++) {
            births += rates[x] * women[x];
            byRates += (rates[x] - firstRates[x]) * (women[x] + firstWomen[x]) / 2;
            byWomen += (women[x] - firstWomen[x]) * (rates[x] + firstRates[x]) / 2;
        }
        return Row.of(
                of.population(), of.name(), of.origin(), of.origin() + h, births, byRates + byWomen, byRates, byWomen);
    }
}
