package org.fertcast.demography.ensemble;

import java.util.List;
import org.fertcast.demography.numeric.Vectors;

/** The forecasts that the ensemble averages, each with the weight that it has before any error is seen. */
enum Member {
    /** Forecasts that the latest rates, with their sampling noise filtered out, stay constant. */
    FROZEN(0.06),
    /** Extrapolates the current yearly change of the noise-filtered square-root rates, with weak damping. */
    TREND(0.04),
    DRIFT_REGRESSION(0.45),
    POOL_REGRESSION(0.45);

    static final List<Member> ALL = List.of(values());

    private static final double TREND_DAMPING = 0.95;

    private final double prior;

    Member(double prior) {
        this.prior = prior;
    }

    /**
     * Returns this forecast's prior weight in the ensemble's average. The regressions get less weight if the
     * population's schedule is unlike the average of the populations that they were trained on.
     */
    double prior(OriginPredictors start) {
        return this == FROZEN || this == TREND ? prior : prior * start.likeness();
    }

    /**
     * Returns the square roots of the rates by age that this member of the ensemble forecasts, at the horizon that the
     * regressions were fitted for.
     */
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

    /**
     * Keeps a forecast square-root rate from falling below 0. Below half of the starting level, the value is replaced
     * by a hyperbola that approaches 0.
     */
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
