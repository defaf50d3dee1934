package org.fertcast.demography.evidence;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;

/**
 * The log growth of each month's total on the same month of the year before, with births counted per day. A month's log
 * level is modelled as a random walk with drift, plus noise, plus a fixed seasonal effect that the comparison removes.
 * The variances of the steps and of the noise are estimated from the population's own past months.
 */
final class MonthlyGrowth {
    private static final int LEARNING_MONTHS = 180;

    /**
     * The prior variance of one month's step in the random walk that log monthly births follow. It suits a large
     * country.
     */
    private static final double PRIOR_STEP = 0.006 * 0.006;

    /** The prior variance of the noise in log monthly births around their random walk. It suits a large country. */
    private static final double PRIOR_NOISE = 0.012 * 0.012;

    /** The weight, in months of data, of the prior variances of log monthly births against the estimated ones. */
    private static final double PRIOR_MONTHS = 24;

    /** The variance of the yearly drift in the log level of a monthly series. */
    private static final double DRIFT = 0.012 * 0.012;

    /** An estimate of the log growth of a whole year's births or TFR on the year before, with its error variance. */
    record Measurement(double growth, double variance) {}

    private final TotalSeries totals;
    private final Total.Kind kind;
    private final double step;
    private final double noise;

    /**
     * Models the log of a monthly total as a random walk plus noise, and estimates the variances of the walk's steps
     * and of the noise from the months up to {@code last}.
     */
    MonthlyGrowth(TotalSeries totals, Total.Kind kind, YearMonth last) {
        this.totals = totals;
        this.kind = kind;
        double chance = kind == Total.Kind.TFR
                ? 0
                : 1
                        / Math.max(
                                1,
                                totals.through(last.plusMonths(1)).totals().stream()
                                        .filter(total -> total.kind() == kind && total.month() != Total.WHOLE_YEAR)
                                        .mapToDouble(Total::value)
                                        .average()
                                        .orElse(Double.POSITIVE_INFINITY));
        double[] past = IntStream.range(0, LEARNING_MONTHS)
                .mapToDouble(back -> at(last.minusMonths(back)))
                .toArray();
        // With step and noise as the variances of the random walk's steps and of the monthly noise, a change in
        // year-on-year growth over k months, k < 12, has the variance 2k x step + 4 x noise.
        double near = changeVariance(past, 1, 3, 4 * PRIOR_STEP + 4 * (PRIOR_NOISE + chance));
        double far = changeVariance(past, 7, 11, 18 * PRIOR_STEP + 4 * (PRIOR_NOISE + chance));
        step = Math.max(0.5 * PRIOR_STEP, 0.5 * PRIOR_STEP + 0.5 * (far - near) / 14);
        noise = Math.max(chance + 1e-6, (near - 4 * step) / 4);
    }

    /**
     * Returns a month's log growth on the same month of the year before; NaN unless both months are known for the same
     * territory. A month with no births counts as half a birth.
     */
    double at(YearMonth month) {
        Optional<Total> now = totals.find(month.getYear(), month.getMonthValue(), kind);
        Optional<Total> before = totals.find(month.getYear() - 1, month.getMonthValue(), kind);
        if (now.isEmpty()
                || before.isEmpty()
                || now.get().area() != before.get().area()) {
            return Double.NaN;
        }
        return StrictMath.log(perDay(now.get()) / perDay(before.get()));
    }

    /**
     * Returns the standard deviation of a month's year-on-year log growth in births or TFR around that of the months
     * just before.
     */
    double deviation() {
        return Math.sqrt(2.5 * noise + 4 * step);
    }

    /**
     * Estimates a year's log growth in births or TFR, the mean of its twelve months' year-on-year growths, from the
     * months that are known; empty if they add no information. The forecast already uses the previous year's growth,
     * which must not count twice. So the estimate's normal density given the known months of both years is divided by
     * its density given only the previous year's average growth.
     */
    Optional<Measurement> ofYear(int year) {
        YearMonth january = YearMonth.of(year, 1);
        int[] known = IntStream.range(-12, 12)
                .filter(m -> !Double.isNaN(at(january.plusMonths(m))))
                .toArray();
        int[] lastYear = Arrays.stream(known).filter(m -> m < 0).toArray();
        if (lastYear.length == known.length) {
            return Optional.empty();
        }
        int[] whole = IntStream.range(0, 12).toArray();
        double priorMean = 0;
        double priorVariance = covariance(whole, whole);
        if (lastYear.length > 0) {
            double slope = covariance(whole, lastYear) / covariance(lastYear, lastYear);
            priorMean = slope
                    * Arrays.stream(lastYear)
                            .mapToDouble(m -> at(january.plusMonths(m)))
                            .average()
                            .orElseThrow();
            priorVariance -= slope * covariance(whole, lastYear);
        }
        SimpleMatrix among = new SimpleMatrix(known.length, known.length);
        SimpleMatrix withYear = new SimpleMatrix(known.length, 1);
        SimpleMatrix values = new SimpleMatrix(known.length, 1);
        for (int i = 0; i < known.length; i++) {
            for (int j = 0; j < known.length; j++) {
                among.set(i, j, covariance(known[i] - known[j]));
            }
            withYear.set(i, covariance(whole, new int[] {known[i]}));
            values.set(i, at(january.plusMonths(known[i])));
        }
        SimpleMatrix weights = among.solve(withYear);
        double variance = Math.max(1e-10, covariance(whole, whole) - weights.dot(withYear));
        double precision = 1 / variance - 1 / priorVariance;
        return precision > 0
                ? Optional.of(new Measurement(
                        (weights.dot(values) / variance - priorMean / priorVariance) / precision, 1 / precision))
                : Optional.empty();
    }

    private double perDay(Total total) {
        return kind == Total.Kind.TFR
                ? Math.max(0.01, total.value())
                : Math.max(0.5, total.value()) / total.end().lengthOfMonth();
    }

    /**
     * Returns the covariance between two averages of year-on-year log growth in births or TFR, each over one set of
     * months.
     */
    private double covariance(int[] some, int[] others) {
        double sum = 0;
        for (int one : some) {
            for (int other : others) {
                sum += covariance(one - other);
            }
        }
        return sum / some.length / others.length;
    }

    private double covariance(int lag) {
        int distance = Math.abs(lag);
        return DRIFT + step * Math.max(0, 12 - distance) + noise * (distance == 0 ? 2 : distance == 12 ? -1 : 0);
    }

    /**
     * Estimates the variance of the difference in year-on-year log growth between months that are {@code firstLag} to
     * {@code lastLag} months apart, shrunk towards a prior. It uses the mean absolute difference, which an outlying
     * month disturbs less than the mean square.
     */
    private static double changeVariance(double[] past, int firstLag, int lastLag, double prior) {
        double sum = 0;
        double count = 0;
        for (int lag = firstLag; lag <= lastLag; lag++) {
            for (int back = 0; back + lag < past.length; back++) {
                double change = Math.abs(past[back] - past[back + lag]);
                sum += Double.isNaN(change) ? 0 : change;
                count += Double.isNaN(change) ? 0 : 1;
            }
        }
        double months = count / (lastLag - firstLag + 1);
        double learnt = count == 0 ? 0 : Math.PI / 2 * (sum / count) * (sum / count);
        return (months * learnt + PRIOR_MONTHS * prior) / (months + PRIOR_MONTHS);
    }
}
