package org.fertcast.demography.ensemble;

import java.util.List;
import org.fertcast.demography.numeric.Vectors;

/** The forecasts that the ensemble averages, each with the weight that it has before any error is seen. */
enum Member {
    /** The filtered rates stay. */
    FROZEN(0.06),
    /** The filter's slope goes on, and hardly fades. */
    TREND(0.04),
    DRIFT_REGRESSION(0.45),
    POOL_REGRESSION(0.45);

    static final List<Member> ALL = List.of(values());

    private static final double TREND_DAMPING = 0.95;

    private final double prior;

    Member(double prior) {
        this.prior = prior;
    }

    /** What the pool teaches counts for less where the population is unlike it. */
    double prior(OriginPredictors start) {
        return this == FROZEN || this == TREND ? prior : prior * start.likeness();
    }

    /** The roots at the regressions' horizon. */
    double[] forecast(OriginPredictors start, Regressions regressions) {
        FilteredYear state = start.state();
        double[] roots = switch (this) {
            case FROZEN -> state.level().clone();
            case TREND -> trend(state, regressions.horizon());
            case DRIFT_REGRESSION -> regressions.withDrift(start);
            case POOL_REGRESSION -> regressions.withPool(start);
        };
        for (int x = 0; x < roots.length; x++) {
            roots[x] = softened(roots[x], state.level()[x]);
        }
        return roots;
    }

    /** A root that falls below half its level goes on falling along a hyperbola, and so never reaches 0. */
    static double softened(double root, double level) {
        double half = level / 2;
        return root >= half ? root : half * half / (level - root);
    }

    private static double[] trend(FilteredYear state, Horizon horizon) {
        double[] roots = state.level().clone();
        Vectors.addScaled(roots, Horizon.carried(horizon.years(), TREND_DAMPING), state.slope());
        return roots;
    }
}
