package org.fertcast.demography.ensemble;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.forecast.SharedShocks;
import org.fertcast.demography.numeric.Vectors;

/**
 * Learns how populations' forecast errors move together, as loadings on {@link SharedShocks}. One source is common to
 * all. Each of the others stands for a past year, and a population's loading on it is the error of its own forecast
 * for that year. So two populations correlate as their past errors did, though neither needs the other's data.
 */
final class SharedErrors {
    private static final int YEARS = SharedShocks.SOURCES - 1;

    /** A year's error counts up to this many times the mean absolute error, so that no crisis decides alone. */
    private static final double LARGEST = 3;

    /** With this many past errors, half of the variance that is not common to all is left to the population alone. */
    private static final double FEW_YEARS = 4;

    /** The horizon of those forecasts. It is long enough for a lasting change to outweigh one year's chance. */
    private static final int AHEAD = 3;

    /** The prior of the share of the variance that is common to all, and its weight in origins. */
    private static final double PRIOR_COMMON = 0.25;

    private static final double PRIOR_ORIGINS = 30;

    private SharedErrors() {}

    /**
     * Returns the share of a shock's variance that all populations have in common. It is what the mean correlation of
     * the errors after 5 and 10 years has beyond that of the loadings on past years.
     *
     * @param errors for each past origin and horizon, the populations' errors in standard deviations
     */
    static double commonShare(List<double[]> errors, List<TfrHistory> sample, int origin) {
        double products = 0;
        double squares = 0;
        double origins = 0;
        for (double[] year : errors) {
            int count = year.length;
            if (count > 1) {
                double[] capped = Arrays.stream(year)
                        .map(error -> AgeCurves.clamp(error, -LARGEST, LARGEST))
                        .toArray();
                double sum = Arrays.stream(capped).sum();
                double own = Vectors.dot(capped, capped);
                double weight = count / (count + 5.0);
                products += weight * (sum * sum - own) / (count * (count - 1.0));
                squares += weight * own / count;
                origins += weight;
            }
        }
        double yearly = meanCorrelation(sample, origin);
        double found = squares > 0 ? AgeCurves.clamp((products / squares - yearly) / (1 - yearly), 0, 1) : 0;
        return (origins * found + PRIOR_ORIGINS * PRIOR_COMMON) / (origins + PRIOR_ORIGINS);
    }

    /** Returns a population's loadings: first on the common source, and then on those of the past years. */
    static double[] loadings(TfrHistory series, double commonShare) {
        double[] loadings = new double[SharedShocks.SOURCES];
        loadings[0] = Math.sqrt(commonShare);
        double[] byYear = Vectors.scaled(Math.sqrt(1 - commonShare), byYear(series, series.lastYear()));
        System.arraycopy(byYear, 0, loadings, 1, YEARS);
        return loadings;
    }

    private static double meanCorrelation(List<TfrHistory> sample, int origin) {
        double[] sum = new double[YEARS];
        double own = 0;
        for (TfrHistory series : sample) {
            double[] loadings = byYear(series, origin);
            Vectors.addScaled(sum, 1, loadings);
            own += Vectors.dot(loadings, loadings);
        }
        int count = sample.size();
        return count < 2 ? 0 : (Vectors.dot(sum, sum) - own) / (count * (count - 1.0));
    }

    /**
     * Returns the errors of the {@link #YEARS} years up to {@code last}, scaled to a length of at most 1. A calendar
     * year has the same place in every population, whatever its origin.
     */
    private static double[] byYear(TfrHistory series, int last) {
        double[] errors = new double[YEARS];
        int count = 0;
        List<TfrYear> years = series.observed();
        int start = 0;
        for (TfrYear now : years.subList(1, years.size())) {
            while (years.get(start + 1).year() <= now.year() - AHEAD) {
                start++;
            }
            if (now.year() > last - YEARS) {
                int ahead = now.year() - years.get(start).year();
                double error = series.log(now.year()) - TfrFilter.predicted(years.get(start), ahead);
                errors[Math.floorMod(now.year(), YEARS)] = error / Math.sqrt(ahead);
                count++;
            }
        }
        double limit = LARGEST * Arrays.stream(errors).map(Math::abs).sum() / Math.max(1, count);
        Arrays.setAll(errors, t -> AgeCurves.clamp(errors[t], -limit, limit));
        double squares = Vectors.dot(errors, errors);
        double shared = count * count / (count * count + FEW_YEARS * FEW_YEARS);
        return Vectors.scaled(squares > 0 ? Math.sqrt(shared / squares) : 0, errors);
    }
}
