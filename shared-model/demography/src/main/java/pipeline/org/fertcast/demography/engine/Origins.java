package org.fertcast.demography.engine;

import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;

/** Chooses the origins (the last years of data that forecasts start from) to use when the user names none. */
public final class Origins {
    public static final int DEFAULT_BACKTESTS = 30;

    private Origins() {}

    /** The population's last year and up to {@code backtests} years before it, as far back as its data go. */
    public static Range of(Population population, int backtests) {
        int last = population.lastYear();
        return new Range(Math.max(population.rates().firstYear(), last - backtests), last);
    }
}
