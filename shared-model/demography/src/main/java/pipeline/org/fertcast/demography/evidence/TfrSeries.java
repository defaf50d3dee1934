package org.fertcast.demography.evidence;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.forecast.LaterTfrs;
import org.jspecify.annotations.Nullable;

/**
 * One population's log TFR by year, up to the last year that a forecast may use. It comes from the rates by age, and in
 * years without them from the TFRs that were reported without ages.
 */
@Internal
public final class TfrSeries {
    /** The number of years up to the origin that a series keeps. */
    static final int PAST = 33;

    /** The autoregressive coefficients that predict the growth of log TFR from its growth one and two years before. */
    private static final double[] MOMENTUM = {0.35, 0.15};

    private static final double LARGEST_CHANGE = 0.25;

    private final String code;
    private final int firstYear;
    private final double[] logs;
    private final String hash;

    private TfrSeries(String code, int firstYear, double[] logs) {
        this.code = code;
        this.firstYear = firstYear;
        int length = logs.length;
        while (length > 0 && Double.isNaN(logs[length - 1])) {
            length--;
        }
        this.logs = Arrays.copyOf(logs, length);
        hash = new Digest().add(code).add(firstYear).add(this.logs).hex();
    }

    /**
     * Builds a population's series of log TFR up to {@code lastYear}, and reads nothing later. {@code population} is
     * null if there are no rates by age, but only the reported figures in {@code totals}.
     */
    public static TfrSeries of(
            String code, @Nullable Population population, TotalSeries totals, int origin, int lastYear) {
        int first = origin - PAST + 1;
        Population seen = population == null ? null : population.within(new Range(first, lastYear), null);
        TotalSeries published = PaddedTfrs.stripped(totals.through(YearMonth.of(lastYear, 12)));
        double[] logs = new double[lastYear - first + 1];
        for (int year = first; year <= lastYear; year++) {
            double own = seen == null ? Double.NaN : logOf(seen.schedule(year).tfr());
            double total = logTotal(published, year);
            double link = year == first ? Double.NaN : logs[year - first - 1] - logTotal(published, year - 1);
            logs[year - first] = Double.isNaN(own) ? total + (Double.isNaN(link) ? 0 : link) : own;
        }
        return new TfrSeries(code, first, logs);
    }

    public String code() {
        return code;
    }

    public int lastYear() {
        return firstYear + logs.length - 1;
    }

    /**
     * Returns the years after the given one. They end before the first yearly change above {@link #LARGEST_CHANGE}, so
     * that a fault in one population's totals does not reach the others.
     */
    public LaterTfrs after(int year) {
        List<LaterTfrs.Year> years = new ArrayList<>();
        int start = year - firstYear;
        int before = start;
        for (int t = start + 1; t < logs.length; t++) {
            if (Double.isNaN(logs[t])) {
                continue;
            }
            if (!(Math.abs(logs[t] - logs[before]) <= LARGEST_CHANGE * Math.sqrt(t - before))) {
                break;
            }
            years.add(new LaterTfrs.Year(firstYear + t, logs[t] - logs[start], 0));
            before = t;
        }
        return new LaterTfrs(years);
    }

    String hash() {
        return hash;
    }

    /**
     * Returns a year's surprise: the growth of log TFR less the growth predicted from the two years before; NaN if it
     * is unknown.
     */
    double surprise(int year) {
        return growth(year) - MOMENTUM[0] * growth(year - 1) - MOMENTUM[1] * growth(year - 2);
    }

    /**
     * The mean absolute error in predicting each year's growth of log TFR from the two years before, up to the origin.
     * It is smallest for large populations, and NaN if no year can be predicted.
     */
    public double roughness() {
        return IntStream.range(firstYear, firstYear + PAST)
                .mapToDouble(this::surprise)
                .filter(Double::isFinite)
                .map(Math::abs)
                .average()
                .orElse(Double.NaN);
    }

    private double growth(int year) {
        int index = year - firstYear;
        return index < 1 || index >= logs.length ? Double.NaN : logs[index] - logs[index - 1];
    }

    private static double logTotal(TotalSeries totals, int year) {
        return totals.find(year, Total.WHOLE_YEAR, Total.Kind.TFR)
                // One decimal is coarser than a usual year's change, so such a TFR tells other populations nothing.
                .filter(total -> PrintedTfr.of(totals, total).likelyDecimals() > 1)
                .map(total -> logOf(total.value()))
                .orElse(Double.NaN);
    }

    private static double logOf(double tfr) {
        return tfr > 0 ? StrictMath.log(tfr) : Double.NaN;
    }
}
