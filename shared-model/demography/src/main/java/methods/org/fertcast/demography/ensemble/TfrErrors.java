package org.fertcast.demography.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.numeric.Vectors;

/**
 * Models the size of forecast errors in the log TFR. Without sampling noise, their standard deviation is a prior guess
 * times exp(b'z), where z holds the fertility class (low or high) and how irregular the TFR's yearly changes are. The
 * guess combines the ordinary fluctuations of a TFR with the uncertain speed of a fertility transition. A
 * {@link SharedShockRegression} fits b so that about 20% of past outcomes fall outside the 80% prediction interval. An
 * outcome far outside counts no more than one that is clearly outside. Past forecasts are used only if both their
 * origin and their target year were observed, and not interpolated.
 */
final class TfrErrors {
    /** The prior standard deviation of the log TFR's fluctuations after one year. It grows as horizon^0.85. */
    private static final double FIRST_SWING = 0.0235;

    /**
     * The prior standard deviation of the log TFR's fluctuations grows with the forecast horizon towards this limit.
     */
    private static final double MOST_SWING = 0.186;

    /**
     * The fraction by which the prior standard deviation of the log TFR's fluctuations is larger when there is no
     * low-fertility population to learn from.
     */
    private static final double UNPOOLED = 0.3;

    /** The assumed standard deviation of the log of the speed of a population's fertility transition. */
    private static final double SPEED = 0.5;

    private static final double USUAL_ROUGHNESS = 0.025;
    private static final double LEAST_ROUGHNESS = 0.002;

    private static final double MEMORY = 0.95;

    /** The assumed correlation between the sizes of two populations' errors in TFR forecasts from the same year. */
    private static final double SHARED = 0.2;

    /**
     * The weight of the prior in the regression for the size of TFR errors. It counts as this many past forecasts for
     * each year of the horizon, since forecasts from nearby origins overlap.
     */
    private static final double PRIOR_CASES = 4;

    /**
     * The size of a past forecast error, in standard deviations, above which the outcome starts to count as outside the
     * 80% prediction interval. The count is gradual: it rises linearly from 0 at this size to 1 at one standard
     * deviation more, so it is about 1/2 at the interval's true limit of 1.28.
     */
    private static final double EDGE = 0.8;

    /**
     * The expected share of outcomes outside the 80% prediction interval, if the errors are normal and of the modelled
     * size. It is not exactly 0.2 because outcomes near the interval's limit count in part (see {@link #EDGE}).
     */
    private static final double MEAN_MISS = 0.212;

    /**
     * The rate at which the expected share of outcomes outside the 80% prediction interval grows with the log of the
     * errors' true standard deviation. Outcomes near the interval's limit count in part (see {@link #EDGE}).
     */
    private static final double MISS_SLOPE = 0.421;

    /** The limit on a coefficient's step in Fisher scoring, because far from the solution a full step overshoots. */
    private static final double LONGEST_STEP = 0.4;

    private static final int TERMS = 3;
    private static final int ITERATIONS = 5;

    /** The prior standard deviation of a year's shock to the log of the long-run TFR. */
    private static final double PRIOR_LEVEL_SHOCK = 0.02;

    /**
     * The weight, in years of data, of the prior guess of the yearly shock to the long-run TFR
     * ({@link #PRIOR_LEVEL_SHOCK}).
     */
    private static final double PRIOR_LEVEL_YEARS = 30;

    /** The number of populations from which a pool sizes the errors without {@link LoneTfrErrors}. */
    private static final int FULL_POOL = 10;

    /** The horizon whose error limits those of the shorter horizons, if the pool is small. */
    private static final int WALK_YEARS = 5;

    private static final Horizon DECADE = new Horizon(10);

    /** The coefficients of the log-linear regression for the size of TFR errors, as {@code [horizon][covariate]}. */
    private final double[][] coefficients;

    private final double levelShock;
    private final double commonShare;
    private final int calibrated;
    private final int populations;

    private TfrErrors(double[][] coefficients, double levelShock, double commonShare, int calibrated, int populations) {
        this.coefficients = coefficients;
        this.levelShock = levelShock;
        this.commonShare = commonShare;
        this.calibrated = calibrated;
        this.populations = populations;
    }

    static TfrErrors learn(List<TfrHistory> sample, TfrRegression regression, Range years) {
        List<List<List<Case>>> cases = new ArrayList<>();
        Horizon.ALL.forEach(horizon -> cases.add(new ArrayList<>()));
        for (int year = years.first(); year < years.last(); year++) {
            cases.forEach(byYear -> byYear.add(new ArrayList<>()));
            for (TfrHistory series : sample) {
                addCases(series, year, regression, cases);
            }
        }
        return new TfrErrors(
                Horizon.ALL.stream()
                        .map(horizon -> fit(cases.get(horizon.index()), horizon))
                        .toArray(double[][]::new),
                levelShock(cases.get(DECADE.index())),
                SharedErrors.commonShare(middleErrors(cases), sample, years.last()),
                Horizon.ALL.stream()
                        .filter(horizon -> cases.get(horizon.index()).stream()
                                        .mapToInt(List::size)
                                        .sum()
                                >= PastForecast.FEW)
                        .mapToInt(Horizon::years)
                        .max()
                        .orElse(0),
                sample.size());
    }

    static TfrErrors read(Parameters stored) {
        return new TfrErrors(
                stored.matrix("coefficients"),
                stored.number("shock"),
                stored.number("common"),
                stored.integer("calibrated"),
                stored.integer("populations"));
    }

    Parameters parameters() {
        return Parameters.builder()
                .put("coefficients", coefficients)
                .put("shock", levelShock)
                .put("common", commonShare)
                .put("calibrated", calibrated)
                .put("populations", populations)
                .build();
    }

    /** Returns the longest horizon that has enough past forecasts to calibrate its bands, or 0 if none has. */
    int calibrated() {
        return calibrated;
    }

    /**
     * Returns the weight of {@link LoneTfrErrors} in the variance of a forecast from this year. It is 1 for a
     * population of low fertility that learns from itself alone, and falls to 0 as the pool grows or fertility rises.
     */
    double loneShare(TfrYear now) {
        return (1 - now.high()) * AgeCurves.clamp((FULL_POOL - populations) / (FULL_POOL - 1.0), 0, 1);
    }

    /** Returns the share of a year's shock that all populations have in common; see {@link SharedErrors}. */
    double commonShare() {
        return commonShare;
    }

    /** The standard deviation of a year's random shock to the log of the long-run TFR. */
    double levelShock() {
        return levelShock;
    }

    /**
     * Returns for each of the next years the log of the ratio of the errors' standard deviation to its prior guess, as
     * the regression on past errors predicts it. With a small pool, one odd year can raise the first years' ratio so
     * far that the variance does not grow, and paths would then be white noise. So the variance is made to grow at
     * least as a random walk's does, up to the year {@link #WALK_YEARS}.
     */
    double[] logFactors(TfrOrigin origin, int years) {
        double[] terms = terms(origin.now());
        double[] logs = Horizon.yearly(horizon -> Vectors.dot(coefficients[horizon.index()], terms), years);
        for (int h = 1; populations < FULL_POOL && h < WALK_YEARS; h++) {
            double walk = swings(origin, WALK_YEARS) * Math.sqrt((double) h / WALK_YEARS);
            logs[h - 1] = Math.min(logs[h - 1], logs[WALK_YEARS - 1] + StrictMath.log(walk / swings(origin, h)));
        }
        return logs;
    }

    static double swings(TfrOrigin origin, int years) {
        double growing = FIRST_SWING * StrictMath.pow(years, 0.85);
        return (1 + UNPOOLED * (1 - origin.pooled())) * growing / Math.sqrt(1 + square(growing / MOST_SWING));
    }

    /**
     * Returns for each of the next years the error due to the unknown speed of the fertility transition: half the
     * difference between the log TFRs of a slow and a fast transition.
     */
    static double[] timing(TfrOrigin origin, int years) {
        double level = origin.now().level();
        double[] slow = origin.dynamics().path(level, 0, 0, StrictMath.exp(-SPEED), years);
        double[] fast = origin.dynamics().path(level, 0, 0, StrictMath.exp(SPEED), years);
        return Vectors.scaled(0.5, Vectors.difference(slow, fast));
    }

    private static double[] terms(TfrYear now) {
        double high = now.high();
        double roughness = (now.roughness() + LEAST_ROUGHNESS) / (USUAL_ROUGHNESS + LEAST_ROUGHNESS);
        return new double[] {1 - high, high, StrictMath.log(Math.min(roughness, 4))};
    }

    private static void addCases(TfrHistory series, int year, TfrRegression regression, List<List<List<Case>>> cases) {
        TfrYear now = series.in(year);
        if (now == null || !now.settled()) {
            return;
        }
        TfrOrigin origin = regression.origin(now);
        double[] timing = timing(origin, Horizon.LAST.years());
        double[] terms = terms(now);
        for (Horizon horizon : Horizon.ALL) {
            if (series.in(year + horizon.years()) != null) {
                // The forecast is normal in the square root of the TFR. So the difference in logs is converted to a
                // relative error on that scale, 2 x (sqrt(observed / forecast) - 1).
                double logs = series.log(year + horizon.years()) - regression.forecast(origin, horizon);
                double error = 2 * StrictMath.expm1(logs / 2);
                double guess = Math.sqrt(square(swings(origin, horizon.years())) + square(timing[horizon.years() - 1]));
                List<List<Case>> byYear = cases.get(horizon.index());
                byYear.get(byYear.size() - 1).add(new Case(now, terms, guess, error));
            }
        }
    }

    /**
     * Fits the coefficients that predict the size of TFR errors at one horizon, by Fisher scoring. A TFR series that is
     * rough (irregular from year to year) stays so for only a few years, so the prior mean of the coefficient on
     * roughness shrinks with the horizon.
     */
    private static double[] fit(List<List<Case>> byYear, Horizon horizon) {
        double[] prior = {0, 0, 0.8 / Math.sqrt(horizon.years())};
        double[] penalties = Vectors.filled(TERMS, PRIOR_CASES * horizon.years());
        double[] found = prior.clone();
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            NormalEquations equations = new NormalEquations(TERMS);
            for (List<Case> year : byYear.subList(0, Math.max(0, byYear.size() + 1 - horizon.years()))) {
                equations.discount(MEMORY);
                SharedShockRegression cases = new SharedShockRegression(equations, SHARED);
                year.forEach(past -> past.addTo(cases, found));
                cases.finish();
            }
            double[] score = equations.targets();
            Vectors.addProducts(score, penalties, Vectors.difference(prior, found));
            double[] step = equations.solve(IntStream.range(0, TERMS).toArray(), penalties, score);
            Arrays.setAll(found, i -> found[i] + AgeCurves.clamp(step[i], -LONGEST_STEP, LONGEST_STEP));
        }
        return found;
    }

    /**
     * Estimates the standard deviation of a year's shock to the long-run level of the log TFR, from the covariance
     * between the ten-year forecast errors of different populations that had completed the fertility transition.
     */
    private static double levelShock(List<List<Case>> byYear) {
        double sum = PRIOR_LEVEL_YEARS * square(PRIOR_LEVEL_SHOCK);
        double years = PRIOR_LEVEL_YEARS;
        for (List<Case> year : byYear) {
            double[] errors = year.stream()
                    .filter(past -> past.start.isPastTransition())
                    .mapToDouble(past -> past.error)
                    .toArray();
            int count = errors.length;
            if (count > 1) {
                double products = square(Arrays.stream(errors).sum()) - Vectors.dot(errors, errors);
                double weight = count / (count + 5.0);
                sum += weight * products / (count * (count - 1.0) * DECADE.years());
                years += weight;
            }
        }
        return Math.sqrt(Math.max(sum / years, square(PRIOR_LEVEL_SHOCK / 2)));
    }

    /**
     * Returns for each origin the populations' errors after 5 years, and those after 10, in prior standard deviations.
     */
    private static List<double[]> middleErrors(List<List<List<Case>>> cases) {
        return Stream.of(new Horizon(5), DECADE)
                .flatMap(horizon -> cases.get(horizon.index()).stream())
                .map(year -> year.stream()
                        .mapToDouble(past -> past.error / Math.sqrt(square(past.guess) + past.start.noise()))
                        .toArray())
                .toList();
    }

    private static double square(double value) {
        return value * value;
    }

    /** One past forecast of the TFR, with its covariates, its prior standard deviation and its relative error. */
    @SuppressWarnings("ArrayRecordComponent") // The record is internal and never compared.
    private record Case(TfrYear start, double[] terms, double guess, double error) {
        /**
         * Adds this past forecast to the regression for the size of errors. Its weight is the share of its error
         * variance that is due to real change in the TFR, because sampling noise needs no calibration.
         */
        void addTo(SharedShockRegression cases, double[] coefficients) {
            double real = square(guess * StrictMath.exp(Vectors.dot(coefficients, terms)));
            double variance = real + start.levelVariance() + start.noise();
            double miss = AgeCurves.clamp(Math.abs(error) / Math.sqrt(variance) - EDGE, 0, 1);
            cases.add(terms, real / variance, (miss - MEAN_MISS) / MISS_SLOPE, start.high());
        }
    }
}
