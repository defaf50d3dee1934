package org.fertcast.demography.evidence;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;

/**
 * Corrects the projected women in the years whose births and TFR are both known, since those two imply the number of
 * women.
 */
@Internal
public final class KnownBirths {
    /**
     * The largest relative change, from one year to the next, in the factor that corrects the projected numbers of
     * women to match reported births. A larger change is not put down to migration but to births that are defined
     * differently, and is ignored.
     */
    private static final double LARGEST_STEP = 0.05;

    /** A region's observed births contradict its forecast only if they differ from it by more than this share. */
    private static final double ALLOWANCE = 0.02;

    private KnownBirths() {}

    /**
     * Returns, for each year after the origin, the factor by which the projected numbers of women must be multiplied
     * for the forecast's births to match the reported births. The array ends with the last year whose reported births
     * can be used.
     *
     * @param counted the births in the origin year at the ages that are forecast
     * @param all the births in the origin year at every age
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
                            && (total.summed() || start.map(Total::area).orElse(total.area()) == total.area()))
                    .map(total -> total.value() * (total.summed() ? counted / all : share))
                    .orElse(Double.NaN);
            double factor = births / forecast[h - 1];
            boolean usable = Math.abs(factor / before - 1) <= LARGEST_STEP;
            factors[h - 1] = usable ? factor : before;
            years = usable ? h : years;
        }
        return Arrays.copyOf(factors, years);
    }

    /**
     * Returns the observed total of births in each year after the origin, with 0 for a year that is not known in full.
     */
    public static double[] byYear(LaterData later) {
        return IntStream.rangeClosed(1, later.years())
                .mapToDouble(h -> TotalOfYear.of(later.totals(), later.origin() + h, Total.Kind.BIRTHS)
                        .map(Total::value)
                        .orElse(0.0))
                .toArray();
    }

    /**
     * Returns a warning for the first year in which a region's point forecast misses its observed births by more than
     * {@link #ALLOWANCE} and two standard deviations of chance. A forecast of only some of the ages from 15 to 49 is
     * not judged.
     *
     * @param known the births that {@link #byYear} gave
     */
    public static Optional<Notice> contradicted(Forecast part, double[] known) {
        return part.bands(Measure.BIRTHS)
                .filter(births -> part.ages().contains(15) && part.ages().contains(49))
                .flatMap(births -> IntStream.range(
                                0, Math.min(known.length, births.years().size()))
                        .filter(h -> known[h] > 0
                                && Math.abs(births.at(part.origin() + 1 + h)[0] - known[h])
                                        > Math.max(ALLOWANCE * known[h], 2 * Math.sqrt(known[h])))
                        .mapToObj(h -> ForecastNotice.PART_TOTALS_CONTRADICTED.with(
                                Notices.grouped(known[h], 0),
                                part.origin() + 1 + h,
                                Notices.grouped(births.at(part.origin() + 1 + h)[0], 0)))
                        .findFirst());
    }
}
