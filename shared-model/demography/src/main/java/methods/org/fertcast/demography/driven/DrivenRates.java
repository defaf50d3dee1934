package org.fertcast.demography.driven;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.YearlyRates;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.series.SeriesModel;

/**
 * A predictive distribution in which each year's rates are a curve over age ({@link DrivenCurve}) with a few jointly
 * normal parameters ({@link Drivers}), plus normal residuals ({@link Misfit}), floored at 0. The central forecast sets
 * the random errors of the parameters and of the residuals to 0. Paths come in antithetic pairs, and a longer horizon
 * continues the same paths.
 */
public final class DrivenRates implements PredictiveDistribution, YearlyRates {
    public static final String RATIOS = "driven-ratios";
    public static final String SPLINE = "driven-spline";
    public static final String SHIFT = "driven-shift";

    static final String CURVE = "curve";
    static final String DRIVERS = "drivers";
    static final String MISFIT = "misfit";

    private final String family;
    private final Frame frame;
    private final Parameters parameters;
    private final DrivenCurve curve;

    /** The forecast mean of each of the age curve's parameters, as {@code [parameter][horizon - 1]}. */
    private final double[][] means;

    /**
     * The response of each parameter of the age curve to a shock of one standard deviation in its time series, as
     * {@code [parameter][lag]}.
     */
    private final double[][] responses;

    private final double[][] mixing;
    private final double persistence;
    private final double[][] loadings;

    /**
     * What remains in each forecast year of the last observed year's residual (the observed rates less the fitted age
     * curve), as {@code [horizon - 1][age]}.
     */
    private final double[][] fadingMisfit;

    public DrivenRates(String family, Frame frame, Parameters parameters) {
        this.family = family;
        this.frame = frame;
        this.parameters = parameters;
        curve = switch (family) {
            case RATIOS -> new RatioCurve(parameters.part(CURVE), frame.ages());
            case SPLINE ->
                new SplineCurve(frame.definition().exactAge(frame.ages().first()));
            case SHIFT ->
                new ShiftedCurve(
                        parameters.part(CURVE),
                        frame.definition().exactAge(frame.ages().first()));
            default -> throw new IllegalArgumentException("Not a family of driven rates: " + family);
        };
        List<SeriesModel> models = Drivers.models(parameters.part(DRIVERS));
        means = models.stream().map(model -> model.means(frame.horizon())).toArray(double[][]::new);
        responses = models.stream()
                .map(model -> Vectors.scaled(Math.sqrt(model.shockVariance()), model.psi(frame.horizon())))
                .toArray(double[][]::new);
        mixing = Drivers.mixing(parameters.part(DRIVERS));
        loadings = parameters.part(MISFIT).matrix(Misfit.LOADINGS);
        persistence = parameters.part(MISFIT).number(Misfit.PERSISTENCE);
        double[] last = parameters.part(MISFIT).vector(Misfit.LAST);
        fadingMisfit = new double[frame.horizon()][];
        Arrays.setAll(fadingMisfit, h -> Vectors.scaled(persistence, h == 0 ? last : fadingMisfit[h - 1]));
    }

    /**
     * Packs the parts of a fitted model for storage: the age curve, the time-series models of its parameters, and the
     * model of its residuals.
     */
    static Parameters parameters(Parameters curve, Parameters drivers, Parameters misfit) {
        return Parameters.builder()
                .part(CURVE, curve)
                .part(DRIVERS, drivers)
                .part(MISFIT, misfit)
                .build();
    }

    @Override
    public Frame frame() {
        return frame;
    }

    @Override
    public String family() {
        return family;
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public double[][] central() {
        double[][] rates = frame.newArray();
        path(0, new double[means.length][frame.horizon()], frame.newArray(), rates);
        return rates;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        return sampler(random, frame.horizon());
    }

    @Override
    public Sampler sampler(UniformRandomProvider random, int years) {
        return new Pairs(random, years);
    }

    @Internal
    @Override
    public boolean hasYearlyRates() {
        return means.length + loadings.length <= YearlyPoints.MOST_VARIABLES;
    }

    @Internal
    @Override
    public void yearlyRates(int year, double[][] rates) {
        double[][] errors =
                YearlyPoints.errors(covariance(year), (point, schedule) -> rates(year, point, schedule), rates.length);
        double[][] drivers = Arrays.copyOf(errors, means.length);
        double[][] factors = Arrays.copyOfRange(errors, means.length, errors.length);
        for (int k = 0; k < drivers.length; k++) {
            raise(drivers[k], means[k][year]);
        }
        curve.atPoints(drivers, rates);
        double[] atAge = new double[loadings.length];
        for (int x = 0; x < rates.length; x++) {
            for (int f = 0; f < atAge.length; f++) {
                atAge[f] = loadings[f][x];
            }
            raise(rates[x], fadingMisfit[year][x]);
            Vectors.addScaled(rates[x], atAge, factors);
        }
        Floor.keepingTotals(rates);
    }

    /**
     * Computes one year's rates from a vector of errors. The errors of the age curve's parameters come first. The rest
     * are the multipliers of fixed age patterns, which add up to the residuals around the curve.
     */
    private void rates(int year, double[] errors, double[] rates) {
        double[] drivers = new double[means.length];
        for (int k = 0; k < drivers.length; k++) {
            drivers[k] = means[k][year] + errors[k];
        }
        curve.rates(drivers, rates);
        Vectors.addScaled(rates, 1, fadingMisfit[year]);
        Vectors.addScaled(rates, Arrays.copyOfRange(errors, drivers.length, errors.length), loadings);
        Floor.keepingTotal(rates);
    }

    private static void raise(double[] values, double amount) {
        for (int i = 0; i < values.length; i++) {
            values[i] += amount;
        }
    }

    /**
     * Returns the covariance matrix of the errors in the forecast year with this index. The errors of the age curve's
     * parameters come first. The rest are the multipliers of fixed age patterns, which add up to the residuals around
     * the curve.
     */
    private double[][] covariance(int year) {
        int count = means.length + loadings.length;
        double[][] covariance = new double[count][count];
        for (int k = 0; k < means.length; k++) {
            for (int j = 0; j <= k; j++) {
                double sum = Vectors.dot(Arrays.copyOf(responses[j], year + 1), responses[k]);
                covariance[k][j] = sum * Vectors.dot(mixing[j], mixing[k]);
                covariance[j][k] = covariance[k][j];
            }
        }
        double variance = 0;
        for (int lag = 0; lag <= year; lag++) {
            variance = 1 + persistence * persistence * variance;
        }
        for (int f = means.length; f < count; f++) {
            covariance[f][f] = variance;
        }
        return covariance;
    }

    /**
     * Writes one simulated path into {@code rates}. The errors of the age curve's parameters and the residuals around
     * the curve ({@code misfitErrors}) are multiplied by {@code sign}. It fills as many years as {@code misfitErrors}
     * has rows.
     */
    private void path(double sign, double[][] driverErrors, double[][] misfitErrors, double[][] rates) {
        double[] drivers = new double[means.length];
        for (int h = 0; h < misfitErrors.length; h++) {
            for (int k = 0; k < drivers.length; k++) {
                drivers[k] = means[k][h] + sign * driverErrors[k][h];
            }
            double[] year = rates[h];
            double[] fading = fadingMisfit[h];
            double[] errors = misfitErrors[h];
            curve.rates(drivers, year);
            for (int x = 0; x < year.length; x++) {
                year[x] += fading[x] + sign * errors[x];
            }
            Floor.keepingTotal(year);
        }
    }

    private final class Pairs implements Sampler {
        private final UniformRandomProvider seeds;
        private final double[][] shocks = new double[means.length][frame.horizon()];
        private final double[][] driverErrors = new double[means.length][frame.horizon()];
        private final double[][] misfitErrors;
        private boolean mirror;

        Pairs(UniformRandomProvider seeds, int years) {
            this.seeds = seeds;
            misfitErrors = Vectors.zeros(years, frame.ages().size());
        }

        @Override
        public void next(double[][] rates) {
            if (!mirror) {
                draw(ZigguratSampler.NormalizedGaussian.of(
                        new XoRoShiRo128PlusPlus(seeds.nextLong(), seeds.nextLong())));
            }
            path(mirror ? -1 : 1, driverErrors, misfitErrors, rates);
            mirror = !mirror;
        }

        private void draw(NormalizedGaussianSampler normal) {
            double[] factors = new double[means.length];
            double[] misfit = new double[loadings.length];
            for (int h = 0; h < misfitErrors.length; h++) {
                for (int k = 0; k < factors.length; k++) {
                    factors[k] = normal.sample();
                    shocks[k][h] = Vectors.dot(mixing[k], factors);
                    double error = 0;
                    for (int lag = 0; lag <= h; lag++) {
                        error += responses[k][lag] * shocks[k][h - lag];
                    }
                    driverErrors[k][h] = error;
                }
                for (int f = 0; f < misfit.length; f++) {
                    misfit[f] = persistence * misfit[f] + normal.sample();
                }
                Arrays.fill(misfitErrors[h], 0);
                Vectors.addScaled(misfitErrors[h], misfit, loadings);
            }
        }
    }
}
