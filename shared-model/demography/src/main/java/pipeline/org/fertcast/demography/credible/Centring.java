package org.fertcast.demography.credible;

import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Medians;

/**
 * Centres a forecast's paths on its point forecast. The point forecast of each rate is its median, but a sum of medians
 * is not the median of the sum: where rates are small compared with their errors, the floor at zero lifts the paths'
 * TFR far above the point forecast. This class finds the levels and tilts of {@link RescaledRates} under which the
 * median TFR and mean age equal their point forecasts.
 */
final class Centring {
    /**
     * Paths are rescaled if the point forecast is more than this many standard deviations from their median. That is
     * nearly the edge of the 50% band.
     */
    private static final double FAR = 0.6;

    /**
     * Simulated paths are rescaled if their median TFR is more than this many standard deviations from the point
     * forecast, and also more than {@link #LARGE_SHARE} of the TFR. This replaces the looser {@link #FAR} where the
     * intervals are wide because of random variation in births.
     */
    private static final double NEAR = 0.15;

    private static final double LARGE_SHARE = 0.1;

    /**
     * Within this many years of the origin, a large gap between the TFR's point forecast and the median of its
     * simulated paths is put down to random variation in births, even if the number of births is unknown. The strict
     * limit {@link #NEAR} then decides whether the paths are rescaled.
     */
    private static final int EARLY = 5;

    /**
     * If the simulated paths' median first strays from the point forecast within this many years, the paths are
     * rescaled from the first forecast year on. If it strays only later, these years are left alone, so that asking for
     * a longer horizon does not change them, and the rescaling is phased in over at most ten further years.
     */
    private static final int FIRST_YEARS = 30;

    private static final double PHASE_IN = 10;
    private static final int ROUNDS = 10;
    private static final double LARGEST_TILT = 0.4;

    /**
     * The variance of age at birth that Newton's method assumes. It is a little above that of real schedules, so that
     * the steps do not overshoot.
     */
    private static final double USUAL_AGE_VARIANCE = 45;

    /**
     * The gaps between the simulated paths' median and the point forecast that are small enough to stop rescaling the
     * paths: a relative gap in the TFR, and a gap in the mean age in years.
     */
    private static final double CLOSE_TOTAL = 0.005;

    private static final double CLOSE_AGE = 0.05;

    /**
     * A forecast whose simulated paths were rescaled to centre them on the point forecast.
     *
     * @param unmended the first horizon at which the paths' median TFR is still far from the point forecast; 0 if none
     */
    record Outcome(Forecast forecast, int unmended) {}

    private Centring() {}

    /**
     * Returns the first horizon at which the point forecast of the TFR or the mean age is far from the median of the
     * simulated paths; 0 if there is none.
     */
    static int firstApart(Forecast forecast, boolean fewBirths) {
        Bands tfr = forecast.bands(Measure.TFR).orElseThrow();
        Bands mab = forecast.bands(Measure.MAB).orElseThrow();
        for (int h = 1; h <= forecast.horizon(); h++) {
            double[] total = tfr.at(forecast.origin() + h);
            boolean large = Math.abs(median(total) - total[0]) > LARGE_SHARE * total[0];
            double allowed = large && (fewBirths || h <= EARLY) ? NEAR : fewBirths ? 2 * NEAR : FAR;
            if (distance(total) > allowed || distance(mab.at(forecast.origin() + h)) > FAR) {
                return h;
            }
        }
        return 0;
    }

    private static int firstUnmended(Forecast rescaled, double[] medians, int from) {
        Bands tfr = rescaled.bands(Measure.TFR).orElseThrow();
        return IntStream.rangeClosed(from <= FIRST_YEARS ? 1 : from, medians.length)
                .filter(h -> {
                    double point = tfr.at(rescaled.origin() + h)[0];
                    return Math.abs(medians[h - 1] - point) > LARGE_SHARE * Math.max(point, 0.5);
                })
                .findFirst()
                .orElse(0);
    }

    /**
     * Returns the distance between a measure's point forecast and the median of its simulated paths, in standard
     * deviations; 0 if its prediction interval has next to no width.
     */
    private static double distance(double[] band) {
        double width = band[Bands.upperColumn(0)] - band[Bands.lowerColumn(0)];
        return width > 1e-4 * band[0] ? Math.abs(median(band) - band[0]) / (width / 1.349) : 0;
    }

    /**
     * Returns the forecast with its simulated paths centred on the point forecast, and capped at the highest possible
     * rates and TFR. If {@code firstApart}, the first horizon at which they are off centre, is 0, they are only capped.
     */
    static Outcome rescaled(Forecast forecast, int firstApart) {
        DrawnPaths paths = new DrawnPaths(forecast.distribution());
        int unmended = 0;
        double[] levels = new double[forecast.horizon()];
        double[] tilts = new double[forecast.horizon()];
        if (firstApart > 0) {
            unmended = firstUnmended(
                    forecast, solve(forecast, paths, levels, tilts).tfr(), firstApart);
            for (int h = 1; firstApart > FIRST_YEARS && h < firstApart; h++) {
                double share = Math.max(0, Math.min(1, (h - FIRST_YEARS) / PHASE_IN));
                levels[h - 1] *= share;
                tilts[h - 1] *= share;
            }
        }
        RescaledRates rates = RescaledRates.of(paths, levels, tilts);
        Parameters totals = Forecast.of(forecast.provenance(), forecast.definition(), rates, forecast.jumpOff())
                .totals();
        return new Outcome(
                new Forecast(forecast.provenance(), forecast.definition(), rates.alone(), forecast.jumpOff(), totals),
                unmended);
    }

    /**
     * Estimates the median from the midpoints of the 50% and 80% bands. Skewness moves each midpoint from the median in
     * proportion to its z^2, which is 0.455 and 1.642, so the estimate extrapolates to z = 0.
     */
    private static double median(double[] band) {
        double low = band[Bands.lowerColumn(0)];
        double high = band[Bands.upperColumn(0)];
        double outer = (band[Bands.lowerColumn(1)] + band[Bands.upperColumn(1)]) / 2;
        boolean widened = low == band[0] || high == band[0];
        return (low + high) / 2 - (widened ? 0 : 0.383 * (outer - (low + high) / 2));
    }

    /**
     * Centres the simulated paths on the point forecast, and returns their final median TFRs and mean ages. Each year's
     * rates are multiplied by exp(level + tilt x (age - 30)), and Newton's method solves for the level and the tilt. A
     * unit of tilt moves the mean age by the variance of age, and log TFR by the mean age's distance from 30. A unit of
     * level moves log TFR by one.
     */
    private static Medians solve(Forecast forecast, DrawnPaths paths, double[] levels, double[] tilts) {
        Bands tfr = forecast.bands(Measure.TFR).orElseThrow();
        Bands mab = forecast.bands(Measure.MAB).orElseThrow();
        double offset = forecast.definition().exactAge(0);
        double variance = Math.min(USUAL_AGE_VARIANCE, Math.pow(forecast.ages().size(), 2) / 12);
        for (int round = 0; ; round++) {
            Medians medians = Medians.of(Forecast.bare(
                    forecast.provenance(),
                    forecast.definition(),
                    RescaledRates.of(paths, levels, tilts),
                    Parameters.NONE));
            boolean moved = false;
            for (int h = 0; round < ROUNDS && h < levels.length; h++) {
                double level = Math.log(tfr.at(forecast.origin() + h + 1)[0] / medians.tfr()[h]);
                double age = mab.at(forecast.origin() + h + 1)[0] - medians.mab()[h];
                if (Double.isFinite(level + age) && (Math.abs(level) > CLOSE_TOTAL || Math.abs(age) > CLOSE_AGE)) {
                    double tilt = Math.max(-LARGEST_TILT, Math.min(LARGEST_TILT, tilts[h] + age / variance));
                    levels[h] +=
                            level - (tilt - tilts[h]) * (medians.mab()[h] + age / 2 - offset - RescaledRates.PIVOT);
                    tilts[h] = tilt;
                    moved = true;
                }
            }
            if (!moved) {
                return medians;
            }
        }
    }
}
