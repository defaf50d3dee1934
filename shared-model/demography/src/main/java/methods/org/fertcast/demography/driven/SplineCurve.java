package org.fertcast.demography.driven;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.model.QuadraticSpline;
import org.fertcast.demography.numeric.Vectors;

/**
 * Computes rates by age from the parameters of Schmertmann's quadratic spline. The parameters are first clamped to
 * values that are plausible for human fertility, a range that their forecasts leave only at long horizons.
 */
final class SplineCurve implements DrivenCurve {
    static final List<String> DRIVERS = List.of("logR", "alpha", "P", "logHalfDecline");

    private static final int KNOTS = 5;
    private static final double HIGHEST_RATE = 0.6;
    private static final double EARLIEST_PEAK = 15;
    private static final double LATEST_PEAK = 42;
    private static final double SHORTEST = 1;
    private static final double LONGEST_FALL = 25;

    private final double firstAge;

    /** Makes the curve for rates whose first element stands for the exact age {@code firstAge}. */
    SplineCurve(double firstAge) {
        this.firstAge = firstAge;
    }

    static double[] drivers(QuadraticSpline spline) {
        return new double[] {
            Math.log(spline.level()), spline.alpha(), spline.peak(), Math.log(spline.half() - spline.peak())
        };
    }

    @Override
    public void rates(double[] drivers, double[] rates) {
        QuadraticSpline spline = spline(drivers[0], drivers[1], drivers[2], drivers[3]);
        for (int x = 0; x < rates.length; x++) {
            rates[x] = spline.rate(firstAge + x);
        }
    }

    /**
     * Computes the rates for many sets of the spline's parameters. A rate is the peak rate times the sum over the knots
     * of the knot's coefficient x max(0, age - knot)^2. The age is capped at the one where the curve is back at 0.
     */
    @Override
    public void atPoints(double[][] drivers, double[][] rates) {
        int points = rates[0].length;
        double[][] knots = Vectors.zeros(KNOTS, points);
        double[][] weights = Vectors.zeros(KNOTS, points);
        double[] ends = new double[points];
        for (int point = 0; point < points; point++) {
            QuadraticSpline spline = spline(drivers[0][point], drivers[1][point], drivers[2][point], drivers[3][point]);

            for (int k = 0; k < KNOTS; k++) {
                knots[k][point] = spline.knot(k);
                weights[k][point] = spline.level() * spline.coefficient(k);
            }
            ends[point] = spline.beta();
        }
        double[] ages = new double[points];
        for (int x = 0; x < rates.length; x++) {
            Arrays.fill(rates[x], 0);
            holdAt(firstAge + x, ends, ages);
            for (int k = 0; k < KNOTS; k++) {
                addTerm(rates[x], weights[k], ages, knots[k]);
            }
        }
    }

    private static QuadraticSpline spline(double logLevel, double alpha, double freePeak, double logFall) {
        double peak = Math.max(EARLIEST_PEAK, Math.min(LATEST_PEAK, freePeak));
        return new QuadraticSpline(
                Math.min(HIGHEST_RATE, Math.exp(logLevel)),
                Math.max(0, Math.min(peak - SHORTEST, alpha)),
                peak,
                peak + Math.max(SHORTEST, Math.min(LONGEST_FALL, Math.exp(logFall))));
    }

    private static void holdAt(double age, double[] ends, double[] ages) {
        for (int i = 0; i < ages.length; i++) {
            ages[i] = 0.5 * (age + ends[i] - Math.abs(age - ends[i]));
        }
    }

    /** Adds weight x max(0, age - knot)^2 to each rate. It uses d (d + |d|) / 2 for max(0, d)^2, to avoid a branch. */
    private static void addTerm(double[] rates, double[] weights, double[] ages, double[] knots) {
        for (int i = 0; i < rates.length; i++) {
            double past = ages[i] - knots[i];
            rates[i] += 0.5 * weights[i] * past * (past + Math.abs(past));
        }
    }
}
