package org.fertcast.demography.ensemble;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.LaterTfrs;
import org.fertcast.demography.forecast.SharedShocks;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;

/** What the ensemble learns about the TFR from a pool: how it moves on, and how large and how alike its errors are. */
record TfrModel(TfrRegression regression, TfrErrors errors) {
    /** The largest number of populations on which the bands of the TFR are calibrated. */
    private static final int SAMPLE = 250;

    /** Returns the TFRs of those training populations that have one, with any later years, by code. */
    static Map<String, TfrHistory> histories(List<History> all, Map<String, LaterTfrs> later, int from) {
        return all.parallelStream()
                .filter(TfrHistory::existsFor)
                .collect(Collectors.toMap(
                        History::code,
                        history -> TfrHistory.of(
                                history, from, later.getOrDefault(history.code(), LaterTfrs.NONE), new double[0][])));
    }

    /** Learns from the training populations, whose TFRs {@link #histories} gave. */
    static TfrModel learn(List<History> all, Map<String, TfrHistory> totals, Range years) {
        List<History> withTfr = all.stream().filter(TfrHistory::existsFor).toList();
        Function<List<History>, List<TfrHistory>> totalsOf = histories ->
                histories.stream().map(History::code).map(totals::get).toList();
        TfrRegression regression = TfrRegression.learn(totalsOf.apply(withTfr), years);
        List<TfrHistory> sample = totalsOf.apply(TrainingPopulations.sample(withTfr, SAMPLE, years.first()));
        return new TfrModel(regression, TfrErrors.learn(sample, regression, years));
    }

    static TfrModel read(Parameters stored) {
        return new TfrModel(TfrRegression.read(stored.part("tfr")), TfrErrors.read(stored.part("tfrErrors")));
    }

    Parameters parameters() {
        return Parameters.builder()
                .part("tfr", regression.parameters())
                .part("tfrErrors", errors.parameters())
                .build();
    }

    /**
     * Returns the fit with the forecast of the TFR from the last year of {@code series}, and a note on the long run.
     */
    Estimate forecast(History history, TfrHistory series, Parameters fit) {
        double noise = history.borrowedAges() ? series.last().noise() : 0;
        TfrForecast forecast = TfrForecast.of(series, regression, errors, noise)
                .after(series.since(history.rates().lastYear()));
        TfrDynamics dynamics = regression.origin(series.last()).dynamics();
        return new Estimate(
                fit.without(EnsembleDistribution.TFR).toBuilder()
                        .part(EnsembleDistribution.TFR, forecast.parameters())
                        .part(
                                SharedShocks.PART,
                                SharedShocks.ofLoadings(SharedErrors.loadings(series, errors.commonShare())))
                        .put("longRunTfr", StrictMath.exp(dynamics.longRun()))
                        .build(),
                List.of(longRun(dynamics)));
    }

    private static Notice longRun(TfrDynamics dynamics) {
        long populations = Math.round(dynamics.populations());
        String level = Notices.fixed(StrictMath.exp(dynamics.longRun()), 2);
        return populations < 3
                ? MethodNotice.LONG_RUN_LEVEL_ASSUMED.with(level)
                : MethodNotice.LONG_RUN_LEVEL.with(level, populations);
    }
}
