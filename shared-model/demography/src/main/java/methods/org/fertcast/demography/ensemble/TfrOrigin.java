package org.fertcast.demography.ensemble;

import static org.fertcast.demography.ensemble.AgeCurves.clamp;

import org.fertcast.demography.ensemble.TfrYear.Timing;

/**
 * The inputs of a forecast of the TFR made in one year: the population's level and slopes of the log TFR, with noise
 * filtered out, and the regression's predictors, computed from those and from the mean trends of all populations.
 */
final class TfrOrigin {
    static final int COLUMNS = 2 * TfrPredictor.ALL.size();

    /**
     * The factor by which the gap between a population's slope of the log TFR and the change that is usual at its TFR
     * is multiplied in each forecast year, at low fertility. It is smaller than at high fertility, where trends last
     * longer.
     */
    private static final double LOW_DAMPING = 0.75;

    private static final double HIGH_DAMPING = 0.87;
    private static final double PRIOR_DAMPING = 0.97;

    /**
     * The TFR regression's prior coefficients are multiplied by n / (n + this number), where n is the number of
     * low-fertility populations in the data. The coefficients describe the average behaviour of many populations, so
     * they are trusted less when the data have few.
     */
    private static final double SMALL_POOL = 2;

    /**
     * The roughness (the mean absolute difference between successive yearly changes of the log TFR) at which the prior
     * coefficients of the regression that forecasts the TFR are halved. For smoother series they shrink further towards
     * 0, because they describe series that fluctuate.
     */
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

    /**
     * Returns n / (n + {@link #SMALL_POOL}), where n is the number of low-fertility populations to learn from. The
     * nearer it is to 0, the wider the TFR's prior prediction intervals and the smaller the regression's prior
     * coefficients.
     */
    double pooled() {
        return pooled;
    }

    /**
     * Returns this forecast's row in the design matrix of the TFR regression. Each predictor has two columns: its
     * value, and that value times +1 at low fertility or -1 at high, so that its effect can differ between the two.
     * Callers must not modify the array.
     */
    double[] columns() {
        return columns;
    }

    /**
     * Returns the baseline forecast of the log TFR: its damped trend, plus the effect of the regression's predictors at
     * their prior coefficients. The regression on past errors corrects this baseline, so it is also the forecast when
     * there is nothing to learn from.
     */
    double baseline(Horizon horizon) {
        return path[horizon.years() - 1] + priorSlope * Horizon.carried(horizon.years(), PRIOR_DAMPING);
    }

    /**
     * Returns a predictor's value. Values are clamped to keep an unusual population within the range that the
     * regression was fitted on.
     */
    private double value(TfrPredictor predictor, double[] own, double[] pool, double low) {
        Timing timing = now.timing();
        // In a small population the measures of birth timing are mostly sampling noise, so they are shrunk towards 0.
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
