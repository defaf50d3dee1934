package org.fertcast.benchmarks;

import java.util.List;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Batch;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.score.Scoring;

/**
 * Times the work that follows the fitting of a forecasting method: computing the prediction intervals of the summary
 * measures, checking the forecast, and scoring it against observations.
 */
final class BandsBenchmark {
    private static final Range ORIGIN = new Range(2000, 2000);

    private BandsBenchmark() {}

    static void run(Release hfd) {
        List<Specification> routine =
                Methods.routine().stream().map(Specification::of).toList();
        List<FittedMethod> fits = Batch.run(
                        new Fitting(hfd), Job.backtests(hfd, routine, hfd.codes(), ORIGIN), fit -> fit, share -> {})
                .results();
        double seconds = Clock.warm(() -> fits.stream()
                .map(fit -> Scoring.score(
                        Projector.project(fit, Projector.DEFAULT_HORIZON),
                        hfd.get(fit.provenance().population()),
                        Scoring.Scope.ALL))
                .toList());
        Bench.atMost(
                "Project and score one backtest, mean of the routine methods", 1000 * seconds / fits.size(), "ms", 7);
    }
}
