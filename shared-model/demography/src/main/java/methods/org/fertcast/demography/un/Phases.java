package org.fertcast.demography.un;

import java.util.Arrays;

/**
 * Where a series passes from high fertility (phase I) into decline (II), and from there into recovery (III).
 *
 * @param decline the index at which phase II, the decline, starts (τ)
 * @param early whether the decline began before the data, so that its starting level is unknown
 * @param recovery the index at which phase III, the recovery, starts (λ), or the last index if it has not started
 */
record Phases(int decline, boolean early, int recovery) {
    private static final double LEAST_RISE = 0.001;
    private static final double NEAR_MAXIMUM = 0.53;
    private static final double LEAST_START = 5;

    /**
     * A series that begins in or before this year is taken to include the start of its decline, provided that its peak
     * TFR is at least {@link #LEAST_HISTORICAL_START}.
     */
    private static final int BEFORE_ANY_DECLINE = 1855;

    private static final double LEAST_HISTORICAL_START = 3;
    private static final double RECOVERY_BELOW = 2;

    static Phases of(SteppedTfr series) {
        int start = lastHighPeak(series.values);
        boolean early =
                series.values[start] < (series.firstYear <= BEFORE_ANY_DECLINE ? LEAST_HISTORICAL_START : LEAST_START);
        int decline = early ? 0 : start;
        return new Phases(decline, early, recovery(series, decline));
    }

    /**
     * Returns the index at which the recovery starts: the middle of the first three successive five-year values, from
     * the index {@code from} on, that rise and are below 2. Returns the last index if there are none.
     */
    static int recovery(SteppedTfr series, int from) {
        int last = series.last();
        double earlier = Double.NaN;
        double middle = Double.NaN;
        int start = from;
        while (start <= last) {
            // Annual values are averaged in blocks that end in a year divisible by 5.
            int end = series.isAnnual() ? Math.min(last, start + Math.floorMod(-series.year(start), 5)) : start;
            double sum = 0;
            for (int t = start; t <= end; t++) {
                sum += series.values[t];
            }
            double value = sum / (end - start + 1);
            if (earlier < middle && middle < value && value < RECOVERY_BELOW) {
                if (!series.isAnnual()) {
                    return start - 1;
                }
                return last - (start - 3) < 5 ? last : start - 3;
            }
            earlier = middle;
            middle = value;
            start = end + 1;
        }
        return last;
    }

    /** Returns the phase at the series' last value: 1 for high fertility, 2 for the decline, or 3 for the recovery. */
    int current(SteppedTfr series) {
        if (recovery < series.last()) {
            return 3;
        }
        return !early && decline == series.last() ? 1 : 2;
    }

    private static int lastHighPeak(double[] tfr) {
        double high = Arrays.stream(tfr).max().orElseThrow() - NEAR_MAXIMUM;
        int last = tfr.length - 1;
        int peak = 0;
        for (int t = 0; t <= last; t++) {
            boolean reached = t == 0 || tfr[t] - tfr[t - 1] >= LEAST_RISE;
            boolean left = t < last && tfr[t + 1] - tfr[t] >= LEAST_RISE;
            if (reached && !left && tfr[t] > high) {
                peak = t;
            }
        }
        while (peak < last && Math.abs(tfr[peak + 1] - tfr[peak]) < LEAST_RISE) {
            peak++;
        }
        return peak;
    }
}
