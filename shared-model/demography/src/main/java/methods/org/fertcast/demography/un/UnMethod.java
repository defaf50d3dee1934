package org.fertcast.demography.un;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Pool;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;

/** The UN's hierarchical model of total fertility, at five-year or annual steps, with its age patterns. */
@Internal
public final class UnMethod implements Method {
    /**
     * The name of the part of the fit that holds each world-level parameter's median, 95% limits and bulk effective
     * sample size.
     */
    public static final String POSTERIOR = "posterior";

    /** The part of the fitted parameters that holds the sampler's diagnostics, as named numbers. */
    public static final String DIAGNOSTICS = "diagnostics";

    private static final String FORECAST = "forecast";
    private static final String AUTO = "auto";
    private static final Setting STEP = new Setting(
            "step", AUTO, "5 for the five-year model, 1 for the annual one, or auto: annual if the data are.");

    /**
     * The fewest populations to learn from that give no warning. With fewer, the world-level priors outweigh the data.
     */
    private static final int LEAST_POPULATIONS = 10;

    /**
     * A population whose last observed TFR is below this is skipped. No simulated TFR goes below 0.5, so its forecast
     * would start with a jump.
     */
    private static final double LEAST_TFR = 0.3;

    @Override
    public String id() {
        return "un";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public String description() {
        return "The UN's method: the TFR declines and then recovers as in other countries, and ages move to a late"
                + " pattern. Bayesian, slow; wants many populations.";
    }

    @Override
    public List<Setting> settings() {
        return Stream.concat(Stream.of(STEP), UnSampling.SETTINGS.stream()).toList();
    }

    @Override
    public void check(Settings settings) {
        chosenStep(settings);
        UnSampling.of(settings);
    }

    /**
     * Returns 1 as the number of consecutive years of data needed, because the UN's method accepts gaps. {@link #fit}
     * checks the span of the observed years.
     */
    @Override
    public int yearsNeeded(Settings settings) {
        return 1;
    }

    @Override
    public boolean isPooled() {
        return true;
    }

    @Override
    public boolean isSlow() {
        return true;
    }

    /**
     * Returns true, because the method builds its TFR series from the observed years alone, and tells the user what
     * uncertainty its prediction intervals leave out.
     */
    @Override
    public boolean allowsForSparseData() {
        return true;
    }

    @Override
    public Parameters learn(Pool pool) {
        return UnPool.learn(pool);
    }

    @Override
    public Estimate fit(Training training) {
        History history = training.history();
        ObservedYears years = ObservedYears.of(history.population().rates());
        int step = step(history, years, training.settings());
        SteppedTfr series = UnPool.series(history, years, step);
        if (!(series.values[series.last()] >= LEAST_TFR)) {
            throw new SkippedException("un keeps the TFR above 0.5, and that of " + history.code() + " is under 0.3.");
        }
        UnPool pool = new UnPool(training.learnt(), step);
        List<PooledSeries> members = members(pool, history.code(), series);
        UnSampling sampling = UnSampling.of(training.settings());
        UnPosterior posterior = posterior(pool, members, sampling, training);
        double[][] draws = posterior.draws(history.code());
        UnDiagnosis diagnosis = UnDiagnosis.of(posterior.convergence(), draws, series, sampling);

        double[] target =
                TargetPattern.shares(pool.target(), history.rates().ages().range());
        Parameters forecast = UnRates.stored(
                series,
                draws,
                agePatterns(history, years, series, target),
                history.rates().row(training.origin()),
                training.seed());
        List<Notice> notices = notes(members, years, series);
        notices.add(TargetPattern.note(pool.target()));
        notices.add(MethodNotice.UN_AGES_WITHOUT_ERROR.with());
        notices.add(diagnosis.note());
        warningOfSmallPool(members).ifPresent(notices::add);
        diagnosis.warning().ifPresent(notices::add);
        return new Estimate(
                Parameters.builder()
                        .part(FORECAST, forecast)
                        .part(POSTERIOR, posterior.summary())
                        .part(DIAGNOSTICS, diagnosis.numbers())
                        .build(),
                notices);
    }

    @Override
    public PredictiveDistribution project(Parameters parameters, Frame frame) {
        return new UnRates(frame, parameters.part(FORECAST));
    }

    private static String chosenStep(Settings settings) {
        return settings.choice(STEP.name(), AUTO, "1", "5");
    }

    private static int step(History history, ObservedYears years, Settings settings) {
        if (!UnPool.spansAges(history)) {
            throw new SkippedException("un models total fertility, and needs the ages " + UnPool.AGES_NEEDED + "; "
                    + history.code() + " has " + history.rates().ages().range() + ".");
        }
        String chosen = chosenStep(settings);
        int step = chosen.equals("1") || (chosen.equals(AUTO) && years.isAnnual())
                ? SteppedTfr.ANNUAL
                : SteppedTfr.FIVE_YEARS;
        if (!years.allows(step)) {
            throw new SkippedException(
                    step == SteppedTfr.ANNUAL
                            ? "un with step=1 needs annual data for the " + ObservedYears.LEAST_YEARS
                                    + " years up to the origin, which " + history.code() + " lacks. Try step=5."
                            : "un needs two five-year values, from data at most 15 years apart; " + history.code()
                                    + " has one.");
        }
        return step;
    }

    /**
     * Returns the TFR series of the populations that are sampled together, adding the one being forecast if it is
     * absent.
     */
    private static List<PooledSeries> members(UnPool pool, String code, SteppedTfr series) {
        List<PooledSeries> members = new ArrayList<>(pool.members());
        if (members.stream().noneMatch(member -> member.code().equals(code))) {
            members.add(new PooledSeries(code, series, false));
        }
        return members;
    }

    private UnPosterior posterior(UnPool pool, List<PooledSeries> members, UnSampling sampling, Training training) {
        Digest key = new Digest().add(id()).add(pool.seed()).add(sampling.toString());
        members.forEach(member -> member.addTo(key));
        return new UnPosterior(training.memo()
                .get(key, () -> UnPosterior.sample(members, sampling, pool.seed(), training.progress())));
    }

    /**
     * Packs what is needed to forecast the age pattern of fertility: the last rates by age, earlier ones that give
     * their trend, and the long-run pattern {@code target}. A population whose age pattern was assumed, because it has
     * only TFRs, gets no trend in that pattern.
     */
    private static Parameters agePatterns(History history, ObservedYears years, SteppedTfr series, double[] target) {
        Surface rates = history.population().rates();
        int trendSteps = UnAgePatterns.trendSteps(series);
        double[] earlier = new double[target.length];
        double[] last = new double[target.length];
        for (int x = 0; x < last.length; x++) {
            int age = x;
            double[] values = years.resample(series.step, year -> rates.get(year, age));
            last[x] = values[series.last()];
            earlier[x] = history.borrowedAges() ? last[x] : values[series.last() - trendSteps];
        }
        return UnAgePatterns.stored(earlier, last, trendSteps, target);
    }

    private static List<Notice> notes(List<PooledSeries> members, ObservedYears years, SteppedTfr series) {
        List<Notice> notes = new ArrayList<>();
        Phases phases = Phases.of(series);
        String model = series.isAnnual() ? "annual" : "five-year";
        long count = members.stream().filter(PooledSeries::trains).count();
        notes.add(
                switch (phases.current(series)) {
                    case 1 -> MethodNotice.UN_BEFORE_DECLINE.with(model, count, series.firstYear);
                    case 2 -> MethodNotice.UN_IN_DECLINE.with(model, count, series.firstYear);
                    default ->
                        MethodNotice.UN_IN_RECOVERY.with(
                                model, count, series.firstYear, series.year(phases.recovery()));
                });
        if (!series.isAnnual()) {
            notes.add(MethodNotice.UN_FIVE_YEAR_STEPS.with(series.year(series.last() + 1)));
        }
        long interpolated = years.interpolated(series.step);
        if (interpolated > 0) {
            notes.add(MethodNotice.UN_STEPS_INTERPOLATED.with(interpolated, series.values.length));
        }
        if (!UnChain.learnsRecovery(members)) {
            notes.add(MethodNotice.UN_RECOVERY_ASSUMED.with());
        }
        return notes;
    }

    private static Optional<Notice> warningOfSmallPool(List<PooledSeries> members) {
        long count = members.stream().filter(PooledSeries::trains).count();
        if (count >= LEAST_POPULATIONS) {
            return Optional.empty();
        }
        return Optional.of(
                count == 1 ? MethodNotice.UN_ONE_POPULATION.with() : MethodNotice.UN_FEW_POPULATIONS.with(count));
    }
}
