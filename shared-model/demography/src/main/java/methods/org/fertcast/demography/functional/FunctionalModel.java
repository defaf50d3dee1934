package org.fertcast.demography.functional;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.ErrorTerm;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.Transform;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.series.Arima;
import org.fertcast.demography.series.Ets;
import org.fertcast.demography.series.SeriesFit;
import org.fertcast.demography.series.SeriesModel;

/**
 * A principal component decomposition of yearly curves of rates by age, with a time-series model that forecasts each
 * component's scores.
 */
public final class FunctionalModel {
    private static final String SCORE = "score";

    private final Decomposition parts;
    private final List<SeriesFit> fits;

    /**
     * Fits exponential smoothing or ARIMA to the yearly scores of each principal component. ARIMA treats outlying years
     * as missing, except for the last year.
     */
    public FunctionalModel(Decomposition parts, boolean arima) {
        this.parts = parts;
        fits = Arrays.stream(parts.scores())
                .map(scores -> arima ? Arima.fit(withoutOutliers(parts, scores)) : Ets.fitAdditive(scores))
                .toList();
    }

    /**
     * Replaces the principal component scores of outlying years by NaN. The last year is kept, because the forecast
     * starts from it.
     */
    private static double[] withoutOutliers(Decomposition parts, double[] scores) {
        double[] kept = scores.clone();
        Arrays.setAll(kept, t -> t < scores.length - 1 && parts.isOutlier(t) ? Double.NaN : scores[t]);
        return kept;
    }

    /**
     * Returns the parameters that {@link #project} needs to make a forecast.
     *
     * @param start the last year's rates by age on the Box-Cox scale, from which the forecast starts
     */
    public Parameters.Builder parameters(double[] start) {
        return parameters(start, false);
    }

    /**
     * Returns the parameters that {@link #project} needs to make a forecast from {@code start}, the last year's rates
     * by age on the Box-Cox scale. The time-series model of a principal component's scores may extrapolate from a
     * smoothed score instead of the last one, so that the forecast jumps away from those rates.
     *
     * @param exactly whether to remove that jump, so that the forecast, continued a year backwards, passes through
     *     {@code start}
     */
    public Parameters.Builder parameters(double[] start, boolean exactly) {
        double[] level = start.clone();
        Parameters.Builder parameters = Parameters.builder().put("components", parts.components());
        for (int k = 0; k < fits.size(); k++) {
            double[] scores = parts.scores()[k];
            SeriesModel model = fits.get(k).model();
            double[] ahead = model.means(2);
            double last = exactly ? 2 * ahead[0] - ahead[1] : scores[scores.length - 1];
            Vectors.addScaled(level, -last, parts.components()[k]);
            parameters.part(SCORE + (k + 1), model.parameters()).put("model" + (k + 1), model.name());
        }
        return parameters.put("level", level);
    }

    /**
     * Starts to build the forecast distribution of the rates, with its mean on the Box-Cox scale and the forecast
     * errors of the principal components' scores, which are independent of each other.
     */
    public static GaussianRates.Builder project(Parameters parameters, Frame frame, Transform transform) {
        double[][] components = parameters.matrix("components");
        GaussianRates.Builder rates = GaussianRates.builder(frame, transform).level(parameters.vector("level"));
        double[][] loadings = new double[components.length][];
        double[][] psi = new double[components.length][];
        double[] adjustment = parameters.has("adjustment")
                ? parameters.vector("adjustment")
                : Vectors.filled(frame.ages().size(), 1);
        for (int k = 0; k < components.length; k++) {
            SeriesModel model = SeriesModel.of(parameters.part(SCORE + (k + 1)));
            rates.trend(model.means(frame.horizon()), components[k]);
            loadings[k] = new double[adjustment.length];
            Vectors.addProducts(
                    loadings[k], Vectors.scaled(Math.sqrt(model.shockVariance()), components[k]), adjustment);
            psi[k] = model.psi(frame.horizon());
        }
        return rates.add(ErrorTerm.shocksByFactor(loadings, psi));
    }

    /**
     * Returns the factor on each age's standard deviation that makes the model's one-year forecast variance equal to
     * the mean square of its one-year errors in the fitting years. That variance comes from the principal components'
     * scores, the residuals and the error in the estimated mean curve.
     */
    public double[] adjustment(double[][] residuals, double[] meanVariance) {
        double[] modelled = Vectors.meanSquares(residuals);
        Vectors.addScaled(modelled, 1, meanVariance);
        double[][] errors = Arrays.stream(residuals).map(double[]::clone).toArray(double[][]::new);
        for (int k = 0; k < fits.size(); k++) {
            double[] component = parts.components()[k];
            Vectors.addProducts(modelled, Vectors.scaled(fits.get(k).model().shockVariance(), component), component);
            double[] predicted = fits.get(k).fitted();
            for (int t = 0; t < errors.length; t++) {
                Vectors.addScaled(errors[t], parts.scores()[k][t] - predicted[t], component);
            }
        }
        double[] seen = Vectors.meanSquares(
                Arrays.stream(errors).filter(year -> !Double.isNaN(year[0])).toArray(double[][]::new));
        double[] factors = new double[modelled.length];
        Arrays.setAll(factors, x -> modelled[x] > 0 ? Math.sqrt(seen[x] / modelled[x]) : 1);
        return factors;
    }
}
