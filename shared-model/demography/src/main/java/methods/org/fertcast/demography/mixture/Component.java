package org.fertcast.demography.mixture;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The family of one of the two densities over age whose mixture is a cohort's fertility schedule. It is parameterised
 * by a location and a spread (Hilton et al. 2019, paragraph 20).
 */
public enum Component {
    /** A gamma density, whose location is its mode and whose spread is its standard deviation. */
    GAMMA("gamma") {
        @Override
        void evaluate(double mode, double sd, double[] density, double[] byLocation, double[] bySpread) {
            double root = Math.sqrt(mode * mode + 4 * sd * sd);
            double rate = (mode + root) / (2 * sd * sd);
            double shape = 1 + mode * rate;
            double rateByMode = rate / root;
            double rateBySd = 2 / (sd * root) - 2 * rate / sd;
            double shapeByMode = rate + mode * rateByMode;
            double shapeBySd = mode * rateBySd;
            double logRate = Math.log(rate);
            double logConstant = shape * logRate - LogGamma.value(shape);
            double meanLog = LogGamma.derivative(shape) - logRate;
            double mean = shape / rate;
            for (int x = 0; x < CohortCurve.AGE_COUNT; x++) {
                density[x] = Math.exp(logConstant + (shape - 1) * LOG_TIME[x] - rate * TIME[x]);
            }
            for (int x = 0; x < CohortCurve.AGE_COUNT; x++) {
                double byShape = density[x] * (LOG_TIME[x] - meanLog);
                double byRate = density[x] * (mean - TIME[x]);
                byLocation[x] = byShape * shapeByMode + byRate * rateByMode;
                bySpread[x] = byShape * shapeBySd + byRate * rateBySd;
            }
        }
    },

    /** A Weibull density, whose location is its median and whose spread is the upper quartile less the median. */
    WEIBULL("Weibull") {
        @Override
        void evaluate(double median, double distance, double[] density, double[] byLocation, double[] bySpread) {
            double logRatio = Math.log(1 + distance / median);
            double shape = LN2 / logRatio;
            double shapeByDistance = -shape / (logRatio * (median + distance));
            double shapeByMedian = -shapeByDistance * distance / median;
            double logMedian = Math.log(median);
            double inverseShape = 1 / shape;
            double shapePerMedian = shape / median;
            for (int x = 0; x < CohortCurve.AGE_COUNT; x++) {
                double logTime = LOG_TIME[x] - logMedian;
                double hazard = LN2 * Math.exp(shape * logTime);
                density[x] = shape * hazard / TIME[x] * Math.exp(-hazard);
                double byShape = density[x] * (inverseShape + (1 - hazard) * logTime);
                byLocation[x] = byShape * shapeByMedian - density[x] * (1 - hazard) * shapePerMedian;
                bySpread[x] = byShape * shapeByDistance;
            }
        }
    };

    private static final double LN2 = Math.log(2);

    /** For each single age, the distance in years from the start of the model's youngest age to that age's midpoint. */
    private static final double[] TIME =
            IntStream.range(0, CohortCurve.AGE_COUNT).mapToDouble(x -> x + 0.5).toArray();

    private static final double[] LOG_TIME = Arrays.stream(TIME).map(Math::log).toArray();

    private final String title;

    Component(String title) {
        this.title = title;
    }

    /**
     * Writes the density at each age, and its derivatives with respect to the location and the spread, into the arrays.
     * The location is measured from the model's first age.
     */
    abstract void evaluate(double location, double spread, double[] density, double[] byLocation, double[] bySpread);

    String title() {
        return title;
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
