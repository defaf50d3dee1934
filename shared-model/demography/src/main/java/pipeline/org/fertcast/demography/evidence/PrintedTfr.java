package org.fertcast.demography.evidence;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;

/**
 * A published TFR with what is known of its rounding. The 1.5 of a series with three decimals was either rounded to one
 * decimal, or is 1.500 that lost its zeros in a spreadsheet. Both readings are kept, each with its probability.
 *
 * @param fewest the decimals that the value is known to have
 * @param usual the decimals of its series, which are at least as many
 * @param coarse the probability that it was rounded to the fewest decimals
 */
record PrintedTfr(double value, int fewest, int usual, double coarse) {
    /** The prior odds that a series turns to fewer decimals, as it does for a provisional figure. */
    private static final double FEWER_DECIMALS = 0.02;

    private static final int MOST_DECIMALS = 6;

    /** The number of earlier years that show how many decimals a series usually has. */
    private static final int YEARS_BACK = 6;

    /** The number of points at which each reading's interval is integrated. */
    private static final int POINTS = 200;

    /**
     * The mean and variance of the log of a TFR before it was rounded.
     *
     * @param coarse the probability that it was rounded to the fewest decimals
     */
    record Unrounded(double mean, double variance, double coarse) {}

    /** Judges the rounding of a year's TFR from its own digits and those of the years before. */
    static PrintedTfr of(TotalSeries totals, Total tfr) {
        List<Total> earlier = IntStream.rangeClosed(1, YEARS_BACK)
                .mapToObj(back -> totals.find(tfr.year() - back, Total.WHOLE_YEAR, Total.Kind.TFR))
                .flatMap(Optional::stream)
                .toList();
        int fewest = decimals(tfr);
        // A source that prints trailing zeros would have printed this value's too.
        boolean certain = tfr.decimals() > 0 || earlier.stream().anyMatch(total -> total.decimals() > 0);
        int usual = certain
                ? fewest
                : earlier.stream().mapToInt(PrintedTfr::decimals).reduce(fewest, Math::max);
        // Each lost zero has a chance of one in ten, in this year and in the equally short years just before it.
        long run = 1
                + earlier.stream().takeWhile(total -> decimals(total) <= fewest).count();
        double odds = FEWER_DECIMALS * StrictMath.pow(10, (double) (usual - fewest) * run);
        return new PrintedTfr(tfr.value(), fewest, usual, usual == fewest ? 1 : odds / (1 + odds));
    }

    /** Returns the mean of twelve monthly TFRs, which counts as having two decimals. */
    static PrintedTfr ofMonths(double mean) {
        return new PrintedTfr(mean, 2, 2, 1);
    }

    /** Returns the number of decimals that the value more likely was rounded to. */
    int likelyDecimals() {
        return coarse > 0.5 ? fewest : usual;
    }

    /** Returns the variance of the log of a TFR of this size that is rounded to so many decimals. */
    double variance(int decimals) {
        double digit = StrictMath.pow(10, -decimals) / value;
        return digit * digit / 12;
    }

    /** Returns the log of the lowest TFR that can have been printed as this one. */
    double lowest() {
        return logAt(fewest, 0);
    }

    double highest() {
        return logAt(fewest, 1);
    }

    /** Returns the distribution of the unrounded log TFR, given the log density that other knowledge gives it. */
    Unrounded given(DoubleUnaryOperator logDensity) {
        double centre = StrictMath.log(value);
        double[] logs = new double[2 * POINTS];
        double[] weights = new double[2 * POINTS];
        for (int i = 0; i < logs.length; i++) {
            logs[i] = logAt(i < POINTS ? fewest : usual, (i % POINTS + 0.5) / POINTS);
            weights[i] = StrictMath.log(i < POINTS ? coarse : 1 - coarse) + logDensity.applyAsDouble(logs[i]);
        }
        double largest = Arrays.stream(weights).max().orElseThrow();
        double sum = 0;
        double ofFewest = 0;
        double first = 0;
        double second = 0;
        for (int i = 0; i < logs.length; i++) {
            double weight = StrictMath.exp(weights[i] - largest);
            sum += weight;
            ofFewest += i < POINTS ? weight : 0;
            first += weight * (logs[i] - centre);
            second += weight * (logs[i] - centre) * (logs[i] - centre);
        }
        double shift = first / sum;
        return new Unrounded(centre + shift, Math.max(0, second / sum - shift * shift), ofFewest / sum);
    }

    /** Returns the log of the TFR that lies the given share of the way through a rounding interval. */
    private double logAt(int decimals, double share) {
        return StrictMath.log(value + (share - 0.5) * Math.min(value, StrictMath.pow(10, -decimals)));
    }

    /** Returns whether a TFR was printed with more decimals than its value needs. */
    static boolean endsInZero(Total tfr) {
        return needed(tfr.value()) < Math.min(MOST_DECIMALS, tfr.knownDecimals());
    }

    private static int decimals(Total tfr) {
        return Math.max(1, Math.min(MOST_DECIMALS, Math.max(needed(tfr.value()), tfr.decimals())));
    }

    /** Returns the decimals that a value needs. The 1.799999952 of a program that keeps single precision needs one. */
    private static int needed(double value) {
        return Math.max(
                0,
                BigDecimal.valueOf(value)
                        .setScale(MOST_DECIMALS, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .scale());
    }
}
