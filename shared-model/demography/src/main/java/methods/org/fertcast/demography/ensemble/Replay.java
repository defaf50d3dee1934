package org.fertcast.demography.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.numeric.Vectors;

/**
 * Repeats the ensemble's forecasts of one population at one horizon from each past year, using only what was known
 * then. The ensemble averages several forecasts, its members. A member's weight is its prior weight times (its past
 * mean absolute error in this population)^-p. After n outcomes, p = SHARPNESS x n / (n + horizon), since forecasts from
 * neighbouring years share most of their error.
 */
final class Replay {
    private static final double SHARPNESS = 3;

    /**
     * The ensemble weights the forecasts that it averages by their summed past absolute errors. Those sums are
     * multiplied by this factor before each new year's errors are added, so that old errors count less.
     */
    private static final double MEMORY = 0.9;

    /**
     * A tiny amount added to the summed past error of each forecast that the ensemble averages, so that rounding errors
     * do not decide their weights.
     */
    private static final double NEGLIGIBLE = 1e-9;

    private final PredictorSeries series;
    private final Regressions regressions;
    private final Horizon horizon;

    private final List<PastForecast> past = new ArrayList<>();
    private final double[] losses = new double[Member.ALL.size()];
    private double outcomes;

    /**
     * Repeats the forecast from each past year of the series, and keeps those whose target year is {@code firstOutcome}
     * or later.
     */
    Replay(PredictorSeries series, Regressions regressions, int firstOutcome) {
        this.series = series;
        this.regressions = regressions;
        horizon = regressions.horizon();
        List<OriginPredictors> starts = series.starts(horizon);
        List<double[][]> members = new ArrayList<>();
        for (int t = 0; t < starts.size() + horizon.years(); t++) {
            int made = t - horizon.years();
            if (made >= 0 && counts(starts.get(made))) {
                mark(
                        members.get(made),
                        series.outcome(starts.get(made), horizon).roots());
            }
            if (t < starts.size()) {
                OriginPredictors start = starts.get(t);
                members.add(counts(start) ? memberForecasts(start) : new double[0][]);
                if (counts(start) && start.state().year() + horizon.years() >= firstOutcome) {
                    past.add(new PastForecast(
                            series.point(start, horizon, average(start, members.get(t))),
                            series.outcome(start, horizon).roots()));
                }
            }
        }
    }

    /** The past forecasts whose outcome is known. */
    List<PastForecast> past() {
        return past;
    }

    /** Returns the ensemble's forecast from the last year of the series. */
    PointForecast point() {
        OriginPredictors start = series.last();
        return series.point(start, horizon, average(start, memberForecasts(start)));
    }

    /** Returns the weights of the forecasts that the ensemble averages, when it starts from the series' last year. */
    double[] weights() {
        return weights(series.last());
    }

    /** Returns whether both the origin and the target year were observed, and not interpolated. */
    private boolean counts(OriginPredictors start) {
        return start.state().observed() && series.outcome(start, horizon).observed();
    }

    private double[] weights(OriginPredictors start) {
        double power = SHARPNESS * outcomes / (outcomes + horizon.years());
        double[] weights = new double[losses.length];
        Arrays.setAll(weights, m -> Member.ALL.get(m).prior(start) * StrictMath.pow(losses[m] + NEGLIGIBLE, -power));
        return Vectors.scaled(1 / Arrays.stream(weights).sum(), weights);
    }

    private double[][] memberForecasts(OriginPredictors start) {
        double[][] forecasts = new double[losses.length][];
        Arrays.setAll(forecasts, m -> Member.ALL.get(m).forecast(start, regressions));
        return forecasts;
    }

    private double[] average(OriginPredictors start, double[][] forecasts) {
        double[] weights = weights(start);
        double[] roots = new double[start.state().ageCount()];
        for (int m = 0; m < weights.length; m++) {
            Vectors.addScaled(roots, weights[m], forecasts[m]);
        }
        return roots;
    }

    private void mark(double[][] forecasts, double[] outcome) {
        outcomes = MEMORY * outcomes + 1;
        for (int m = 0; m < losses.length; m++) {
            losses[m] *= MEMORY;
            for (int x = 0; x < outcome.length; x++) {
                losses[m] += Math.abs(outcome[x] * outcome[x] - forecasts[m][x] * forecasts[m][x]);
            }
        }
    }
}
