package org.fertcast.demography.mixture;

import java.util.Arrays;

/**
 * The negative binomial likelihood of the births, less the terms without a parameter. The births of the youngest ages,
 * and those of the oldest, are pooled into one count with the mean and variance of their sum (Hilton et al. 2019,
 * paragraph 23). It keeps work space, so use it in one thread.
 */
final class Likelihood {
    /** A constant added to every expected number of births, so that a birth at an extreme age is not impossible. */
    private static final double LEAST_MEAN = 1e-6;

    private static final int LAST = CohortBirths.CELLS - 1;

    private final CohortBirths data;
    private final Layout layout;
    private final CohortCurve curve;
    private final double[] size = new double[CohortBirths.CELLS];
    private final double[] sizeTerm = new double[CohortBirths.CELLS];
    private final double[] sizeTermSlope = new double[CohortBirths.CELLS];
    private final double[] bySize = new double[CohortBirths.CELLS];
    private final double[] byRate = new double[CohortCurve.AGE_COUNT];

    /**
     * The derivative of one birth count's log likelihood with respect to its mean, from the last {@link #kernel} call.
     */
    private double kernelByMean;

    /**
     * The derivative of {@link #kernel}, the part of a birth count's log likelihood that involves the data, with
     * respect to the negative binomial's size parameter, as of its last call.
     */
    private double kernelBySize;

    /**
     * The running product of (births + the negative binomial's size parameter) over a cohort's age groups, so that one
     * logarithm serves them all. It does not overflow for up to 1e8 births in a group.
     */
    private double owed;

    Likelihood(Mixture mixture, CohortBirths data) {
        this.data = data;
        layout = new Layout(data.cohorts.size());
        curve = new CohortCurve(mixture);
    }

    /**
     * Returns the log likelihood of the observed births, given the parameters of every cohort's fertility curve and of
     * the births' overdispersion, and writes its derivatives into {@code gradient}.
     */
    double evaluate(double[] values, double[] gradient) {
        for (int cell = 0; cell <= LAST; cell++) {
            size[cell] = Dispersion.size(values, layout.dispersion(), cell);
            sizeTerm[cell] = sizeTerm(size[cell]);
            sizeTermSlope[cell] = sizeTermSlope(size[cell]);
            bySize[cell] = 0;
        }
        double sum = 0;
        for (int c = 0; c < layout.cohorts(); c++) {
            if (!CohortCurve.allows(values, ParameterWalk.PER_COHORT * c)) {
                return Double.NEGATIVE_INFINITY;
            }
            curve.set(values, ParameterWalk.PER_COHORT * c);
            Arrays.fill(byRate, 0);
            owed = 1;
            sum += pooled(c, 0) + singleAges(c) + pooled(c, LAST);
            sum -= Math.log(owed) / 2;
            curve.pullBack(byRate, gradient, ParameterWalk.PER_COHORT * c);
        }
        for (int k = 0; k < Dispersion.COEFFICIENTS; k++) {
            double derivative = 0;
            for (int cell = 0; cell <= LAST; cell++) {
                derivative += bySize[cell] * Dispersion.slope(size[cell]) * Dispersion.BASIS[k][cell];
            }
            gradient[layout.dispersion() + k] = derivative;
        }
        return sum;
    }

    /**
     * Returns the approximate Fisher information on the model's parameters, which follow random walks. The block for
     * the overdispersion of births treats the births as normal.
     */
    BandMatrix information(double[] values) {
        BandMatrix information = new BandMatrix(layout.walks());
        double[][] jacobian = new double[ParameterWalk.PER_COHORT][CohortCurve.AGE_COUNT];
        double[][] meanJacobian = new double[ParameterWalk.PER_COHORT][CohortBirths.CELLS];
        double[] onMean = new double[CohortBirths.CELLS];
        double[] onSpline = new double[CohortBirths.CELLS];
        Arrays.setAll(size, cell -> Dispersion.size(values, layout.dispersion(), cell));
        for (int c = 0; c < layout.cohorts(); c++) {
            curve.set(values, ParameterWalk.PER_COHORT * c);
            curve.differentiate(jacobian);
            for (int j = 0; j < ParameterWalk.PER_COHORT; j++) {
                expose(c, jacobian[j], meanJacobian[j]);
            }
            expose(c, curve.rates, onMean);
            for (int cell = 0; cell <= LAST; cell++) {
                double mean = LEAST_MEAN + onMean[cell];
                onMean[cell] = size[cell] / (mean * (mean + size[cell]));
                double logVarianceBySpline = mean / (mean + size[cell]) * Dispersion.slope(size[cell]) / size[cell];
                onSpline[cell] += logVarianceBySpline * logVarianceBySpline / 2;
            }
            information.addSquare(ParameterWalk.PER_COHORT * c, meanJacobian, onMean);
        }
        information.addSquare(layout.dispersion(), Dispersion.BASIS, onSpline);
        return information;
    }

    /**
     * Multiplies {@code byAge} by the cohort's exposure at each age, and writes the sums by age group into
     * {@code byCell}.
     */
    private void expose(int cohort, double[] byAge, double[] byCell) {
        Arrays.fill(byCell, 0);
        for (int x = 0; x < CohortCurve.AGE_COUNT; x++) {
            byCell[CohortBirths.cellOf(CohortCurve.FIRST_AGE + x)] += data.exposure[cohort][x] * byAge[x];
        }
    }

    private double singleAges(int cohort) {
        double[] births = data.births[cohort];
        double[] exposure = data.exposure[cohort];
        double sum = 0;
        for (int cell = 1; cell < LAST; cell++) {
            int x = CohortBirths.start(cell);
            if (exposure[x] > 0) {
                sum += sizeTerm[cell] + kernel(births[cell], LEAST_MEAN + exposure[x] * curve.rates[x], size[cell]);
                byRate[x] = kernelByMean * exposure[x];
                bySize[cell] += sizeTermSlope[cell] + kernelBySize;
            }
        }
        return sum;
    }

    /**
     * Returns the log likelihood of a cohort's births in a group of several ages, and records its derivatives. The size
     * parameter of its negative binomial is r (sum of E)^2 / (sum of E^2), where r is the size parameter for one age
     * and E is the expected births at each age.
     */
    private double pooled(int cohort, int cell) {
        if (Double.isNaN(data.births[cohort][cell])) {
            return 0;
        }
        double[] exposure = data.exposure[cohort];
        double total = 0;
        double squares = 0;
        for (int x = CohortBirths.start(cell); x < CohortBirths.start(cell + 1); x++) {
            double mean = exposure[x] > 0 ? LEAST_MEAN + exposure[x] * curve.rates[x] : 0;
            total += mean;
            squares += mean * mean;
        }
        double pooledSize = size[cell] * total * total / squares;
        double value = sizeTerm(pooledSize) + kernel(data.births[cohort][cell], total, pooledSize);
        double byLogSize = (sizeTermSlope(pooledSize) + kernelBySize) * pooledSize;
        bySize[cell] += byLogSize / size[cell];
        for (int x = CohortBirths.start(cell); x < CohortBirths.start(cell + 1); x++) {
            double mean = LEAST_MEAN + exposure[x] * curve.rates[x];
            byRate[x] = exposure[x] * (kernelByMean + 2 * byLogSize * (1 / total - mean / squares));
        }
        return value;
    }

    /**
     * Returns ln Gamma(y + r) + y ln E - (y + r) ln(E + r), the main part of the negative binomial log likelihood of y
     * births with mean E and size parameter r. For a large y + r it omits the term -ln(y + r) / 2, and multiplies
     * {@link #owed} by y + r instead, so that the caller takes one logarithm for many counts.
     */
    private double kernel(double births, double mean, double r) {
        double shifted = births + r;
        double ratio = shifted / (mean + r);
        kernelByMean = births / mean - ratio;
        if (shifted < LogGamma.LARGE) {
            double logSum = Math.log(mean + r);
            kernelBySize = LogGamma.derivative(shifted) - logSum - ratio;
            return LogGamma.value(shifted) + births * Math.log(mean) - shifted * logSum;
        }
        double logRatio = Math.log(ratio);
        double inverse = 1 / shifted;
        owed *= shifted;
        kernelBySize = logRatio + LogGamma.derivativeRemainder(inverse) - ratio;
        return shifted * (logRatio - 1) + LogGamma.remainder(inverse) + births * Math.log(mean);
    }

    private static double sizeTerm(double r) {
        return r * Math.log(r) - LogGamma.value(r);
    }

    private static double sizeTermSlope(double r) {
        return Math.log(r) + 1 - LogGamma.derivative(r);
    }
}
