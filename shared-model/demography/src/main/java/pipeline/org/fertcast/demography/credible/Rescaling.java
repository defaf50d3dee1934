package org.fertcast.demography.credible;

import java.util.Optional;
import java.util.function.Consumer;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.RecentLevel;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;

/**
 * Rescales a forecast's simulated paths if their median strays from the point forecast, and caps those with impossibly
 * high fertility.
 */
@Internal
public final class Rescaling {
    private Rescaling() {}

    /**
     * Returns the forecast with its simulated paths centred on the point forecast and capped at possible values, or the
     * forecast itself if they need no change. Throws {@link SkippedException} if rescaling does not mend them.
     */
    public static Forecast ifNeeded(Forecast forecast, Consumer<Notice> notices) {
        Optional<RecentLevel> fewBirths = ImpossibleResults.fewBirths(forecast);
        int apart = Centring.firstApart(forecast, fewBirths.isPresent());
        if (apart == 0 && firstAtLimit(forecast) == 0) {
            return forecast;
        }
        Centring.Outcome centred = Centring.rescaled(forecast, apart);
        Forecast rescaled = centred.forecast();
        int atLimit = firstAtLimit(rescaled);
        if (atLimit == 1) {
            throw ImpossibleResults.skip(rescaled, "cannot tell next year's total fertility from an impossible one");
        }
        if (atLimit > 0) {
            notices.accept(ForecastNotice.PATHS_CUT_OFF.with(
                    rescaled.origin() + atLimit, Math.round(RescaledRates.HIGHEST_TFR)));
        }
        if (apart == 0) {
            return rescaled;
        }
        if (centred.unmended() > 0) {
            int year = rescaled.origin() + centred.unmended();
            throw ImpossibleResults.skip(
                    rescaled,
                    "gives a point for %d, %.2f, that its own paths do not bear out",
                    year,
                    rescaled.bands(Measure.TFR).orElseThrow().at(year)[0]);
        }
        notices.accept(ForecastNotice.PATHS_RESCALED.with());
        fewBirths
                .filter(level -> !ImpossibleResults.allowsForChance(rescaled))
                .ifPresent(level -> notices.accept(ForecastNotice.CHANCE_TAKEN_FOR_CHANGE.with(
                        Math.round(level.births()), rescaled.provenance().method())));
        return rescaled;
    }

    /** Returns the first horizon at which the 95% band reaches the highest possible total fertility; 0 if there is none. */
    private static int firstAtLimit(Forecast forecast) {
        Bands tfr = forecast.bands(Measure.TFR).orElseThrow();
        return tfr.years().stream()
                .filter(year -> tfr.at(year)[ImpossibleResults.HI95] > 0.999 * RescaledRates.HIGHEST_TFR)
                .map(year -> year - forecast.origin())
                .findFirst()
                .orElse(0);
    }
}
