package org.fertcast.demography.credible;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.RecentLevel;
import org.fertcast.demography.method.Methods;

/** Skips a forecast whose point values cannot be true, with a {@link SkippedException} that gives the reason. */
@Internal
public final class ImpossibleResults {
    static final int HI95 = Bands.COLUMNS.indexOf("hi95");

    /**
     * Below this number of births a year, random variation moves the TFR by over 3%, which is as much as a real yearly
     * change.
     */
    private static final double FEW_BIRTHS = 1000;

    private ImpossibleResults() {}

    /**
     * Refuses, by throwing a {@code SkippedException}, a forecast that has no number in some year, a rate above 1, or a
     * total fertility above any on record.
     */
    public static void refuseImpossiblePoint(Forecast forecast) {
        Bands tfr = forecast.bands(Measure.TFR).orElseThrow();
        double[][] point = forecast.central(Measure.ASFR);
        for (int h = 1; h <= point.length; h++) {
            double[] band = tfr.at(forecast.origin() + h);
            double highest = Arrays.stream(point[h - 1]).max().orElseThrow();
            if (Double.isNaN(band[0]) || Double.isNaN(band[HI95])) {
                throw skip(forecast, "gives no number for %d", forecast.origin() + h);
            }
            if (band[0] > RescaledRates.HIGHEST_TFR || highest > 1) {
                throw skip(
                        forecast,
                        "gives an impossible result for %d: a total fertility of %.1f, with a highest rate of %.2f",
                        forecast.origin() + h,
                        band[0],
                        highest);
            }
        }
    }

    /**
     * Refuses, by throwing a {@code SkippedException}, the forecast of a population with few births if its first TFR is
     * far from the level of recent years. That is no fault where the population's own totals tell of that year.
     */
    public static void refuseFalseStart(Forecast forecast) {
        if (KnownYears.of(forecast).last().isPresent()) {
            return;
        }
        double next = forecast.bands(Measure.TFR).orElseThrow().at(forecast.origin() + 1)[0];
        fewBirths(forecast).ifPresent(level -> {
            double allowed = level.mean() * Math.max(0.2, 1 / Math.sqrt(level.births()));
            if (next > Math.max(level.last(), level.mean()) + allowed
                    || next < Math.min(level.last(), level.mean()) - allowed) {
                throw skip(
                        forecast,
                        "starts from a total fertility of %.2f, where the last years had %.2f",
                        next,
                        level.mean());
            }
        });
    }

    /**
     * Returns the population's recent TFR and yearly births if those births are fewer than {@link #FEW_BIRTHS}, and
     * otherwise nothing.
     */
    static Optional<RecentLevel> fewBirths(Forecast forecast) {
        return RecentLevel.in(forecast.jumpOff()).filter(level -> level.births() < FEW_BIRTHS);
    }

    /** Returns whether the forecast's method separates random variation in counts of births from real change. */
    static boolean allowsForChance(Forecast forecast) {
        return Methods.get(forecast.provenance().method()).allowsForChance();
    }

    @FormatMethod
    static SkippedException skip(Forecast forecast, String format, Object... values) {
        String few = fewBirths(forecast)
                .map(level -> String.format(Locale.ROOT, " There are only about %.0f births a year.", level.births())
                        + (allowsForChance(forecast) ? "" : " The method ensemble allows for chance."))
                .orElse("");
        return new SkippedException(
                forecast.provenance().method() + " " + String.format(Locale.ROOT, format, values) + "." + few);
    }
}
