package org.fertcast.demography.evidence;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.jspecify.annotations.Nullable;

/**
 * What a year's published TFR says about the change in log TFR since the origin, together with the same year's births
 * or months. The published figure confines the TFR to its rounding interval, and the other totals place it there.
 */
final class PublishedTfr {
    /**
     * The other totals contradict a published TFR if they miss its rounding interval by more than this, in log TFR, and
     * also by more than {@link #DEVIATIONS} standard deviations.
     */
    private static final double CONTRADICTION = 0.02;

    private static final double DEVIATIONS = 4;

    /** Rounding is treated as a normal error while its variance is below this share of the forecast's. */
    private static final double SLIGHT = 0.02;

    /** The probability above which a short TFR counts as rounded, and not as one that lost its zeros. */
    private static final double SURELY_ROUNDED = 0.9;

    /** The degrees of freedom of the forecast's error, whose heavy tails keep it from deciding too much. */
    private static final double FREEDOM = 4;

    private final int h;
    private final PrintedTfr printed;

    /** The log TFR that the source would give if the TFR had not changed since the origin, with its variance. */
    private final SourceGap unchanged;

    /** What the year's other totals measure, from the origin; null if there are none. */
    private final @Nullable TfrMeasurement other;

    PublishedTfr(int h, PrintedTfr printed, SourceGap unchanged, @Nullable TfrMeasurement other) {
        this.h = h;
        this.printed = printed;
        this.unchanged = unchanged;
        this.other = other;
    }

    /** Returns whether the other totals lie within the rounding and are more precise, so that the TFR adds nothing. */
    boolean isReplaced() {
        return other != null
                && miss(other) == 0
                && other.variance() < printed.variance(printed.fewest())
                && unrounded(log -> 0).coarse() > SURELY_ROUNDED;
    }

    /** Returns the measurement that the published TFR and the other totals make together. */
    TfrMeasurement measurement() {
        if (other != null && isReplaced()) {
            return new TfrMeasurement(0, h, other.growth(), other.variance(), true);
        }
        TfrMeasurement located = located(log -> 0);
        if (other == null || isContradicted(other) || other.variance() >= alone()) {
            return located;
        }
        return weighed(other.growth(), other.variance(), located);
    }

    /**
     * Returns the mean and variance of the change, given also the forecast's. It is empty if the rounding is so slight
     * that a normal error describes it. Otherwise a normal error would let the forecast pull the TFR out of its
     * interval.
     */
    Optional<TfrMeasurement> givenForecast(double expected, double variance) {
        if (located(log -> 0).variance() - unchanged.variance() < SLIGHT * variance
                || isReplaced()
                || (other != null && !isContradicted(other) && other.variance() < alone())) {
            return Optional.empty();
        }
        double scale = FREEDOM * (variance + unchanged.variance());
        return Optional.of(weighed(expected, variance, located(log -> {
            double distance = log - unchanged.mean() - expected;
            return -(FREEDOM + 1) / 2 * StrictMath.log1p(distance * distance / scale);
        })));
    }

    /** Returns a warning if the other totals contradict the TFR, or else a note if it counts as roughly rounded. */
    Optional<Notice> notice(int year) {
        String value = Notices.fixed(printed.value(), printed.fewest());
        if (other != null && isContradicted(other)) {
            String implied = Notices.fixed(StrictMath.exp(unchanged.mean() + other.growth()), 3);
            return Optional.of(ForecastNotice.TFR_CONTRADICTED.with(year, value, implied));
        }
        if (printed.fewest() > 1) {
            return isReplaced() ? Optional.of(ForecastNotice.TFR_REPLACED.with(year, value)) : Optional.empty();
        }
        ForecastNotice kind = isReplaced()
                ? ForecastNotice.TFR_REPLACED
                : other == null ? ForecastNotice.TFR_ROUNDED : ForecastNotice.TFR_ROUNDED_AND_WEIGHED;
        return Optional.of(kind.with(year, value));
    }

    /**
     * Returns the published TFR as placed within its rounding by the other totals, unless they contradict it, and by a
     * further log density. Its variance is that of the rounding and of the source's gap.
     */
    private TfrMeasurement located(DoubleUnaryOperator logDensity) {
        PrintedTfr.Unrounded unrounded = unrounded(logDensity);
        return new TfrMeasurement(
                0, h, unrounded.mean() - unchanged.mean(), unrounded.variance() + unchanged.variance(), true);
    }

    private PrintedTfr.Unrounded unrounded(DoubleUnaryOperator logDensity) {
        if (other == null || isContradicted(other)) {
            return printed.given(logDensity);
        }
        double mean = unchanged.mean() + other.growth();
        double variance = other.variance() + unchanged.variance();
        return printed.given(log -> logDensity.applyAsDouble(log) - (log - mean) * (log - mean) / (2 * variance));
    }

    /**
     * Weighs an estimate against the source's gap. The estimate has already placed the published TFR within its
     * rounding, which gave {@code located}.
     */
    private TfrMeasurement weighed(double mean, double variance, TfrMeasurement located) {
        double gain = variance / (variance + unchanged.variance());
        double rounding = located.variance() - unchanged.variance();
        return new TfrMeasurement(
                0, h, mean + gain * (located.growth() - mean), gain * (unchanged.variance() + gain * rounding), true);
    }

    /** Returns the error variance of the published TFR by itself. */
    private double alone() {
        return printed.variance(printed.likelyDecimals()) + unchanged.variance();
    }

    /** Returns the distance, in log TFR, from a measurement to the nearest value that rounds to the published one. */
    private double miss(TfrMeasurement measurement) {
        double log = unchanged.mean() + measurement.growth();
        return Math.max(0, Math.max(printed.lowest() - log, log - printed.highest()));
    }

    private boolean isContradicted(TfrMeasurement measurement) {
        return miss(measurement)
                > Math.max(CONTRADICTION, DEVIATIONS * Math.sqrt(measurement.variance() + unchanged.variance()));
    }
}
