package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.Optional;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.Surface;

/**
 * Where a population stands at the origin, at the forecast's ages: what a forecast is held against.
 *
 * @param last the origin's total fertility
 * @param mean that of the last five years
 * @param births their mean births a year; NaN if unknown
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

    /** Empty for a jump-off of the first release. */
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
