package org.fertcast.demography.ensemble;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.LaterTfrs;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Pool;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Restartable;
import org.fertcast.demography.forecast.Training;

/**
 * The default forecasting method. It forecasts the TFR with a model of the fertility transition and of the level that
 * follows it, and corrects that forecast by regressions. Both are learnt from all populations together. The age pattern
 * is an average of four forecasts of the rates' square roots. The widths of the prediction intervals come from the
 * method's own errors in forecasts from past years. docs/ensemble.md has the formulas.
 */
public final class Ensemble implements Method, Restartable {
    @Override
    public String id() {
        return "ensemble";
    }

    @Override
    public int version() {
        return 5;
    }

    @Override
    public String description() {
        return "Learns from all populations how rates move on, and sizes its bands by its own past errors.";
    }

    @Override
    public int yearsNeeded(Settings settings) {
        return 1;
    }

    @Override
    public boolean isPooled() {
        return true;
    }

    @Override
    public boolean allowsForSparseData() {
        return true;
    }

    @Override
    public boolean allowsForChance() {
        return true;
    }

    @Override
    public Set<Ability> abilities() {
        return Set.of(Ability.EVIDENCE, Ability.TARGETS, Ability.PARTS, Ability.JOINT_PATHS);
    }

    @Override
    public Parameters learn(Pool pool) {
        return PoolModel.learn(pool).parameters();
    }

    @Override
    public Estimate fit(Training training) {
        return new PopulationFit(training.history(), PoolModel.read(training.learnt())).estimate();
    }

    @Internal
    @Override
    public boolean canRestart(History history, int lastYear) {
        return TfrHistory.existsFor(history)
                && history.rates().lastYear()
                        >= TrainingPopulations.years(lastYear).first();
    }

    @Internal
    @Override
    public Parameters learnTfr(Pool pool, Map<String, LaterTfrs> later) {
        Range years = TrainingPopulations.years(pool.origin());
        List<History> all = TrainingPopulations.of(pool);
        return TfrModel.learn(all, TfrModel.histories(all, later, years.first()), years)
                .parameters();
    }

    @Internal
    @Override
    public Estimate restart(History history, Parameters fit, Parameters learnt, LaterTfrs later, double[][] rates) {
        int last = later.lastYear(history.rates().lastYear());
        TfrHistory series =
                TfrHistory.of(history, TrainingPopulations.years(last).first(), later, rates);
        return TfrModel.read(learnt).forecast(history, series, fit);
    }

    @Override
    public PredictiveDistribution project(Parameters parameters, Frame frame) {
        return EnsembleDistribution.of(parameters, frame);
    }
}
