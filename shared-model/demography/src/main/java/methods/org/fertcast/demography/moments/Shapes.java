package org.fertcast.demography.moments;

import java.util.stream.IntStream;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.model.QuadraticSpline;

/** The age patterns of Ediev's models, at single ages from the exact age {@code firstAge} on. */
final class Shapes {
    /** The age at which fertility starts in the quadratic spline, which Ediev fixes. */
    private static final double ONSET = 15;

    /** The slope of the logit of a normal distribution function at its centre. */
    private static final double LOGIT_SLOPE = 1.6;

    private Shapes() {}

    /**
     * Returns the family of age patterns made by shifting and stretching a standard schedule s (Ediev's equation 1):
     * f(x) = s(MAB_s + (x - MAB) / k) / k with k = SDAB / SDAB_s. MAB and SDAB are the mean and standard deviation of
     * the age at birth, and the suffix _s marks those of the standard. The paper prints MAB and MAB_s the other way
     * round. The standard is interpolated linearly between its ages, and falls to 0 within a year beyond them.
     */
    static ShapeFamily stretched(Schedule standard, double firstAge) {
        double[] source = standard.rates();
        Moments own = Moments.of(source, 0);
        return (mab, sdab, rates) -> {
            double scale = own.sdab() / sdab;
            for (int x = 0; x < rates.length; x++) {
                double position = own.mab() + (firstAge + x - mab) * scale;
                double below = Math.floor(position);
                double share = position - below;
                rates[x] = (1 - share) * at(source, below) + share * at(source, below + 1);
            }
        };
    }

    /**
     * Returns the family in which the logit of cumulated fertility is linear in that of a standard (Ediev's equations 3
     * to 5). The standard must have the same ages as the result.
     */
    static ShapeFamily brass(double[] standard, double firstAge) {
        Moments own = Moments.of(standard, firstAge);
        double[] logits = new double[standard.length];
        double after = 0;
        for (int x = standard.length - 1; x >= 0; x--) {
            logits[x] = after;
            after += standard[x];
        }
        double before = 0;
        for (int x = 0; x < standard.length; x++) {
            before += standard[x];
            logits[x] = Math.log(before / logits[x]);
        }
        return (mab, sdab, rates) -> {
            double slope = own.sdab() / sdab;
            double intercept = LOGIT_SLOPE * (own.mab() - mab) / sdab;
            double previous = 0;
            for (int x = 0; x < rates.length; x++) {
                double cumulated = 1 / (1 + Math.exp(-intercept - slope * logits[x]));
                rates[x] = Math.max(0, cumulated - previous);
                previous = cumulated;
            }
        };
    }

    /**
     * Returns the family of Schmertmann's quadratic splines. The age of the peak, and the age at which the rate has
     * fallen to half the peak, are set as linear functions of the wanted mean age and standard deviation. Those
     * functions need only be approximate, because the caller searches for the member that has the exact moments.
     */
    static ShapeFamily spline(double firstAge) {
        return (mab, sdab, rates) -> {
            double peak = Math.max(ONSET + 0.1, 26.3 + 1.67 * (mab - 28.4) - 3.3 * (sdab - 5.7));
            double fall = Math.max(0.1, 7.5 - 0.3 * (mab - 28.4) + 4.6 * (sdab - 5.7));
            QuadraticSpline curve = new QuadraticSpline(1, ONSET, peak, peak + fall);
            for (int x = 0; x < rates.length; x++) {
                rates[x] = curve.rate(firstAge + x);
            }
        };
    }

    /** Returns the family of gamma densities that start at age 0 (Ediev's equations 6 and 10 to 12). */
    static ShapeFamily gamma(double firstAge, int count) {
        double[] logs = IntStream.range(0, count)
                .mapToDouble(x -> Math.log(firstAge + x))
                .toArray();
        return (mab, sdab, rates) -> {
            double rate = mab / (sdab * sdab);
            double logMean = Math.log(mab);
            for (int x = 0; x < rates.length; x++) {
                rates[x] = Math.exp((mab * rate - 1) * (logs[x] - logMean) - rate * (firstAge + x - mab));
            }
        };
    }

    /**
     * Returns the family of rates that are constant within sqrt(3) standard deviations of the mean age, and 0 beyond
     * (Ediev's equation 13). An age that is partly inside gets that fraction of the rate.
     */
    static ShapeFamily rectangle(double firstAge) {
        return (mab, sdab, rates) -> {
            double reach = Math.sqrt(3) * sdab;
            for (int x = 0; x < rates.length; x++) {
                double age = firstAge + x;
                rates[x] = Math.max(0, Math.min(age + 0.5, mab + reach) - Math.max(age - 0.5, mab - reach));
            }
        };
    }

    private static double at(double[] values, double index) {
        return index >= 0 && index < values.length ? values[(int) index] : 0;
    }
}
