package org.fertcast.demography.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.sparse.ModelSchedule;
import org.jspecify.annotations.Nullable;

/**
 * Fits the ensemble to one population, using what was learnt from all the training populations. It adds notes and
 * warnings that tell the user what the forecast rests on.
 */
final class PopulationFit {
    /**
     * The TFR of the standard age schedule that a fertility transition is assumed to end in, if no training population
     * has low fertility.
     */
    private static final double LOW_TFR = 1.8;

    /**
     * The standard deviation of the error in the mean age at birth, in years, for a population whose age pattern was
     * not observed and is taken from elsewhere.
     */
    private static final double BORROWED_MEAN_AGE = 1.5;

    private final History history;
    private final PoolModel pool;
    private final PredictorSeries series;

    /** The population's TFR over the years, or null if the data cover too few ages to give one. */
    private final @Nullable TfrHistory tfr;

    PopulationFit(History history, PoolModel pool) {
        this.history = history;
        this.pool = pool;
        int from = TrainingPopulations.years(history.rates().lastYear()).first();
        tfr = TfrHistory.existsFor(history) ? TfrHistory.of(history, from) : null;
        series = PredictorSeries.of(
                FilteredSeries.of(history, from),
                pool.averages(),
                tfr,
                pool.total().regression());
    }

    Estimate estimate() {
        Parameters.Builder fit = byAge().put(EnsembleDistribution.CENTRED, 1);
        Estimate total = tfr == null
                ? new Estimate(fit.build(), List.of(MethodNotice.NO_LONG_RUN_LEVEL.with(TfrHistory.NEEDED_AGES)))
                : pool.total()
                        .forecast(
                                history,
                                tfr,
                                fit.putRounded(EnsembleDistribution.LOW_PATTERN, new double[][] {lowPattern()})
                                        .put(
                                                EnsembleDistribution.MEAN_AGE_ERROR,
                                                history.borrowedAges() ? BORROWED_MEAN_AGE : 0)
                                        .build());
        return new Estimate(
                total.parameters(),
                Stream.concat(notes(total.notices()).stream(), warnings().stream())
                        .toList());
    }

    private Parameters.Builder byAge() {
        int count = pool.horizons().size();
        double[][] roots = new double[count][];
        double[][] deviations = new double[count][];
        double[][] shares = new double[count][];
        double[][] weights = new double[count][];
        for (int k = 0; k < count; k++) {
            HorizonModel model = pool.horizons().get(k);
            Replay replay = new Replay(series, model.regressions(), Integer.MAX_VALUE);
            PointForecast point = replay.point();
            roots[k] = point.centre();
            deviations[k] = model.errorSize().withoutNoise(point);
            shares[k] = model.correlation().shares();
            weights[k] = replay.weights();
        }
        double[] noise =
                Arrays.stream(series.filtered().last().chance()).map(Math::sqrt).toArray();
        return Parameters.builder()
                .put(
                        EnsembleDistribution.HORIZONS,
                        Horizon.ALL.stream().mapToDouble(Horizon::years).toArray())
                .putRounded(EnsembleDistribution.ROOTS, roots)
                .putRounded(EnsembleDistribution.DEVIATIONS, deviations)
                .putRounded(EnsembleDistribution.SHARES, shares)
                .putRounded(EnsembleDistribution.NOISE, new double[][] {noise})
                .putRounded("weights", weights);
    }

    /** Returns the age pattern that a fertility transition ends in, as square-root rates of arbitrary scale. */
    private double[] lowPattern() {
        double[] model = Arrays.stream(modelShares(LOW_TFR))
                .map(share -> Math.sqrt(LOW_TFR * share))
                .toArray();
        return pool.averages()
                .lowLevel(history.rates().lastYear(), series.filtered().ages(), model);
    }

    /**
     * Returns the share of total fertility at each of the population's ages in the standard age schedule
     * ({@link ModelSchedule}) for the given TFR.
     */
    private double[] modelShares(double total) {
        double[] shares = ModelSchedule.shares(total);
        Range ages = ModelSchedule.AGES;
        return series.filtered().ages().stream()
                .mapToDouble(age -> ages.contains(age) ? shares[age - ages.first()] : 0)
                .toArray();
    }

    private List<Notice> notes(List<Notice> longRun) {
        List<Notice> notes = new ArrayList<>(List.of(pool.description()));
        int calibrated = history.borrowedAges()
                ? pool.total().errors().calibrated()
                : pool.horizons().stream()
                        .filter(model -> model.past() >= PastForecast.FEW)
                        .mapToInt(model -> model.regressions().horizon().years())
                        .max()
                        .orElse(0);
        notes.add(
                calibrated == 0
                        ? MethodNotice.BANDS_UNCALIBRATED.with()
                        : MethodNotice.BANDS_CALIBRATED.with(calibrated));
        notes.addAll(longRun);
        if (series.last().likeness() < 0.5) {
            notes.add(MethodNotice.UNUSUAL_AGE_PATTERN.with());
        }
        return notes;
    }

    private List<Notice> warnings() {
        List<Notice> warnings = new ArrayList<>();
        if (history.rates().years().stream().filter(history::isObserved).count() < 3) {
            warnings.add(MethodNotice.TREND_UNKNOWN.with());
        }
        if (history.borrowedAges()) {
            warnings.add(MethodNotice.AGE_PATTERN_UNOBSERVED.with());
        }
        if (tfr == null && looksHigh()) {
            warnings.add(MethodNotice.TRANSITION_NOT_FORECAST.with(TfrHistory.NEEDED_AGES));
        }
        return warnings;
    }

    /**
     * Whether the population's rates sum to more than those of a standard schedule with a TFR of 4 at the same ages.
     */
    private boolean looksHigh() {
        double[] shares = modelShares(4);
        return series.filtered().last().total() > 4 * Vectors.dot(shares, Vectors.filled(shares.length, 1));
    }
}
