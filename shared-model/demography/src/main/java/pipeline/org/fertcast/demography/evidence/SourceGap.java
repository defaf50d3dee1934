package org.fertcast.demography.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Indicators;

/**
 * The gap, in logs, by which a source's unrounded TFR is expected to exceed the TFR of the rates by age in a year after
 * the origin. It is extrapolated from the years that have both.
 */
record SourceGap(double mean, double variance) {
    /**
     * The standard deviation, in log TFR, of the error of a published series that has no year in common with the rates
     * by age, so that the two cannot be compared.
     */
    static final double UNLINKED_ERROR = 0.004;

    /** The smallest standard deviation that is assumed for the gap's yearly change. */
    private static final double LEAST_ERROR = 0.00012;

    private static final int YEARS = 12;

    /** A year that has both a published TFR and rates by age, whose log TFR is {@code own}. */
    private record Common(int year, PrintedTfr printed, double own) {
        double gap() {
            return StrictMath.log(printed.value()) - own;
        }
    }

    /** Returns the gap in year h after the origin; empty if the source and the rates have no recent year in common. */
    static Optional<SourceGap> of(History history, TotalSeries totals, int h) {
        int origin = history.rates().lastYear();
        List<Common> common = IntStream.range(0, YEARS)
                .mapToObj(back -> common(history, totals, origin - back))
                .flatMap(Optional::stream)
                .toList();
        if (common.isEmpty() || common.get(0).year() == origin - YEARS + 1) {
            return Optional.empty();
        }
        Common last = common.get(0);
        int years = origin + h - last.year();
        double rounding = last.printed().variance(last.printed().likelyDecimals());
        if (rounding > UNLINKED_ERROR * UNLINKED_ERROR) {
            return Optional.of(withinRounding(common, years));
        }
        double[] gaps = new double[YEARS];
        Arrays.fill(gaps, Double.NaN);
        common.forEach(one -> gaps[last.year() - one.year()] = one.gap());
        return Optional.of(extrapolated(gaps, rounding, years));
    }

    /**
     * Carries on the last gap and its damped drift. The variance comes from the gap's recent changes, less what
     * rounding explains. {@code gaps} starts with the latest year.
     */
    private static SourceGap extrapolated(double[] gaps, double rounding, int years) {
        double squares = 0;
        double weights = 0;
        for (int back = 0; back + 1 < gaps.length; back++) {
            double change = gaps[back] - gaps[back + 1];
            double weight = StrictMath.pow(0.5, back);
            squares += Double.isNaN(change) ? 0 : weight * change * change;
            weights += Double.isNaN(change) ? 0 : weight;
        }
        double past = weights == 0 ? UNLINKED_ERROR * UNLINKED_ERROR : squares / weights;
        double real = Math.max(0, past - 2 * rounding);
        double drift = gaps[0] - gaps[1];
        double carried = Double.isNaN(drift)
                ? 0
                : drift * real / (real + 4 * rounding) * 2 * (1 - StrictMath.pow(2 / 3.0, years));
        return new SourceGap(
                gaps[0] + carried, rounding + years * LEAST_ERROR * LEAST_ERROR + years * Math.sqrt(years) * real);
    }

    /**
     * Returns the gap of a series so coarse that its rounding hides a usual gap. Each year confines the gap to an
     * interval. The latest years whose intervals overlap are used, and the gap is 0 if they allow that.
     */
    private static SourceGap withinRounding(List<Common> common, int years) {
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        for (Common one : common) {
            double from = Math.max(low, one.printed().lowest() - one.own());
            double to = Math.min(high, one.printed().highest() - one.own());
            if (from > to) {
                break;
            }
            low = from;
            high = to;
        }
        double drift = UNLINKED_ERROR * UNLINKED_ERROR * Math.sqrt(years);
        return low <= UNLINKED_ERROR && high >= -UNLINKED_ERROR
                ? new SourceGap(Math.max(low, Math.min(high, 0)), drift)
                : new SourceGap((low + high) / 2, drift + (high - low) * (high - low) / 12);
    }

    private static Optional<Common> common(History history, TotalSeries totals, int year) {
        double own = history.isObserved(year) ? Indicators.tfr(history.rates().row(year)) : 0;
        return TotalOfYear.of(totals, year, Total.Kind.TFR)
                .filter(total -> own > 0)
                .map(total -> new Common(year, TotalOfYear.printed(totals, total), StrictMath.log(own)));
    }
}
