package org.fertcast.demography.ensemble;

import java.util.List;

/**
 * Models the forecast errors in the log TFR of a population of low fertility that has no pool to learn from. One
 * history is too short to size each horizon's error by itself, as {@link TfrErrors} does: the sizes would not fit
 * together as the errors of one path. So all horizons come from one process, of which the population's past sets two
 * numbers.
 *
 * <p>The error is a sum of yearly shocks, plus an error in the trend that is drawn once for a path. With f =
 * exp(-{@link #FADING} x size), a shock weighs, j years later,
 *
 * <pre>f^j x (FIRST x surprise x BUILDING^j + BUILT x size x (1 - BUILDING^j)),</pre>
 *
 * and the trend's error grows in that year by TREND x size x f^j. A larger size also fades sooner, because a TFR that
 * swings widely is not much less certain after twenty years. The constants were chosen by the weighted interval score
 * on HFD's populations, each forecast alone.
 *
 * @param surprise the root mean square of the recent one-year surprises in the log TFR, without sampling noise
 * @param size the size of the swings over several years, relative to the usual one
 */
record LoneTfrErrors(double surprise, double size) {
    private static final double USUAL_SURPRISE = 0.027;
    static final LoneTfrErrors USUAL = new LoneTfrErrors(USUAL_SURPRISE, 1);

    private static final double FIRST = 0.75;
    private static final double BUILT = 0.07;
    private static final double BUILDING = 0.7;
    private static final double TREND = 0.018;
    private static final double FADING = 0.107;

    /** The power of the surprise with which the size grows. Calm years say little about the next decade. */
    private static final double SIZE_POWER = 0.2;

    /**
     * The errors at 3 to 10 years grow with about this power of the size, since a larger size fades sooner. Errors that
     * were c times the usual ones therefore call for the size c^(1 / 0.7).
     */
    private static final double ERROR_POWER = 0.7;

    /** The least size that past errors can call for. Eastern Europe's fertility was steady until it collapsed. */
    private static final double CALMEST = 0.9;

    /** The weight of a year's surprise or forecast error, as a share of the next year's. */
    private static final double MEMORY = 0.8;

    /** The weight of {@link #USUAL_SURPRISE}, in years of data. */
    private static final double PRIOR_YEARS = 0.3;

    /** The weight of the usual size, in past forecasts that do not overlap. */
    private static final double PRIOR_FORECASTS = 0.5;

    /** The horizons whose past errors tell how widely a population swings. */
    private static final List<Horizon> SWINGS = Horizon.ALL.stream()
            .filter(horizon -> horizon.years() >= 3 && horizon.years() <= 10)
            .toList();

    /** Estimates the process from a population's own past, up to its last year. */
    static LoneTfrErrors of(TfrHistory series, TfrRegression regression) {
        double surprise = surprise(series);
        double swings = Math.max(CALMEST, StrictMath.pow(excess(series, regression), 1 / ERROR_POWER));
        return new LoneTfrErrors(surprise, StrictMath.pow(surprise / USUAL_SURPRISE, SIZE_POWER) * swings);
    }

    /** Returns the variance that the yearly shocks have added after the given number of years. */
    double shocks(int years) {
        double variance = 0;
        for (int lag = 0; lag < years; lag++) {
            double fresh = StrictMath.pow(BUILDING, lag);
            variance += square(left(lag) * (FIRST * surprise * fresh + BUILT * size * (1 - fresh)));
        }
        return variance;
    }

    /** Returns the variance that the error in the trend has added after the given number of years. */
    double trend(int years) {
        return square(TREND * size * (1 - left(years)) / (1 - left(1)));
    }

    private double left(int years) {
        return StrictMath.exp(-FADING * size * years);
    }

    /**
     * Measures how far the TFR has lately been from the filter's prediction. The variance that chance explains is taken
     * off, and a year counts less the more chance it holds, so a village keeps about the usual surprise.
     */
    private static double surprise(TfrHistory series) {
        double usual = square(USUAL_SURPRISE);
        double squares = 0;
        double weights = 0;
        List<TfrYear> years = series.observed();
        for (int i = 1; i < years.size(); i++) {
            TfrYear before = years.get(i - 1);
            TfrYear now = years.get(i);
            double error = series.log(now.year()) - TfrFilter.predicted(before, now.span());
            double chance = (before.levelVariance() + now.noise()) / now.span();
            double weight = square(usual / (usual + chance));
            squares = MEMORY * squares + weight * ((error * error + series.unseen(now.year())) / now.span() - chance);
            weights = MEMORY * weights + weight;
        }
        return Math.sqrt((Math.max(0, squares) + PRIOR_YEARS * usual) / (weights + PRIOR_YEARS));
    }

    /**
     * Returns the factor by which the population's recent forecast errors exceeded the usual ones. Forecasts over h
     * years overlap, so h of them count as one.
     */
    private static double excess(TfrHistory series, TfrRegression regression) {
        double squares = PRIOR_FORECASTS;
        double weights = PRIOR_FORECASTS;
        for (TfrYear start : series.observed()) {
            if (!start.settled()) {
                continue;
            }
            TfrOrigin origin = regression.origin(start);
            double[] timing = TfrErrors.timing(origin, Horizon.LAST.years());
            for (Horizon horizon : SWINGS) {
                int years = horizon.years();
                int target = start.year() + years;
                if (series.in(target) != null) {
                    double real = USUAL.shocks(years) + USUAL.trend(years);
                    double variance = real + square(timing[years - 1]) + start.levelVariance() + start.noise();
                    double error = series.log(target) - regression.forecast(origin, horizon);
                    double weight = StrictMath.pow(MEMORY, series.lastYear() - target)
                            * real
                            / (variance * years * SWINGS.size());
                    squares += weight * Math.min(error * error / variance, square(ErrorSize.MOST_SURPRISE));
                    weights += weight;
                }
            }
        }
        return Math.sqrt(squares / weights);
    }

    private static double square(double value) {
        return value * value;
    }
}
