package org.fertcast.demography.ensemble;

import static org.fertcast.demography.ensemble.AgeCurves.clamp;

import org.fertcast.demography.ensemble.TfrYear.Timing;

/** One population's total fertility in one year, beside its pool: all that a forecast from that year starts from. */
final class TfrOrigin {
    static final int COLUMNS = 2 * TfrPredictor.ALL.size();

    /** The yearly damping of a slope that differs from the drift: at low fertility it turns sooner. */
    private static final double LOW_DAMPING = 0.75;

    private static final double HIGH_DAMPING = 0.87;
    private static final double PRIOR_DAMPING = 0.97;

    /** The priors describe pools. With this many low-fertility populations they count half. */
    private static final double SMALL_POOL = 2;

    /** They also describe series that swing. At this roughness they count half. */
    private static final double STILL = 0.004;

    private final TfrYear now;
    private final TfrDynamics dynamics;
    private final double[] columns = new double[COLUMNS];
    private final double[] path;
    private final double priorSlope;
    private final double pooled;

    TfrOrigin(TfrYear now, TfrDynamics dynamics, double[] trends) {
        this.now = now;
        this.dynamics = dynamics;
        double high = now.high();
        double[] own = TfrTrends.of(now, dynamics);
        double[] pool = TfrTrends.beside(now, trends);
        double prior = 0;
        for (int i = 0; i < TfrPredictor.ALL.size(); i++) {
            TfrPredictor predictor = TfrPredictor.ALL.get(i);
            columns[2 * i] = value(predictor, own, pool, 1 - high);
            columns[2 * i + 1] = (1 - 2 * high) * columns[2 * i];
            prior += predictor.prior() * columns[2 * i];
        }
        double populations = Math.max(dynamics.populations(), TfrTrends.lowPopulations(trends));
        double unrest = now.roughness() * now.roughness();
        pooled = populations / (populations + SMALL_POOL);
        priorSlope = prior * (1 - high) * pooled * unrest / (unrest + STILL * STILL);
        double damping = LOW_DAMPING + high * (HIGH_DAMPING - LOW_DAMPING);
        path = dynamics.path(now.level(), own[1], damping, 1, Horizon.LAST.years());
    }

    TfrYear now() {
        return now;
    }

    TfrDynamics dynamics() {
        return dynamics;
    }

    /** From 0 with no low-fertility population to learn from to 1 with many. */
    double pooled() {
        return pooled;
    }

    /**
     * For each predictor its value, and then that times +1 at low fertility or -1 at high: an effect and its difference
     * between the two. The caller must not write to it.
     */
    double[] columns() {
        return columns;
    }

    /** The log TFR that the regression corrects, and so its forecast where there is nothing to learn from. */
    double baseline(Horizon horizon) {
        return path[horizon.years() - 1] + priorSlope * Horizon.carried(horizon.years(), PRIOR_DAMPING);
    }

    /** The limits keep a population unlike any other within the range that the regression has seen. */
    private double value(TfrPredictor predictor, double[] own, double[] pool, double low) {
        Timing timing = now.timing();
        // Among few women the measures of timing are mostly chance.
        double sure = low / (1 + now.noise() / 1e-3);
        return switch (predictor) {
            case LAST_CHANGE -> own[0] - own[1];
            case SMOOTH_LAST_CHANGE -> 4 * now.smoothness() * (own[0] - own[1]);
            case SLOPE -> own[1];
            case SMOOTH_SLOPE -> 2 * now.smoothness() * own[1];
            case RISE -> Math.max(0, now.slope());
            case USUAL_DRIFT -> now.slope() - own[1];
            case SMOOTH_USUAL_DRIFT -> now.smoothness() * (now.slope() - own[1]);
            case LONG_SLOPE -> own[2];
            case SHORTFALL -> own[3];
            case POOL_LAST_CHANGE -> pool[0];
            case POOL_SLOPE -> pool[1];
            case POOL_LONG_SLOPE -> pool[2];
            case POOL_SHORTFALL -> pool[3];
            case DRIFT -> 0.01;
            case LEVEL -> low * clamp(now.level() - dynamics.longRun(), -0.5, 0.5) / 20;
            case POSTPONEMENT -> sure * clamp(timing.postponement() - Timing.USUAL.postponement(), -0.3, 0.3) / 10;
            case COHORT_LEAD -> sure * clamp(timing.cohortLead(), -0.3, 0.3) / 10;
            case WIDTH -> sure * clamp(timing.width() - Timing.USUAL.width(), -1, 1) / 100;
            case WIDENING -> sure * clamp(timing.widening(), -0.1, 0.1) * 0.3;
        };
    }
}
