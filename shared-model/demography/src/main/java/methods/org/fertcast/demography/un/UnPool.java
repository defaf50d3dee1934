package org.fertcast.demography.un;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Pool;

/**
 * The input to the sampler of the UN's model for one length of time step (one or five years): every population's TFR
 * series, and the age pattern that all tend to. Sampling is left to the first fit, which knows which step length it
 * needs and can report progress.
 */
final class UnPool {
    /** The ages that the rates must cover for their sum to count as the TFR. */
    static final Range AGES_NEEDED = new Range(15, 44);

    private static final String SERIES = "series";
    private static final String TARGET = "target";
    private static final String SEED = "seed";

    private final int step;
    private final Parameters stored;

    UnPool(Parameters learnt, int step) {
        this.step = step;
        stored = learnt.part(name(step));
    }

    static Parameters learn(Pool pool) {
        List<History> usable =
                pool.histories().stream().filter(UnPool::spansAges).toList();
        List<History> withAges = usable.stream()
                .filter(history -> !history.borrowedAges()
                        && tfr(history.rates(), history.rates().lastYear()) > 0)
                .toList();
        Set<String> training = pool.countedOnce().stream().map(History::code).collect(Collectors.toSet());
        Parameters.Builder learnt = Parameters.builder();
        for (int step : List.of(SteppedTfr.ANNUAL, SteppedTfr.FIVE_YEARS)) {
            Parameters.Builder all = Parameters.builder();
            for (History history : usable) {
                ObservedYears years = ObservedYears.of(history.population().rates());
                if (years.allows(step)) {
                    SteppedTfr series = series(history, years, step);
                    double[] head = {series.firstYear, training.contains(history.code()) ? 1 : 0};
                    all.put(history.code(), new double[][] {head, series.values});
                }
            }
            learnt.part(
                    name(step),
                    Parameters.builder()
                            .part(SERIES, all.build())
                            .part(TARGET, TargetPattern.learn(withAges, pool.origin(), step))
                            .put(SEED, Long.toString(pool.seed()))
                            .build());
        }
        return learnt.build();
    }

    static boolean spansAges(History history) {
        Range ages = history.rates().ages().range();
        return ages.contains(AGES_NEEDED.first()) && ages.contains(AGES_NEEDED.last());
    }

    static SteppedTfr series(History history, ObservedYears years, int step) {
        return years.series(step, year -> tfr(history.population().rates(), year));
    }

    /** Returns the TFR series of the populations that are sampled together, sorted by code. */
    List<PooledSeries> members() {
        Parameters all = stored.part(SERIES);
        return all.arrayNames().stream()
                .map(code -> {
                    double[][] rows = all.matrix(code);
                    return new PooledSeries(code, new SteppedTfr(step, (int) rows[0][0], rows[1]), rows[0][1] > 0);
                })
                .toList();
    }

    Parameters target() {
        return stored.part(TARGET);
    }

    /** Returns the random seed that was requested for the method, which all populations share. */
    long seed() {
        return Long.parseLong(stored.text(SEED));
    }

    private static double tfr(Surface rates, int year) {
        // Rounding removes the error of summing, so a TFR given as exactly 5 or 2 is not pushed across a phase's limit.
        return Math.rint(1e10 * Arrays.stream(rates.row(year)).sum()) / 1e10;
    }

    private static String name(int step) {
        return "step" + step;
    }
}
