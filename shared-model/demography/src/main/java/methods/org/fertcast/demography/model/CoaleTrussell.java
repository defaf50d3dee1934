package org.fertcast.demography.model;

import org.apache.commons.math3.special.Gamma;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Schedule;

/**
 * Coale and Trussell's (1974) schedule, as in Schmertmann (2003), equations 9 to 11: the share ever married, times
 * natural fertility n, times exp(m v). Marriage follows Coale and McNeil's density, from about age a0 and at the pace
 * 1 / k; m is the degree of fertility control.
 */
public record CoaleTrussell(double a0, double k, double m) {
    private static final Range TABULATED = new Range(12, 49);
    private static final Range SUMMED = new Range(15, 49);
    private static final double[] NATURAL = {
        .175, .225, .275, .325, .375, .421, .460, .475, .477, .475, .470, .465, .460, .455, .449, .442, .435, .428,
        .420, .410, .400, .389, .375, .360, .343, .325, .305, .280, .247, .207, .167, .126, .087, .055, .035, .021,
        .011, .003
    };
    private static final double[] CONTROL = {
        0, 0, 0, 0, 0, 0, 0, 0, -.004, -.03, -.06, -.10, -.15, -.20, -.25, -.31, -.37, -.44, -.52, -.60, -.68, -.76,
        -.83, -.90, -.97, -1.04, -1.11, -1.18, -1.25, -1.32, -1.39, -1.46, -1.53, -1.59, -1.64, -1.67, -1.69, -1.70
    };

    /**
     * Fits the model to a schedule by least squares. Throws {@link org.fertcast.demography.core.SkippedException} if
     * there are too few rates.
     */
    public static ScheduleFit fit(Schedule schedule) {
        return new CoaleTrussellModel().fit(schedule);
    }

    /** The rates by age in completed years, such that those at ages 15 to 49 add up to the TFR. */
    public double[] rates(double tfr, Range ages) {
        double level = tfr / total();
        return ages.stream().mapToDouble(age -> level * shape(age + 0.5)).toArray();
    }

    /** Returns the sum of the unscaled rates over the ages 15 to 49. */
    double total() {
        return SUMMED.stream().mapToDouble(age -> shape(age + 0.5)).sum();
    }

    /**
     * Returns the unscaled rate at a whole or half exact age. The tabulated constants belong to half ages, so a whole
     * age takes the mean of the two neighbouring constants.
     */
    double shape(double age) {
        int below = (int) (age - 0.5);
        int above = (int) age;
        double natural = (at(NATURAL, below, 0) + at(NATURAL, above, 0)) / 2;
        if (natural == 0) {
            return 0;
        }
        double control = (at(CONTROL, below, 0) + at(CONTROL, above, CONTROL[CONTROL.length - 1])) / 2;
        return natural * Math.exp(m * control + Marriage.logShare((age - a0) / k - 6.06));
    }

    private static double at(double[] table, int age, double beyond) {
        return TABULATED.contains(age) ? table[age - TABULATED.first()] : beyond;
    }

    /**
     * Computes the log of the share of women ever married at the standardised age u, in Coale and McNeil's model. The
     * share is Q(0.174 / 0.2881, exp(-0.2881 u)), where Q is the regularised upper gamma function. A fit needs it
     * thousands of times, so it is interpolated in a table (cubic Hermite, error below 1e-7).
     */
    static final class Marriage {
        static final double PACE = 0.2881;
        static final double SHAPE = 0.174 / PACE;
        private static final double FIRST = -20;
        private static final double STEP = 0.05;
        private static final double[] VALUES = new double[2800];
        private static final double[] SLOPES = new double[VALUES.length];

        static {
            for (int i = 0; i < VALUES.length; i++) {
                double logZ = -PACE * (FIRST + i * STEP);
                double z = Math.exp(logZ);
                VALUES[i] = Math.log(Gamma.regularizedGammaQ(SHAPE, z));
                SLOPES[i] = STEP * PACE * Math.exp(SHAPE * logZ - z - Gamma.logGamma(SHAPE) - VALUES[i]);
            }
        }

        private Marriage() {}

        static double logShare(double u) {
            double position = (u - FIRST) / STEP;
            if (!(position >= 0 && position < VALUES.length - 1)) {
                return position < 0 ? Double.NEGATIVE_INFINITY : 0;
            }
            int i = (int) position;
            double t = position - i;
            double rise = VALUES[i + 1] - VALUES[i];
            double cubic = SLOPES[i] + SLOPES[i + 1] - 2 * rise;
            return VALUES[i] + t * (SLOPES[i] + t * (rise - SLOPES[i] - cubic + t * cubic));
        }
    }
}
