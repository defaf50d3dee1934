package org.fertcast.demography.evidence;

import java.util.Arrays;
import java.util.Optional;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.forecast.KnownYears;

/**
 * Corrects the projected women in the years whose births and TFR are both known, since those two imply the number of
 * women.
 */
@Internal
public final class KnownBirths {
    /**
     * The largest relative correction to the women in one year. A larger gap is not put down to migration but to births
     * that are defined differently, and is ignored.
     */
    private static final double LARGEST_STEP = 0.05;

    private KnownBirths() {}

    /**
     * Returns the yearly factors on the projected women that make the forecast's births equal the known births, up to
     * the last year with usable births.
     *
     * @param counted the origin's births at the forecast's ages
     * @param all the origin's births at every age
     * @param forecast the point forecast of births in each year after the origin
     */
    public static double[] womenFactors(
            TotalSeries totals, KnownYears known, int origin, double counted, double all, double[] forecast) {
        Optional<Total> start = TotalOfYear.of(totals, origin, Total.Kind.BIRTHS);
        double share = counted / start.map(Total::value).orElse(all);
        double[] factors = new double[forecast.length];
        int years = 0;
        for (int h = 1; h <= factors.length; h++) {
            double before = h == 1 ? 1 : factors[h - 2];
            double births = TotalOfYear.of(totals, origin + h, Total.Kind.BIRTHS)
                    .filter(total -> known.estimated().contains(total.year())
                            && start.map(Total::area).orElse(total.area()) == total.area())
                    .map(Total::value)
                    .orElse(Double.NaN);
            double factor = share * births / forecast[h - 1];
            boolean usable = Math.abs(factor / before - 1) <= LARGEST_STEP;
            factors[h - 1] = usable ? factor : before;
            years = usable ? h : years;
        }
        return Arrays.copyOf(factors, years);
    }
}
