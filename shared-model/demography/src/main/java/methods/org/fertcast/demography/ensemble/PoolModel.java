package org.fertcast.demography.ensemble;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Pool;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;

/**
 * Everything that the ensemble learns from a pool, which is the set of training populations. The point forecasts are
 * learnt from every population. The prediction intervals are calibrated on a sample of bounded size, because the
 * populations' errors in a year are correlated and more of them would add little.
 */
record PoolModel(Notice description, TfrModel total, PoolAverages averages, List<HorizonModel> horizons) {
    /** The largest number of populations on which the bands of the rates by age are calibrated. */
    private static final int AGE_SAMPLE = 60;

    /**
     * The longest step, in years, between the origins that one population contributes to the regressions for the rates
     * by age. With more than {@link #AGE_SAMPLE} training populations, only every second to fifth year of each is used,
     * staggered between populations.
     */
    private static final int MOST_STRIDE = 5;

    /**
     * Learns the model from the training populations. The work runs in parallel by population or by horizon, and is
     * summed in a fixed order so that the result is reproducible.
     */
    static PoolModel learn(Pool pool) {
        Range years = TrainingPopulations.years(pool.origin());
        int from = years.first();
        List<History> all = TrainingPopulations.of(pool);

        Map<String, TfrHistory> totals = TfrModel.histories(all, Map.of(), from);
        TfrModel total = TfrModel.learn(all, totals, years);
        TfrRegression tfr = total.regression();

        List<History> withAges =
                all.stream().filter(history -> !history.borrowedAges()).toList();
        List<History> sample = TrainingPopulations.sample(withAges, AGE_SAMPLE, from);
        Map<String, FilteredSeries> kept = byCode(sample, history -> FilteredSeries.of(history, from));
        Function<History, FilteredSeries> filtered = history ->
                Objects.requireNonNullElseGet(kept.get(history.code()), () -> FilteredSeries.of(history, from));
        int lastAge = withAges.stream()
                .mapToInt(history -> history.rates().ages().lastAge())
                .max()
                .orElse(0);
        PoolAverages averages = PoolAverages.of(withAges.stream().map(filtered), years, lastAge);
        List<PredictorSeries> panel = sample.parallelStream()
                .map(history -> PredictorSeries.of(filtered.apply(history), averages, totals.get(history.code()), tfr))
                .toList();
        List<Regressions.Sums> sums = Horizon.ALL.stream()
                .map(horizon -> new Regressions.Sums(horizon, years))
                .toList();
        if (sample.size() == withAges.size()) {
            sums.parallelStream()
                    .forEach(horizon -> panel.forEach(series -> horizon.add(series.origins(), series.filtered())));
        } else {
            addInTurns(sums, withAges, filtered, averages);
        }
        List<HorizonModel> horizons = sums.parallelStream()
                .map(horizon -> HorizonModel.learn(panel, horizon.solve(), years.last()))
                .toList();
        return new PoolModel(TrainingPopulations.describe(all, from), total, averages, horizons);
    }

    static PoolModel read(Parameters stored) {
        return new PoolModel(
                Notices.note(stored, "description"),
                TfrModel.read(stored),
                PoolAverages.read(stored.part("averages")),
                Horizon.ALL.stream()
                        .map(horizon -> HorizonModel.read(horizon, stored.part(horizon.key())))
                        .toList());
    }

    Parameters parameters() {
        Parameters.Builder stored = Notices.putNote(total.parameters().toBuilder(), "description", description)
                .part("averages", averages.parameters());
        horizons.forEach(model -> stored.part(model.regressions().horizon().key(), model.parameters()));
        return stored.build();
    }

    private static <T> Map<String, T> byCode(List<History> histories, Function<History, T> value) {
        return histories.parallelStream().collect(Collectors.toMap(History::code, value));
    }

    /**
     * Adds the data of many training populations to the regressions' sums, using only every few years of each
     * population, staggered between populations. Only one population's predictors are in memory at a time.
     */
    private static void addInTurns(
            List<Regressions.Sums> sums,
            List<History> histories,
            Function<History, FilteredSeries> filtered,
            PoolAverages averages) {
        int stride = Math.min(MOST_STRIDE, 1 + histories.size() / AGE_SAMPLE);
        for (int i = 0; i < histories.size(); i++) {
            FilteredSeries series = filtered.apply(histories.get(i));
            int[] turn = {i};
            List<OriginPredictors> starts = OriginPredictors.along(
                    series, averages, state -> state.isSettled() && state.observed() && turn[0]++ % stride == 0);
            sums.forEach(horizon -> horizon.add(starts, series));
        }
    }
}
