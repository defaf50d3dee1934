package org.fertcast.demography.credible;

import java.util.Locale;
import java.util.Optional;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.RecentLevel;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;

/** Warns of a forecast that is possible but unlike anything that real populations have done. It changes no number. */
@Internal
public final class DoubtfulResults {
    private static final int LO95 = Bands.COLUMNS.indexOf("lo95");
    private static final int LO80 = Bands.COLUMNS.indexOf("lo80");
    private static final int HI80 = Bands.COLUMNS.indexOf("hi80");

    /** No country has had a total fertility below this. */
    private static final double LOWEST_TFR = 0.5;

    /** The TFR's bands are checked this many years after the last year that is known, in full or in part. */
    private static final int SHORT = 10;

    /** They are also checked this many years after the origin, which every forecast reaches. */
    private static final int LONG = 30;

    /**
     * After {@link #SHORT} and {@link #LONG} years, the least credible half-width of the 80% band, as a share of the
     * TFR. It is about a third of the half-width that holds 80% of the real changes in HFD.
     */
    private static final double[] NARROWEST = {0.05, 0.09};

    /**
     * A 95% band of births is too wide to use if its upper limit is this many times its lower one. A nation's is about
     * two to three times after 30 years.
     */
    private static final double WIDEST_BIRTHS = 6;

    private DoubtfulResults() {}

    /**
     * Returns a warning for the first of the next {@code years} whose band of births is too wide to use. What chance
     * adds to a small count, two standard deviations on each side, is not held against it.
     */
    public static Optional<Notice> wideBirths(Forecast forecast, int years) {
        return forecast.bands(Measure.BIRTHS)
                .flatMap(births -> births.years().stream()
                        .limit(years)
                        .filter(year -> {
                            double low = Math.sqrt(births.at(year)[LO95]) + 1;
                            double high = Math.sqrt(births.at(year)[ImpossibleResults.HI95]) - 1;
                            return high > Math.sqrt(WIDEST_BIRTHS) * low;
                        })
                        .mapToObj(year -> ForecastNotice.PART_BAND_TOO_WIDE.with(
                                year,
                                Notices.grouped(births.at(year)[LO95], 0),
                                Notices.grouped(births.at(year)[ImpossibleResults.HI95], 0)))
                        .findFirst());
    }

    /**
     * Returns a warning if the point forecast of the TFR falls below the lowest TFR on record, and also below half its
     * recent level. The second condition avoids false warnings for data that cover only some ages, whose sum is low
     * anyway.
     */
    public static Optional<Notice> lowLevel(Forecast forecast) {
        Bands tfr = forecast.bands(Measure.TFR).orElseThrow();
        return RecentLevel.in(forecast.jumpOff())
                .filter(level -> level.mean() > LOWEST_TFR
                        && forecast.ages().contains(20)
                        && forecast.ages().contains(39))
                .flatMap(level -> tfr.years().stream()
                        .filter(year -> tfr.at(year)[0] < Math.min(LOWEST_TFR, level.mean() / 2))
                        .mapToObj(year -> ForecastNotice.TFR_BELOW_RECORD.with(year, LOWEST_TFR))
                        .findFirst());
    }

    /**
     * Returns a warning if the TFR's prediction intervals have no width or are far too narrow. The second warning is
     * left out if the forecasting method has already given one like it.
     */
    public static Optional<Notice> narrowBands(Forecast forecast) {
        Bands tfr = forecast.bands(Measure.TFR).orElseThrow();
        double[] last = tfr.at(forecast.origin() + Math.min(forecast.horizon(), LONG));
        if (last[ImpossibleResults.HI95] - last[1] <= 1e-6 * last[0]) {
            return Optional.of(ForecastNotice.BANDS_WITHOUT_WIDTH.with());
        }
        if (forecast.provenance().notices().stream().anyMatch(MethodNotice::saysBandsAreTooNarrow)) {
            return Optional.empty();
        }
        int known = KnownYears.of(forecast).last().orElse(forecast.origin());
        int longest = forecast.origin() + Math.min(forecast.horizon(), LONG) - known;
        for (int years : longest < SHORT ? new int[0] : new int[] {longest, SHORT}) {
            double[] band = tfr.at(known + years);
            double reach = (band[HI80] - band[LO80]) / 2;
            if (reach < (NARROWEST[0] + (NARROWEST[1] - NARROWEST[0]) * (years - SHORT) / (LONG - SHORT)) * band[0]) {
                return Optional.of(ForecastNotice.BANDS_NARROW.with(years, String.format(Locale.ROOT, "%.2f", reach)));
            }
        }
        return Optional.empty();
    }
}
