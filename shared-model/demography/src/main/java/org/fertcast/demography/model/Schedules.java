package org.fertcast.demography.model;

import java.util.Arrays;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Schedule;

/** Makes schedules of rates alone. */
public final class Schedules {
    private Schedules() {}

    /** Rates at single ages, with no births or exposures. */
    public static Schedule single(Range ages, AgeDefinition definition, double[] rates) {
        double[] unknown = new double[rates.length];
        Arrays.fill(unknown, Double.NaN);
        return new Schedule(AgeGroups.single(ages.first(), ages.last()), definition, rates, unknown, unknown);
    }
}
