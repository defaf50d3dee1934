package org.fertcast.demography.ensemble;

import java.util.List;

/** A population's filtered series with the predictors of each of its years. */
record PredictorSeries(FilteredSeries filtered, List<OriginPredictors> origins) {
    static PredictorSeries of(FilteredSeries filtered, PoolAverages averages) {
        return new PredictorSeries(filtered, OriginPredictors.along(filtered, averages));
    }

    OriginPredictors last() {
        return origins.get(origins.size() - 1);
    }

    /** The settled origins whose future at the horizon has been observed. */
    List<OriginPredictors> starts(Horizon horizon) {
        int end = origins.size() - horizon.years();
        return end < FilteredYear.SETTLED ? List.of() : origins.subList(FilteredYear.SETTLED - 1, end);
    }

    /** The roots observed at the horizon from one of the {@link #starts}. */
    double[] outcome(OriginPredictors start, Horizon horizon) {
        return filtered.in(start.state().year() + horizon.years()).roots();
    }
}
