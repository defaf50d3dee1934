package org.fertcast.demography.outside;

import java.util.Comparator;
import java.util.List;

/**
 * Someone else's published forecast of one population's TFR.
 *
 * @param issued the year of publication
 */
public record OutsideForecast(String source, String population, int issued, List<Value> values) {
    /** One year's TFR. The limits of the 80% band are NaN if none was published. */
    public record Value(int year, double tfr, double lo80, double hi80) {}

    public OutsideForecast {
        values = values.stream().sorted(Comparator.comparingInt(Value::year)).toList();
    }

    /**
     * Returns the year before publication, which is the last whole year that the forecast's authors could have seen.
     */
    public int origin() {
        return issued - 1;
    }
}
