package org.fertcast.demography.ensemble;

import java.util.List;
import org.fertcast.demography.core.Parameters;

/**
 * The ensemble's model of the rates by age at one horizon. It holds the regressions that forecast the rates, the size
 * of past forecast errors and their correlation between ages, and the number of past forecasts that those errors come
 * from.
 */
record HorizonModel(Regressions regressions, ErrorSize errorSize, AgeCorrelation correlation, int past) {
    static HorizonModel learn(List<PredictorSeries> panel, Regressions regressions, int origin) {
        Horizon horizon = regressions.horizon();
        List<PastForecast> past = panel.stream()
                .flatMap(series -> new Replay(series, regressions, origin - PastForecast.WINDOW + 1).past().stream())
                .toList();
        ErrorSize errorSize = ErrorSize.learn(past, horizon, origin);
        return new HorizonModel(
                regressions, errorSize, AgeCorrelation.learn(past, errorSize, horizon, origin), past.size());
    }

    static HorizonModel read(Horizon horizon, Parameters stored) {
        return new HorizonModel(
                new Regressions(horizon, stored.part("regressions")),
                new ErrorSize(stored.vector("errorSize")),
                new AgeCorrelation(stored.number("level"), stored.number("tilt")),
                stored.integer("forecasts"));
    }

    Parameters parameters() {
        return Parameters.builder()
                .part("regressions", regressions.parameters())
                .put("errorSize", errorSize.coefficients())
                .put("level", correlation.level())
                .put("tilt", correlation.tilt())
                .put("forecasts", past)
                .build();
    }
}
