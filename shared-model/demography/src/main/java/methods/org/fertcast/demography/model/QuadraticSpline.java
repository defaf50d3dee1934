package org.fertcast.demography.model;

import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Schedule;

/**
 * Schmertmann's (2003) curve: R times a quadratic spline that rises from 0 at age alpha to 1 at the peak age P, has
 * fallen to 1/2 at age H and is back at 0 at age beta. All ages are exact ages.
 */
public final class QuadraticSpline {
    private static final double USUAL_END = 50;

    private final double level;
    private final double alpha;
    private final double peak;
    private final double half;
    private final double beta;
    private final double[] knots;
    private final double[] theta;

    /** Makes a curve whose ages must satisfy alpha &lt; P &lt; H. The level R is the rate at the peak, per woman. */
    public QuadraticSpline(double level, double alpha, double peak, double half) {
        if (!(level >= 0 && alpha < peak && peak < half && Double.isFinite(level + half - alpha))) {
            throw new BadInputException("A quadratic spline needs R >= 0 and alpha < P < H, not R = " + level
                    + ", alpha = " + alpha + ", P = " + peak + ", H = " + half + ".");
        }
        this.level = level;
        this.alpha = alpha;
        this.peak = peak;
        this.half = half;
        double rise = peak - alpha;
        double fall = half - peak;
        double weight = Math.min(0.75, 0.25 + 0.025 * rise);
        beta = Math.max(half + fall / 3, Math.min(half + 3 * fall, USUAL_END));
        knots = new double[] {alpha, alpha + weight * rise, peak, (peak + half) / 2, (half + beta) / 2};

        // The spline's coefficients solve Schmertmann's equation 6, by elimination. Just after the peak age P, the
        // curve's height at age x, relative to the peak, is 1 - bend * (x - P)^2.
        double span = beta - peak;
        double first = 1 / (weight * rise * rise);
        double second = -first / (1 - weight);
        double fourth = (span * (span + fall) / (4 * fall * fall) - 1) / (0.375 * span * (span - fall));
        double bend = 0.5 / (fall * fall) + fourth / 4;
        double fifth = (bend * span - fourth * (beta - knots[3])) / (beta - knots[4]);
        theta = new double[] {first, second, -bend - first - second, fourth, fifth};
    }

    /** Returns the curve that a fit of the model {@code quadratic-spline} describes. */
    public static QuadraticSpline of(ScheduleFit fit) {
        return new QuadraticSpline(fit.parameter("R"), fit.parameter("alpha"), fit.parameter("P"), fit.parameter("H"));
    }

    /**
     * Fits the spline to a schedule by least squares. Throws {@link org.fertcast.demography.core.SkippedException} if
     * there are too few rates.
     */
    public static ScheduleFit fit(Schedule schedule) {
        return new QuadraticSplineModel().fit(schedule);
    }

    public double level() {
        return level;
    }

    public double alpha() {
        return alpha;
    }

    public double peak() {
        return peak;
    }

    public double half() {
        return half;
    }

    public double beta() {
        return beta;
    }

    /** Returns Schmertmann's index of delay, D = P - 20, which is how many years after age 20 fertility peaks. */
    public double delay() {
        return peak - 20;
    }

    /**
     * Returns Schmertmann's index of stopping, S = (P + 50) / 2 - H. It is the number of years by which fertility
     * halves earlier than it would in a linear fall from the peak to 0 at age 50.
     */
    public double stopping() {
        return (peak + USUAL_END) / 2 - half;
    }

    public double[] knots() {
        return knots.clone();
    }

    public double[] coefficients() {
        return theta.clone();
    }

    @Internal
    public double knot(int k) {
        return knots[k];
    }

    @Internal
    public double coefficient(int k) {
        return theta[k];
    }

    /** The rate at an exact age. */
    public double rate(double age) {
        if (age <= alpha || age >= beta) {
            return 0;
        }
        double shape = 0;
        for (int k = 0; k < knots.length && age > knots[k]; k++) {
            shape += theta[k] * (age - knots[k]) * (age - knots[k]);
        }
        return shape > 0 ? level * shape : 0;
    }

    /** The rates at single ages. */
    public double[] rates(Range ages, AgeDefinition definition) {
        double[] rates = new double[ages.size()];
        for (int x = 0; x < rates.length; x++) {
            rates[x] = rate(definition.exactAge(ages.first() + x));
        }
        return rates;
    }

    /** The integral of the curve. The sum over single ages differs from it in about the fourth digit. */
    public double tfr() {
        double sum = 0;
        for (int k = 0; k < knots.length; k++) {
            sum += theta[k] * Math.pow(beta - knots[k], 3);
        }
        return level * sum / 3;
    }
}
