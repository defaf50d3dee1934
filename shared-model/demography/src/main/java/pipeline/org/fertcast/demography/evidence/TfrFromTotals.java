package org.fertcast.demography.evidence;

import static org.fertcast.demography.evidence.SourceGap.UNLINKED_ERROR;

import java.time.Year;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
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
    /** The typical size of the seasonal effect on a month's log births. */
    private static final double SEASON = 0.045;

    private final History history;
    /** The schedule of the origin year, at all its ages. */
    private final Schedule start;

    private final TotalSeries totals;
    private final Generations generations;
    private final int origin;

    /** The variance that each year adds to a published TFR whose source disagrees with the rates. */
    private final double revisions;

    /** The measurements from the origin to each year that a later one starts from, kept so that none is redone. */
    private final Map<Integer, Optional<TfrMeasurement>> sinceOrigin = new HashMap<>();

    TfrFromTotals(History history, Schedule start, TotalSeries totals, Generations generations, double revisions) {
        this.revisions = revisions;
        this.history = history;
        this.start = start;
        this.totals = PaddedTfrs.stripped(totals);
        this.generations = generations;
        origin = history.rates().lastYear();
    }

    /**
     * Returns the best estimate of the TFR in year h after the origin from the reported births or TFRs without ages;
     * empty if they give none. {@code measured} tells which earlier years have such an estimate, and so can serve for
     * comparison.
     */
    Optional<TfrMeasurement> measure(int h, IntPredicate measured) {
        return published(h, measured).map(PublishedTfr::measurement).or(() -> withoutPublished(h, measured));
    }

    /** Returns the TFR that was published for the whole of year h after the origin, with the year's other totals. */
    Optional<PublishedTfr> published(int h, IntPredicate measured) {
        return totals.find(origin + h, Total.WHOLE_YEAR, Total.Kind.TFR)
                .filter(total -> total.value() > 0)
                .map(total -> new PublishedTfr(
                        h,
                        PrintedTfr.of(totals, total),
                        unchanged(h),
                        withoutPublished(h, measured)
                                .flatMap(other -> fromOrigin(other, measured))
                                .orElse(null)));
    }

    /** Measures year h after the origin by its births or months, whether or not it has a published TFR. */
    Optional<TfrMeasurement> withoutPublished(int h, IntPredicate measured) {
        return byBirths(h, measured)
                .or(() -> byTwelveTfrs(h))
                .or(() -> bySameMonths(h, Total.Kind.BIRTHS))
                .or(() -> bySameMonths(h, Total.Kind.TFR))
                .or(() -> byDays(h, Total.Kind.BIRTHS))
                .or(() -> byDays(h, Total.Kind.TFR));
    }

    /** Measures the change from the origin to year h by whole years' births alone. */
    Optional<TfrMeasurement> sinceOriginByBirths(int h) {
        return byBirths(h, earlier -> true)
                .flatMap(step -> step.from() == 0
                        ? Optional.of(step)
                        : sinceOriginByBirths(step.from()).map(before -> joined(before, step)));
    }

    /** Extends a measurement back to the origin; empty if the year that it starts from is not measured. */
    private Optional<TfrMeasurement> fromOrigin(TfrMeasurement step, IntPredicate measured) {
        if (step.from() == 0) {
            return Optional.of(step);
        }
        if (!measured.test(step.from())) {
            return Optional.empty();
        }
        Optional<TfrMeasurement> before = sinceOrigin.get(step.from());
        if (before == null) {
            before = measure(step.from(), measured).flatMap(earlier -> fromOrigin(earlier, measured));
            sinceOrigin.put(step.from(), before);
        }
        return before.map(earlier -> joined(earlier, step));
    }

    /** Adds a step to a measurement from the origin. An error in the women's trend runs through both. */
    private TfrMeasurement joined(TfrMeasurement earlier, TfrMeasurement step) {
        double shared = Math.min(
                generations.trendVariance(0, step.to()) - generations.trendVariance(0, step.from()) - step.women(),
                2 * Math.sqrt(earlier.variance() * step.women()));
        double variance = earlier.variance() + step.variance() + shared;
        return new TfrMeasurement(0, step.to(), earlier.growth() + step.growth(), variance, step.whole());
    }

    /** Returns the log TFR that the source would publish for year h if fertility stayed as at the origin. */
    private SourceGap unchanged(int h) {
        return SourceGap.of(history, totals, h)
                .map(gap -> new SourceGap(StrictMath.log(tfr(origin)) + gap.mean(), gap.variance() + h * revisions))
                .orElseGet(() -> new SourceGap(StrictMath.log(start.tfr()), unlinkedVariance(h)));
    }

    private Optional<TfrMeasurement> byTwelveTfrs(int h) {
        return TotalOfYear.ofMonths(totals, origin + h, Total.Kind.TFR)
                .map(mean -> new PublishedTfr(h, PrintedTfr.ofMonths(mean.value()), unchanged(h), null).measurement());
    }

    /**
     * Compares a year's births with the latest earlier births of the same source. Births that were summed from the
     * table by age are of one source with that table's births at the origin.
     */
    private Optional<TfrMeasurement> byBirths(int h, IntPredicate measured) {
        return TotalOfYear.of(totals, origin + h, Total.Kind.BIRTHS).flatMap(births -> {
            for (int from = h - 1; from >= 0; from--) {
                Optional<Total> earlier = TotalOfYear.of(totals, origin + from, Total.Kind.BIRTHS)
                        .filter(total -> total.summed() == births.summed());
                if (earlier.isPresent() && (from == 0 || measured.test(from))) {
                    double growth =
                            StrictMath.log(births.value() / earlier.get().value());
                    return earlier.get().area() == births.area()
                            ? Optional.of(ofBirths(from, h, growth, 0, true))
                            : Optional.empty();
                }
            }
            return births.summed() && start.totalBirths() > 0
                    ? Optional.of(ofBirths(0, h, StrictMath.log(births.value() / start.totalBirths()), 0, true))
                    : againstOwnBirths(h, births.value(), births.area(), 0, true);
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
                .anyMatch(total -> !total.summed()
                        && total.year() >= origin
                        && total.year() <= origin + h
                        && total.area() != area);
        return own > 0 && !moved
                ? Optional.of(
                        ofBirths(0, h, StrictMath.log(births / own), variance + UNLINKED_ERROR * UNLINKED_ERROR, whole))
                : Optional.empty();
    }

    private TfrMeasurement ofBirths(int from, int to, double growth, double variance, boolean whole) {
        return new TfrMeasurement(
                from,
                to,
                growth - generations.growth(from, to),
                variance + generations.variance(from, to),
                whole,
                generations.trendVariance(from, to));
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

    private double tfr(int year) {
        return Indicators.tfr(history.rates().row(year));
    }
}
