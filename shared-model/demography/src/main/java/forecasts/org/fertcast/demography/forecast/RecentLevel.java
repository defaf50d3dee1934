package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.Optional;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.Surface;

/**
 * A population's recent level of fertility at the forecast's ages, against which a forecast's plausibility is checked.
 *
 * @param last the TFR of the origin year
 * @param mean the mean TFR of the last five years
 * @param births the mean yearly births of those years; NaN if unknown
 */
@Internal
public record RecentLevel(double last, double mean, double births) {
    private static final int YEARS = 5;
    private static final String NAME = "level";

    static RecentLevel of(History history) {
        Surface rates = history.rates();
        int[] years = rates.years().stream()
                .filter(year -> year > rates.lastYear() - YEARS)
                .toArray();
        double[] totals = Arrays.stream(years)
                .mapToDouble(year -> Arrays.stream(rates.row(year)).sum())
                .toArray();
        return new RecentLevel(
                totals[totals.length - 1],
                Arrays.stream(totals).average().orElseThrow(),
                Arrays.stream(years)
                        .mapToDouble(year -> history.population().schedule(year).totalBirths())
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN));
    }

    /**
     * Reads the origin year's TFR, and the last five years' mean TFR and births, from the observations that are stored
     * with a forecast; empty if they are absent, as in forecasts that Fertcast 1 stored.
     */
    public static Optional<RecentLevel> in(Parameters jumpOff) {
        Parameters stored = jumpOff.part(JumpOff.RECENT);
        return stored.isEmpty()
                ? Optional.empty()
                : Optional.of(stored.vector(NAME)).map(level -> new RecentLevel(level[0], level[1], level[2]));
    }

    Parameters parameters() {
        return Parameters.builder()
                .putRounded(NAME, new double[][] {{last, mean, births}})
                .build();
    }
}
