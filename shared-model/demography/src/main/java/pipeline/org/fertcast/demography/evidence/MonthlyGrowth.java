package org.fertcast.demography.evidence;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;

/**
 * Each month's log growth on the same month of the year before, per day. A month's log level is taken as a random walk
 * with a drift, plus noise, plus a fixed season, which the comparison removes. The sizes of step and noise are learnt
 * from the population's own past months.
 */
final class MonthlyGrowth {
    private static final int LEARNING_MONTHS = 180;

    /** Variances that hold for a large country, and their weight in months. */
    private static final double PRIOR_STEP = 0.006 * 0.006;

    private static final double PRIOR_NOISE = 0.012 * 0.012;
    private static final double PRIOR_MONTHS = 24;

    /** The variance of the yearly drift. */
    private static final double DRIFT = 0.012 * 0.012;

    /** A measurement of a whole year's log growth. */
    record Measurement(double growth, double variance) {}

    private final TotalSeries totals;
    private final Total.Kind kind;
    private final double step;
    private final double noise;

    /** Learns from the months up to {@code last}. */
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
        // The variance of a change in growth over k months, k < 12, is 2k steps and 4 noises.
        double near = changeVariance(past, 1, 3, 4 * PRIOR_STEP + 4 * (PRIOR_NOISE + chance));
        double far = changeVariance(past, 7, 11, 18 * PRIOR_STEP + 4 * (PRIOR_NOISE + chance));
        step = Math.max(0.5 * PRIOR_STEP, 0.5 * PRIOR_STEP + 0.5 * (far - near) / 14);
        noise = Math.max(chance + 1e-6, (near - 4 * step) / 4);
    }

    /** NaN unless both months are known, for one territory. Half a birth stands for none. */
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

    /** The standard deviation of one month's growth around that of the months just before. */
    double deviation() {
        return Math.sqrt(2.5 * noise + 4 * step);
    }

    /** The variance of a month's log level around its year's, beside the season. */
    double varianceWithinYear() {
        return noise + 2 * step;
    }

    /**
     * What the known months say of the year's mean growth, beyond what the last year's mean growth said, which the
     * forecast has seen: the ratio of the two conditional densities. Empty if they add nothing.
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

    /** Of the mean growth over two sets of months. */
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

    /** From the mean absolute change over the given lags, which an odd month disturbs less than squares would. */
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
