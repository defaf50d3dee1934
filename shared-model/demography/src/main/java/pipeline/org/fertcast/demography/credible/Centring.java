package org.fertcast.demography.credible;

import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Medians;

/**
 * A rate's point is its median, but a sum of medians is not the median of the sum. Where rates are small beside their
 * errors, the floor at zero lifts the paths' totals far above the point. This finds the levels and tilts of {@link
 * RescaledRates} under which the medians of total fertility and of the mean age are the point's.
 */
final class Centring {
    /** Point and median are apart beyond this many standard deviations: nearly the edge of the 50% band. */
    private static final double FAR = 0.6;

    /** Where chance makes bands wide, a smaller distance counts, if it is also this share of total fertility. */
    private static final double NEAR = 0.15;

    private static final double LARGE_SHARE = 0.1;

    /** Without counts, a gap that opens within so many years is put down to chance. */
    private static final int EARLY = 5;

    /** Years decided together, so that a longer horizon changes nothing in them. Later ones come in over ten years. */
    private static final int FIRST_YEARS = 30;

    private static final double PHASE_IN = 10;
    private static final int ROUNDS = 10;
    private static final double LARGEST_TILT = 0.4;

    /** A little above that of real schedules, so that steps do not overshoot. */
    private static final double USUAL_AGE_VARIANCE = 45;

    /** Close enough: a share of total fertility, and years of the mean age. */
    private static final double CLOSE_TOTAL = 0.005;

    private static final double CLOSE_AGE = 0.05;

    /**
     * A rescaled forecast.
     *
     * @param unmended the first horizon at which the median of total fertility is still far from its point; 0 if none
     */
    record Outcome(Forecast forecast, int unmended) {}

    private Centring() {}

    /** The first horizon at which a total's point is far from its median; 0 if there is none. */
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

    /** Of the point from the median, in standard deviations; 0 where the band is a rounding error. */
    private static double distance(double[] band) {
        double width = band[Bands.upperColumn(0)] - band[Bands.lowerColumn(0)];
        return width > 1e-4 * band[0] ? Math.abs(median(band) - band[0]) / (width / 1.349) : 0;
    }

    /** With no change to any path's level or tilt if {@code firstApart} is 0. */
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

    /** From the middles of the 50% and 80% bands, which a skew moves by z^2: 0.455 and 1.642. */
    private static double median(double[] band) {
        double low = band[Bands.lowerColumn(0)];
        double high = band[Bands.upperColumn(0)];
        double outer = (band[Bands.lowerColumn(1)] + band[Bands.upperColumn(1)]) / 2;
        boolean widened = low == band[0] || high == band[0];
        return (low + high) / 2 - (widened ? 0 : 0.383 * (outer - (low + high) / 2));
    }

    /**
     * Newton's method, each year by itself: the tilt moves the mean age by the variance of age, and the log of the total
     * by the mean age's distance from the pivot; the level moves that log one to one. Returns the medians that it ends with.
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
