package org.fertcast.demography.engine;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.score.ScoreCard;
import org.fertcast.demography.score.Scores;
import org.fertcast.demography.score.Scoring;

/**
 * Scores rolling-origin forecasts against the later years of the same version of the dataset that they were made from.
 */
public final class Backtest {
    private Backtest() {}

    /**
     * Forecasts each job (a method, a population and a past origin year) and scores it against the later data. Returns
     * the scores of each job that had a result; see {@link Job#backtests}.
     */
    public static Batch<ScoreCard> run(
            Fitting fitting, List<Job> jobs, int horizon, Scoring.Scope scope, DoubleConsumer progress) {
        return run(fitting.forecaster(), jobs, horizon, scope, progress);
    }

    /**
     * Forecasts each job (a method, a population and a past origin year) and scores it against the later data. Returns
     * the scores of each job that had a result; see {@link Job#backtests}.
     */
    public static Batch<ScoreCard> run(
            Forecaster forecaster, List<Job> jobs, int horizon, Scoring.Scope scope, DoubleConsumer progress) {
        return forecaster.all(
                jobs,
                horizon,
                forecast -> Scoring.score(
                        forecast, forecaster.release().get(forecast.provenance().population()), scope),
                progress);
    }

    /**
     * Adds the baseline method {@code rw}, with whose errors the score {@code skill} compares each method's, unless it
     * is in the list. The baseline takes the ages, years and seed of the first specification.
     */
    public static List<Specification> withBaseline(List<Specification> specifications) {
        if (specifications.isEmpty()
                || specifications.stream().map(Specification::method).anyMatch(Scores.BASELINE::equals)) {
            return specifications;
        }
        Specification first = specifications.get(0);
        Specification baseline = Specification.of(
                        Methods.get(Scores.BASELINE), Map.of(), first.ages(), first.years(), first.seed())
                .with(first.conditions().withProjection(null));
        return Stream.concat(specifications.stream(), Stream.of(baseline)).toList();
    }
}
