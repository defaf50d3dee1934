package org.fertcast.demography.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.fertcast.demography.ensemble.PoolAverages.Quantity;
import org.fertcast.demography.numeric.Vectors;

/**
 * The inputs of a forecast of the rates by age from one year: a population's noise-filtered rates and trends, and the
 * regression predictors computed from them and from the training populations' averages.
 */
final class OriginPredictors {
    private static final double[] NARROW = AgeCurves.kernel(1);
    private static final double[] WIDE = AgeCurves.kernel(1.5);

    /** The yearly discount factor in the long-run average, over past years, of the training populations' log TFR. */
    private static final double ANCHOR_MEMORY = 0.95;

    /**
     * The limit on the absolute difference between a population's log TFR and the long-run average over the training
     * populations. This limit and the next two keep the predictors of an unusual population within the range that the
     * forecasting regressions were fitted on.
     */
    private static final double MOST_EXCESS = 0.3;

    private static final double MOST_GAP = 0.1;
    private static final double MOST_LEAD = 0.5;

    /**
     * The root mean square distance between a population's square-root rates and the training populations' average at
     * which the regression forecasts get half their prior weight in the ensemble.
     */
    private static final double UNLIKE = 0.12;

    /**
     * The square-root rate (a rate of 1 in 10,000) below which the regressions' corrections to the trend forecast fade
     * out, so that an age with no births keeps none.
     */
    private static final double BARREN = 0.01;

    /** The yearly damping factor of a trend in the shape of the schedule. */
    private static final double SHAPE_DAMPING = 0.92;

    /** The yearly damping factor of a trend in the TFR, which reverses sooner than a trend in the shape. */
    private static final double TOTAL_DAMPING = 0.7;

    /**
     * The yearly damping factor of a fall in the TFR from well above replacement. Such a fall is the fertility
     * transition, which seldom reverses, so it is damped less.
     */
    private static final double TRANSITION_DAMPING = 0.96;

    private static final double TRANSITION_END = 2.5;
    private static final double TRANSITION_SPAN = 1;

    private final FilteredYear state;
    private final double likeness;
    private final Map<Predictor, double[]> predictors = new EnumMap<>(Predictor.class);

    private OriginPredictors(
            FilteredYear state, FilteredYear before, Function<Quantity, double[]> pool, double excess) {
        this.state = state;
        double[] gap = Vectors.difference(pool.apply(Quantity.LEVEL), state.level());
        double distance = Vectors.dot(gap, gap) / (gap.length * UNLIKE * UNLIKE);
        likeness = 1 / (1 + distance * distance);
        addTrends(before);
        addCohorts(AgeCurves.clamp(excess, -MOST_EXCESS, MOST_EXCESS));
        addPool(pool, gap);
    }

    /** Returns the predictors for each year of the series that {@code wanted} accepts. */
    static List<OriginPredictors> along(
            FilteredSeries filtered, PoolAverages averages, Predicate<FilteredYear> wanted) {
        List<OriginPredictors> origins = new ArrayList<>();
        FilteredYear before = filtered.states().get(0);
        double logs = 0;
        double count = 0;
        for (FilteredYear state : filtered.states()) {
            Function<Quantity, double[]> pool = quantity -> averages.beside(state, filtered.ages(), quantity);
            logs = ANCHOR_MEMORY * logs + logTotal(pool.apply(Quantity.LEVEL));
            count = ANCHOR_MEMORY * count + 1;
            if (wanted.test(state)) {
                origins.add(new OriginPredictors(state, before, pool, logTotal(state.level()) - logs / count));
            }
            before = state;
        }
        return origins;
    }

    FilteredYear state() {
        return state;
    }

    /**
     * Returns how similar the population's schedule is to the training populations' average, from 1 if they are equal
     * to 0 if far apart.
     */
    double likeness() {
        return likeness;
    }

    /**
     * Returns a predictor's values by age in the year being forecast, divided by the predictor's usual size. Callers
     * must not modify the array.
     */
    double[] predictor(Predictor predictor, Horizon horizon) {
        double[] values = Objects.requireNonNull(predictors.get(predictor));
        return predictor.followsCohort() ? AgeCurves.aged(values, horizon.years()) : values;
    }

    /**
     * Returns the damped-trend forecast of the square-root rates. The regressions correct this baseline, so it is also
     * their forecast when there is nothing to learn from.
     */
    double[] baseline(Horizon horizon) {
        double shape = Horizon.carried(horizon.years(), SHAPE_DAMPING);
        double growth = AgeCurves.growth(state.level(), state.slope());
        double transition = growth < 0 ? AgeCurves.clamp((state.total() - TRANSITION_END) / TRANSITION_SPAN, 0, 1) : 0;
        double total =
                Horizon.carried(horizon.years(), TOTAL_DAMPING + transition * (TRANSITION_DAMPING - TOTAL_DAMPING));
        double[] roots = Vectors.scaled(1 + (total - shape) * growth, state.level());
        Vectors.addScaled(roots, shape, state.slope());
        return roots;
    }

    private void addTrends(FilteredYear before) {
        double[] level = state.level();
        put(Predictor.SLOPE, state.slope());
        put(Predictor.LAST_CHANGE, AgeCurves.smoothed(Vectors.difference(level, before.level()), NARROW));
        put(Predictor.RECENT_SLOPE, state.recentSlope());
        put(Predictor.GROWTH, proportional(state.slope()));
        put(Predictor.RECENT_GROWTH, proportional(state.recentSlope()));
        put(Predictor.AGEING, AgeCurves.gradient(AgeCurves.smoothed(level, NARROW)));
        put(Predictor.BEND, Vectors.difference(AgeCurves.smoothed(level, WIDE), level));
        put(Predictor.DRIFT, level);
    }

    private void addCohorts(double excess) {
        double[] level = state.level();
        double centre = AgeCurves.centre(level);
        double[] late = byAge(x -> 1 / (1 + StrictMath.exp((centre - x) / 2)));
        double[] lead = byAge(x -> AgeCurves.clamp(state.lead()[x], -MOST_LEAD, MOST_LEAD));
        put(Predictor.EXCESS, byAge(x -> excess * late[x] * level[x]));
        put(Predictor.LATE_EXCESS, byAge(x -> excess * late[x] * Math.min(level[x], 0.15)));
        put(Predictor.LEAD, byAge(x -> lead[x] * Math.min(level[x], 0.1)));
        put(Predictor.LATE_LEAD, byAge(x -> lead[x] * late[x] * level[x]));
        put(Predictor.COHORT_SLOPE, state.recentSlope());
        put(Predictor.COHORT_RIPPLE, Vectors.difference(state.step(), AgeCurves.smoothed(state.step(), WIDE)));
    }

    private void addPool(Function<Quantity, double[]> pool, double[] gap) {
        double[] slope = pool.apply(Quantity.SLOPE);
        double[] recent = pool.apply(Quantity.RECENT_SLOPE);
        put(Predictor.POOL_SHAPE, Vectors.difference(slope, proportional(slope)));
        put(Predictor.POOL_RECENT_SHAPE, Vectors.difference(recent, proportional(recent)));
        put(Predictor.POOL_SLOPE, slope);
        put(Predictor.POOL_RECENT_SLOPE, recent);
        put(Predictor.POOL_STEP, AgeCurves.smoothed(pool.apply(Quantity.STEP), NARROW));
        put(Predictor.POOL_GAP, byAge(x -> AgeCurves.clamp(gap[x], -MOST_GAP, MOST_GAP)));
    }

    /**
     * Returns the share of a regression's correction to the trend forecast that applies at an age. It is below 1 only
     * for tiny rates.
     */
    double openness(int x) {
        return Math.min(1, state.level()[x] / BARREN);
    }

    /** Returns the part of a change in the square-root rates that moves all rates in proportion. */
    private double[] proportional(double[] change) {
        return Vectors.scaled(AgeCurves.growth(state.level(), change), state.level());
    }

    private void put(Predictor predictor, double[] values) {
        predictors.put(predictor, Vectors.scaled(1 / predictor.unit(), values));
    }

    private double[] byAge(IntToDoubleFunction value) {
        double[] values = new double[state.ageCount()];
        Arrays.setAll(values, value);
        return values;
    }

    private static double logTotal(double[] roots) {
        return StrictMath.log(Vectors.dot(roots, roots) + 1e-9);
    }
}
