package org.fertcast.demography.driven;

import java.util.function.Function;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.series.Arima;
import org.fertcast.demography.series.Ets;
import org.fertcast.demography.series.SeriesFit;

/** The setting {@code series}, which chooses the time-series model that forecasts a curve's parameters. */
final class SeriesSetting {
    private static final String NAME = "series";

    private SeriesSetting() {}

    static Setting withDefault(String model) {
        return new Setting(NAME, model, "The model of each series: ets, arima, or arima1 (differenced at most once).");
    }

    static void check(Settings settings) {
        settings.choice(NAME, "ets", "arima", "arima1");
    }

    static Function<double[], SeriesFit> fitter(Settings settings) {
        return switch (settings.text(NAME)) {
            case "ets" -> Ets::fitAdditive;
            case "arima" -> Arima::fit;
            default -> series -> Arima.fit(series, 1);
        };
    }
}
