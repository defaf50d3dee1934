package org.fertcast.demography.ensemble;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A population's noise-filtered rates by year, with the regression predictors for a forecast from each year.
 *
 * @param totals for each year the TFR that was forecast at each horizon; empty where there is no such forecast
 */
record PredictorSeries(FilteredSeries filtered, List<OriginPredictors> origins, List<double[]> totals) {
    static PredictorSeries of(
            FilteredSeries filtered, PoolAverages averages, @Nullable TfrHistory tfr, TfrRegression regression) {
        List<double[]> totals = new ArrayList<>();
        for (FilteredYear state : filtered.states()) {
            TfrYear now = tfr == null ? null : tfr.in(state.year());
            totals.add(now == null ? new double[0] : forecasts(regression.origin(now), regression));
        }
        return new PredictorSeries(filtered, OriginPredictors.along(filtered, averages, state -> true), totals);
    }

    OriginPredictors last() {
        return origins.get(origins.size() - 1);
    }

    /** Returns the origins that have enough data behind them and whose target year at the horizon is in the series. */
    List<OriginPredictors> starts(Horizon horizon) {
        int end = origins.size() - horizon.years();
        return end < FilteredYear.SETTLED ? List.of() : origins.subList(FilteredYear.SETTLED - 1, end);
    }

    /**
     * Returns the observed and noise-filtered rates in the target year of a forecast from {@code start} at the given
     * horizon. {@code start} must be one of the origins that {@link #starts} returns.
     */
    FilteredYear outcome(OriginPredictors start, Horizon horizon) {
        return filtered.in(start.state().year() + horizon.years());
    }

    /** Wraps square-root rates as a point forecast, scaled to the TFR forecast from the same year if there is one. */
    PointForecast point(OriginPredictors start, Horizon horizon, double[] roots) {
        PointForecast point = new PointForecast(start.state(), filtered.ages(), horizon, roots);
        double[] tfr = totals.get(start.state().year() - filtered.firstYear());
        return tfr.length == 0 ? point : point.withTotal(tfr[horizon.index()]);
    }

    private static double[] forecasts(TfrOrigin origin, TfrRegression regression) {
        return Horizon.ALL.stream()
                .mapToDouble(horizon -> StrictMath.exp(regression.forecast(origin, horizon)))
                .toArray();
    }
}
