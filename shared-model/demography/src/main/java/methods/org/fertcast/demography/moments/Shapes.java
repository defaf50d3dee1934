package org.fertcast.demography.moments;

import java.util.stream.IntStream;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.model.QuadraticSpline;

/** The age patterns of Ediev's models, at single ages from the exact age {@code firstAge} on. */
final class Shapes {
    /** Ediev fixes the spline's first age of fertility. */
    private static final double ONSET = 15;

    /** The slope of the logit of a normal distribution function at its centre. */
    private static final double LOGIT_SLOPE = 1.6;

    private Shapes() {}

    /**
     * Equation 1, f(x) = s(MAB_s + (x - MAB) / k) / k with k = SDAB / SDAB_s; the paper swaps the two means. The
     * standard s is linear between its ages, and falls to 0 within a year beyond them.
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

    /** Equations 3 to 5: the logit of cumulated fertility is linear in that of the standard, given at the same ages. */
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

    /** The map to P and H is only a guide for the search, linear around a usual schedule. */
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

    /** Equations 6 and 10 to 12: the gamma density from age 0. */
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

    /** Equation 13: level within sqrt(3) SDAB of the mean. An age at an edge gets its fraction. */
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
