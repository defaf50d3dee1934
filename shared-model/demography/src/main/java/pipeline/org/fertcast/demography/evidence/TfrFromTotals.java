package org.fertcast.demography.evidence;

import java.math.BigDecimal;
import java.time.Year;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Indicators;

/**
 * Estimates the TFR of the years after the origin from a population's own totals, its reported births or TFRs without
 * ages. Each total is compared with an earlier total of the same source where there is one, so that a constant
 * difference in definition from the rates by age cancels.
 */
final class TfrFromTotals {
    /**
     * A published TFR differs from the one computed from rates by age, and the gap between their logs changes over
     * time. This is the smallest standard deviation that is assumed for the gap's yearly change.
     */
    private static final double LEAST_ERROR = 0.00012;

    /**
     * The standard deviation, in log TFR, of the error of a published series that has no year in common with the rates
     * by age, so that the two cannot be compared.
     */
    private static final double UNLINKED_ERROR = 0.004;

    /** The typical size of the seasonal effect on a month's log births. */
    private static final double SEASON = 0.045;

    private final History history;
    /** The schedule of the origin year, at all its ages. */
    private final Schedule start;

    private final TotalSeries totals;
    private final Generations generations;
    private final int origin;

    TfrFromTotals(History history, Schedule start, TotalSeries totals, Generations generations) {
        this.history = history;
        this.start = start;
        this.totals = totals;
        this.generations = generations;
        origin = history.rates().lastYear();
    }

    /**
     * Returns the best estimate of the TFR in year h after the origin from the reported births or TFRs without ages;
     * empty if they give none. {@code measured} tells which earlier years have such an estimate, and so can serve for
     * comparison.
     */
    Optional<TfrMeasurement> measure(int h, IntPredicate measured) {
        return totals.find(origin + h, Total.WHOLE_YEAR, Total.Kind.TFR)
                .filter(total -> total.value() > 0)
                .map(this::byTfr)
                .or(() -> byBirths(h, measured))
                .or(() -> TotalOfYear.of(totals, origin + h, Total.Kind.TFR).map(this::byTfr))
                .or(() -> bySameMonths(h, Total.Kind.BIRTHS))
                .or(() -> bySameMonths(h, Total.Kind.TFR))
                .or(() -> byDays(h, Total.Kind.BIRTHS))
                .or(() -> byDays(h, Total.Kind.TFR));
    }

    /**
     * Measures a year's TFR from a published figure. The recent gap between published TFRs and those computed from the
     * rates by age is extrapolated and removed, and the past changes in that gap give the error variance.
     */
    private TfrMeasurement byTfr(Total total) {
        int h = total.year() - origin;
        double[] gaps =
                IntStream.range(0, 12).mapToDouble(back -> gap(origin - back)).toArray();
        int last = IntStream.range(0, gaps.length - 1)
                .filter(back -> !Double.isNaN(gaps[back]))
                .findFirst()
                .orElse(-1);
        double rounding = roundingVariance(total);
        if (last < 0) {
            return new TfrMeasurement(
                    0, h, StrictMath.log(total.value() / start.tfr()), rounding + unlinkedVariance(h), true);
        }
        double squares = 0;
        double weights = 0;
        for (int back = last; back + 1 < gaps.length; back++) {
            double change = gaps[back] - gaps[back + 1];
            double weight = StrictMath.pow(0.5, back - last);
            squares += Double.isNaN(change) ? 0 : weight * change * change;
            weights += Double.isNaN(change) ? 0 : weight;
        }
        double past = weights == 0 ? UNLINKED_ERROR * UNLINKED_ERROR : squares / weights;
        double real = Math.max(0, past - 2 * rounding);
        double drift = gaps[last] - gaps[last + 1];
        int years = h + last;
        double carried = Double.isNaN(drift)
                ? 0
                : drift * real / (real + 4 * rounding) * 2 * (1 - StrictMath.pow(2 / 3.0, years));
        double growth = StrictMath.log(total.value() / tfr(origin)) - gaps[last] - carried;
        return new TfrMeasurement(
                0, h, growth, 2 * rounding + years * LEAST_ERROR * LEAST_ERROR + years * Math.sqrt(years) * real, true);
    }

    private Optional<TfrMeasurement> byBirths(int h, IntPredicate measured) {
        return TotalOfYear.of(totals, origin + h, Total.Kind.BIRTHS).flatMap(births -> {
            for (int from = h - 1; from >= 0; from--) {
                Optional<Total> earlier = TotalOfYear.of(totals, origin + from, Total.Kind.BIRTHS);
                if (earlier.isPresent() && (from == 0 || measured.test(from))) {
                    return earlier.get().area() == births.area()
                            ? Optional.of(ofBirths(
                                    from,
                                    h,
                                    StrictMath.log(
                                            births.value() / earlier.get().value()),
                                    0,
                                    true))
                            : Optional.empty();
                }
            }
            return againstOwnBirths(h, births.value(), births.area(), 0, true);
        });
    }

    private Optional<TfrMeasurement> bySameMonths(int h, Total.Kind kind) {
        int year = origin + h;
        if (TotalOfYear.months(totals, year, kind).isEmpty()) {
            return Optional.empty();
        }
        double leap = StrictMath.log(
                (double) Year.of(year).length() / Year.of(year - 1).length());
        return new MonthlyGrowth(totals, kind, YearMonth.of(year - 1, 12))
                .ofYear(year)
                .map(part -> kind == Total.Kind.TFR
                        ? new TfrMeasurement(h - 1, h, part.growth(), part.variance(), false)
                        : ofBirths(h - 1, h, part.growth() + leap, part.variance(), false));
    }

    /**
     * Estimates the TFR of year h after the origin from its known months scaled up to a full year, when no earlier
     * months exist to compare with. The unknown seasonal pattern enters the variance as one yearly wave of random
     * phase, plus noise.
     */
    private Optional<TfrMeasurement> byDays(int h, Total.Kind kind) {
        List<Total> months = TotalOfYear.months(totals, origin + h, kind);
        double sum = months.stream().mapToDouble(Total::value).sum();
        if (!(sum > 0)) {
            return Optional.empty();
        }
        double cosine = months.stream()
                .mapToDouble(month -> StrictMath.cos(Math.PI * month.month() / 6))
                .sum();
        double sine = months.stream()
                .mapToDouble(month -> StrictMath.sin(Math.PI * month.month() / 6))
                .sum();
        double unseen = 1 - months.size() / 12.0;
        double variance = SEASON
                * SEASON
                * (cosine * cosine + sine * sine + 0.3 * unseen * months.size())
                / months.size()
                / months.size();
        if (kind == Total.Kind.TFR) {
            double growth = StrictMath.log(sum / months.size() / start.tfr());
            return Optional.of(new TfrMeasurement(0, h, growth, variance + unlinkedVariance(h), false));
        }
        int days =
                months.stream().mapToInt(month -> month.end().lengthOfMonth()).sum();
        return againstOwnBirths(
                h, sum * Year.of(origin + h).length() / days, months.get(0).area(), variance + unseen / sum, false);
    }

    /**
     * Estimates the change in log TFR from the origin to year h by comparing that year's births with the origin's
     * births in the table by age; empty if that table has no births or the territory has changed since.
     */
    private Optional<TfrMeasurement> againstOwnBirths(int h, double births, int area, double variance, boolean whole) {
        double own = start.totalBirths();
        boolean moved = totals.totals().stream()
                .anyMatch(total -> total.year() >= origin && total.year() <= origin + h && total.area() != area);
        return own > 0 && !moved
                ? Optional.of(
                        ofBirths(0, h, StrictMath.log(births / own), variance + UNLINKED_ERROR * UNLINKED_ERROR, whole))
                : Optional.empty();
    }

    private TfrMeasurement ofBirths(int from, int to, double growth, double variance, boolean whole) {
        return new TfrMeasurement(
                from, to, growth - generations.growth(from, to), variance + generations.variance(from, to), whole);
    }

    /**
     * Returns the error variance of a published TFR whose series has no year in common with the rates by age, so that
     * the two cannot be compared. If only some ages are forecast, it allows for their share of the TFR moving by 3% a
     * year.
     */
    private double unlinkedVariance(int h) {
        double leftOut = Math.max(0, 1 - tfr(origin) / start.tfr());
        return UNLINKED_ERROR * UNLINKED_ERROR + leftOut * (0.03 * h) * (0.03 * h);
    }

    private double gap(int year) {
        double total =
                TotalOfYear.of(totals, year, Total.Kind.TFR).map(Total::value).orElse(Double.NaN);
        return history.isObserved(year) && tfr(year) > 0 ? StrictMath.log(total / tfr(year)) : Double.NaN;
    }

    private double tfr(int year) {
        return Indicators.tfr(history.rates().row(year));
    }

    /**
     * Returns the variance that rounding adds to the log of a published TFR, taking the error as uniform within the
     * last digit. The two years before show whether a trailing zero was dropped.
     */
    private double roundingVariance(Total total) {
        int decimals = IntStream.rangeClosed(0, 2)
                .mapToObj(back -> totals.find(total.year() - back, Total.WHOLE_YEAR, Total.Kind.TFR))
                .flatMap(Optional::stream)
                .mapToInt(one ->
                        BigDecimal.valueOf(one.value()).stripTrailingZeros().scale())
                .max()
                .orElse(0);
        double digit = StrictMath.pow(10, -Math.max(2, Math.min(6, decimals))) / total.value();
        return digit * digit / 12;
    }
}
