package org.fertcast.demography.ensemble;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Pool;

/**
 * All that the ensemble learns from a pool. The point forecasts learn from every population, one at a time, and the
 * bands from a sample of bounded size: populations share their shocks, so more of them would add little.
 */
record PoolModel(
        String description,
        TfrRegression tfr,
        TfrErrors tfrErrors,
        PoolAverages averages,
        List<HorizonModel> horizons) {
    /** The most populations that calibrate the bands of the TFR, and those by age. */
    private static final int TFR_SAMPLE = 250;

    private static final int AGE_SAMPLE = 60;

    /** In a larger pool the regressions by age take each population's every second to every fifth year, in turns. */
    private static final int MOST_STRIDE = 5;

    static PoolModel learn(Pool pool) {
        Range years = TrainingPopulations.years(pool.origin());
        int from = years.first();
        List<History> all = TrainingPopulations.of(pool);

        List<History> withTfr = all.stream().filter(TfrSeries::existsFor).toList();
        Map<String, TfrSeries> totals = new HashMap<>();
        withTfr.forEach(history -> totals.put(history.code(), TfrSeries.of(history, from)));
        Function<List<History>, List<TfrSeries>> totalsOf = histories ->
                histories.stream().map(History::code).map(totals::get).toList();
        TfrRegression tfr = TfrRegression.learn(totalsOf.apply(withTfr), years);
        TfrErrors tfrErrors =
                TfrErrors.learn(totalsOf.apply(TrainingPopulations.sample(withTfr, TFR_SAMPLE, from)), tfr, years);

        List<History> withAges =
                all.stream().filter(history -> !history.borrowedAges()).toList();
        List<History> sample = TrainingPopulations.sample(withAges, AGE_SAMPLE, from);
        Map<String, FilteredSeries> kept = new HashMap<>();
        sample.forEach(history -> kept.put(history.code(), FilteredSeries.of(history, from)));
        Function<History, FilteredSeries> filtered = history -> {
            FilteredSeries known = kept.get(history.code());
            return known == null ? FilteredSeries.of(history, from) : known;
        };
        int lastAge = withAges.stream()
                .mapToInt(history -> history.rates().ages().lastAge())
                .max()
                .orElse(0);
        PoolAverages averages = PoolAverages.of(withAges.stream().map(filtered), years, lastAge);
        List<Regressions> regressions = regressions(withAges, filtered, averages, years);
        List<PredictorSeries> panel = sample.stream()
                .map(history -> PredictorSeries.of(filtered.apply(history), averages, totals.get(history.code()), tfr))
                .toList();
        return new PoolModel(
                TrainingPopulations.describe(all, from),
                tfr,
                tfrErrors,
                averages,
                regressions.stream()
                        .map(learnt -> HorizonModel.learn(panel, learnt, years.last()))
                        .toList());
    }

    static PoolModel read(Parameters stored) {
        return new PoolModel(
                stored.text("description"),
                TfrRegression.read(stored.part("tfr")),
                TfrErrors.read(stored.part("tfrErrors")),
                PoolAverages.read(stored.part("averages")),
                Horizon.ALL.stream()
                        .map(horizon -> HorizonModel.read(horizon, stored.part(horizon.key())))
                        .toList());
    }

    Parameters parameters() {
        Parameters.Builder stored = Parameters.builder()
                .put("description", description)
                .part("tfr", tfr.parameters())
                .part("tfrErrors", tfrErrors.parameters())
                .part("averages", averages.parameters());
        horizons.forEach(model -> stored.part(model.regressions().horizon().key(), model.parameters()));
        return stored.build();
    }

    private static List<Regressions> regressions(
            List<History> histories, Function<History, FilteredSeries> filtered, PoolAverages averages, Range years) {
        List<Regressions.Sums> sums = Horizon.ALL.stream()
                .map(horizon -> new Regressions.Sums(horizon, years))
                .toList();
        int stride = Math.min(MOST_STRIDE, 1 + histories.size() / AGE_SAMPLE);
        for (int i = 0; i < histories.size(); i++) {
            FilteredSeries series = filtered.apply(histories.get(i));
            int[] turn = {i};
            for (OriginPredictors start : OriginPredictors.along(
                    series, averages, state -> state.isSettled() && state.observed() && turn[0]++ % stride == 0)) {
                sums.forEach(horizon -> horizon.add(start, series));
            }
        }
        return sums.stream().map(Regressions.Sums::solve).toList();
    }
}
