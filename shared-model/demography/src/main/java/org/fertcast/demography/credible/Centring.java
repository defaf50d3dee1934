package org.fertcast.demography.credible;

import java.util.Arrays;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.numeric.SampleQuantiles;

/**
 * A rate's point is its median, but a sum of medians is not the median of the sum. Where rates are small beside their
 * errors, the floor at zero lifts the paths' totals far above the point. This finds the levels and tilts of {@link
 * RescaledRates} under which the medians of total fertility and of the mean age are the point's.
 */
final class Centring {
    /** Point and median are apart beyond this many standard deviations: nearly the edge of the 50% band. */
    private static final double FAR = 0.6;

    /** In a wide band a smaller distance counts, if it is also this share of total fertility. */
    private static final double NEAR = 0.15;

    private static final double LARGE_SHARE = 0.1;

    /** Years decided together, so that a longer horizon changes nothing in them. Later ones come in over ten years. */
    private static final int FIRST_YEARS = 30;

    private static final double PHASE_IN = 10;
    private static final int PATHS = 400;
    private static final int ROUNDS = 4;
    private static final double LARGEST_TILT = 0.4;

    private Centring() {}

    /** The first horizon at which a total's point is far from its median; 0 if there is none. */
    static int firstApart(Forecast forecast) {
        Bands tfr = forecast.bands(Measure.TFR).orElseThrow();
        Bands mab = forecast.bands(Measure.MAB).orElseThrow();
        for (int h = 1; h <= forecast.horizon(); h++) {
            double[] total = tfr.at(forecast.origin() + h);
            double allowed = Math.abs(median(total) - total[0]) > LARGE_SHARE * total[0] ? NEAR : FAR;
            if (distance(total) > allowed || distance(mab.at(forecast.origin() + h)) > FAR) {
                return h;
            }
        }
        return 0;
    }

    /** Of the point from the middle of the 50% band, in standard deviations; 0 where the band is a rounding error. */
    static double distance(double[] band) {
        double width = band[Bands.upperColumn(0)] - band[Bands.lowerColumn(0)];
        return width > 1e-4 * band[0] ? Math.abs(median(band) - band[0]) / (width / 1.349) : 0;
    }

    /** With no change to any path's level or tilt if {@code firstApart} is 0. */
    static RescaledRates rescaled(Forecast forecast, int firstApart) {
        PredictiveDistribution distribution = forecast.distribution();
        Frame frame = distribution.frame();
        double[] levels = new double[frame.horizon()];
        double[] tilts = new double[frame.horizon()];
        if (firstApart > 0) {
            double[][][] paths = new double[PATHS][frame.horizon()][frame.ages().size()];
            PredictiveDistribution.Sampler sampler = distribution.sampler(RandomSource.XO_RO_SHI_RO_128_PP.create(
                    forecast.provenance().pathSeed()));
            Arrays.stream(paths).forEachOrdered(sampler::next);
            double[][] point = distribution.central();
            int from = firstApart <= FIRST_YEARS ? 0 : FIRST_YEARS;
            for (int h = from; h < point.length; h++) {
                double[] shift = solve(frame, point[h], paths, h);
                double share = from == 0 || h + 1 >= firstApart ? 1 : Math.min(1, (h + 1 - from) / PHASE_IN);
                levels[h] = share * shift[0];
                tilts[h] = share * shift[1];
            }
        }
        return RescaledRates.of(distribution, levels, tilts);
    }

    private static double median(double[] band) {
        return (band[Bands.lowerColumn(0)] + band[Bands.upperColumn(0)]) / 2;
    }

    /** Newton's method: the level moves the log of the total one to one, and the tilt the mean age by the variance of age. */
    private static double[] solve(Frame frame, double[] point, double[][][] paths, int h) {
        double wantedTotal = Indicators.tfr(point);
        double wantedAge = Indicators.meanIndex(point);
        double[] totals = new double[PATHS];
        double[] ages = new double[PATHS];
        double[] rates = new double[point.length];
        double level = 0;
        double tilt = 0;
        for (int round = 0; round <= ROUNDS + 1 && wantedTotal > 0; round++) {
            double[] factors = RescaledRates.factors(frame, level, tilt);
            double spread = 0;
            for (int path = 0; path < PATHS; path++) {
                RescaledRates.rescale(paths[path][h], factors, rates);
                totals[path] = Indicators.tfr(rates);
                ages[path] = totals[path] > 0 ? Indicators.meanIndex(rates) : wantedAge;
                spread += ageVariance(rates, ages[path], totals[path]) / PATHS;
            }
            double total = SampleQuantiles.of(totals, 0.5);
            level += total > 0 ? Math.log(wantedTotal / total) : 0;
            // The last rounds mend only the level, which each change of tilt moves.
            if (round < ROUNDS && spread > 0) {
                tilt += (wantedAge - SampleQuantiles.of(ages, 0.5)) / spread;
                tilt = Math.max(-LARGEST_TILT, Math.min(LARGEST_TILT, tilt));
            }
        }
        return new double[] {level, tilt};
    }

    private static double ageVariance(double[] rates, double mean, double total) {
        double sum = 0;
        for (int x = 0; x < rates.length; x++) {
            sum += rates[x] * (x - mean) * (x - mean);
        }
        return total > 0 ? sum / total : 0;
    }
}
