package org.fertcast.demography.scenario;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.fertcast.demography.core.BadInputException;

/**
 * The yearly values of a quantity that a scenario assumes, such as the TFR. They run in straight lines from the
 * starting value through the values given for later years, and stay at the last.
 */
final class TimePath {
    private static final int LAST_YEAR = 9999;

    private final NavigableMap<Integer, Double> byHorizon = new TreeMap<>();

    /**
     * Interpolates from {@code atStart} in the year {@code start} through the values that a scenario assumes for later
     * years. The values must have passed {@link #check}.
     */
    TimePath(Map<Integer, Double> byYear, int start, double atStart) {
        byHorizon.put(0, atStart);
        byYear.forEach((year, value) -> byHorizon.put(year - start, value));
    }

    /**
     * Refuses a year that is not after the origin, and a value that is negative or not a number. {@code field} names
     * the scenario's field in the error message.
     */
    static void check(String field, Map<Integer, Double> byYear, int origin) {
        byYear.forEach((year, value) -> {
            if (year <= origin || year > LAST_YEAR) {
                throw new BadInputException(
                        field + " names the year " + year + ", but must name years after the origin, " + origin + ".");
            }
            if (value == null || !Double.isFinite(value) || value < 0) {
                throw new BadInputException(field + " must be a number, 0 or more, in " + year + ".");
            }
        });
    }

    double at(int horizon) {
        Map.Entry<Integer, Double> before = Objects.requireNonNull(byHorizon.floorEntry(horizon));
        Map.Entry<Integer, Double> after = byHorizon.higherEntry(horizon);
        return after == null
                ? before.getValue()
                : before.getValue()
                        + (after.getValue() - before.getValue())
                                * (horizon - before.getKey())
                                / (after.getKey() - before.getKey());
    }
}
