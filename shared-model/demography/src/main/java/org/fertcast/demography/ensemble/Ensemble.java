package org.fertcast.demography.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Pool;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Training;
import org.jspecify.annotations.Nullable;

/**
 * The default method. It filters the noise out of each population's rates, learns from all populations how such states
 * went on, averages four forecasts by their record, and sizes its bands by replaying itself over the past. All of it is
 * on the square roots of the rates. docs/ensemble.md has the formulas.
 */
public final class Ensemble implements Method {
    private static final String AVERAGES = "averages";
    private static final String TRAINING = "training";

    /** With fewer past forecasts than this at a horizon, the user is told that its bands are mostly assumed. */
    private static final int FEW_FORECASTS = 10;

    @Override
    public String id() {
        return "ensemble";
    }

    @Override
    public int version() {
        return 2;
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
    public Parameters learn(Pool pool) {
        Range years = TrainingPopulations.years(pool.origin());
        List<FilteredSeries> populations = TrainingPopulations.of(pool);
        PoolAverages averages = PoolAverages.of(populations, years);
        List<PredictorSeries> panel = populations.stream()
                .map(filtered -> PredictorSeries.of(filtered, averages))
                .toList();
        Parameters.Builder learnt = Parameters.builder()
                .part(AVERAGES, averages.parameters())
                .put(TRAINING, TrainingPopulations.describe(populations));
        for (Horizon horizon : Horizon.ALL) {
            learnt.part(horizon.key(), HorizonModel.learn(panel, horizon, years).parameters());
        }
        return learnt.build();
    }

    @Override
    public Estimate fit(Training training) {
        Parameters learnt = training.learnt();
        FilteredSeries filtered = FilteredSeries.of(
                training.history(), TrainingPopulations.years(training.origin()).first());
        PredictorSeries series = PredictorSeries.of(filtered, new PoolAverages(learnt.part(AVERAGES)));
        List<HorizonModel> models = Horizon.ALL.stream()
                .map(horizon -> HorizonModel.read(horizon, learnt.part(horizon.key())))
                .toList();
        List<String> notes = new ArrayList<>(List.of(learnt.text(TRAINING)));
        notes.addAll(caveats(series, models));
        return new Estimate(parameters(series, models), notes, warning(filtered));
    }

    @Override
    public PredictiveDistribution project(Parameters parameters, Frame frame) {
        return EnsembleDistribution.of(parameters, frame);
    }

    private static Parameters parameters(PredictorSeries series, List<HorizonModel> models) {
        int count = models.size();
        double[][] roots = new double[count][];
        double[][] deviations = new double[count][];
        double[][] shares = new double[count][];
        double[][] weights = new double[count][];
        for (int k = 0; k < count; k++) {
            HorizonModel model = models.get(k);
            Replay replay = new Replay(series, model.regressions());
            PointForecast point = replay.point();
            roots[k] = point.centre();
            deviations[k] = model.errorSize().withoutNoise(point);
            shares[k] = model.correlation().shares();
            weights[k] = replay.weights();
        }
        FilteredYear last = series.filtered().last();
        double[] noise = Arrays.stream(last.level())
                .map(level -> Math.sqrt(last.noise().inForecast(level)))
                .toArray();
        return Parameters.builder()
                .put(
                        EnsembleDistribution.HORIZONS,
                        Horizon.ALL.stream().mapToDouble(Horizon::years).toArray())
                .putRounded(EnsembleDistribution.ROOTS, roots)
                .putRounded(EnsembleDistribution.DEVIATIONS, deviations)
                .putRounded(EnsembleDistribution.SHARES, shares)
                .putRounded(EnsembleDistribution.NOISE, new double[][] {noise})
                .putRounded("weights", weights)
                .build();
    }

    private static List<String> caveats(PredictorSeries series, List<HorizonModel> models) {
        List<String> caveats = new ArrayList<>();
        int calibrated = models.stream()
                .takeWhile(model -> model.past() >= FEW_FORECASTS)
                .mapToInt(model -> model.regressions().horizon().years())
                .max()
                .orElse(0);
        caveats.add(
                calibrated == 0
                        ? "There are too few past forecasts to calibrate the bands, which rest mostly on assumptions."
                        : "The bands are calibrated on past errors up to horizon " + calibrated
                                + "; later ones rest mostly on assumptions.");
        if (series.last().likeness() < 0.5) {
            caveats.add("The rates are far from the pool's average, so what was learnt from the pool counts for less.");
        }
        return caveats;
    }

    private static @Nullable String warning(FilteredSeries filtered) {
        return filtered.last().seen() >= 3
                ? null
                : "With fewer than 3 years of data the population's own trend is unknown, and the bands are a guess.";
    }
}
