package org.fertcast.demography.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.forecast.CohortSurface;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.numeric.Vectors;

/** The Bayesian mixture model of cohort fertility (Hilton, Dodd, Forster, Smith and Bijak 2019). */
public final class MixtureMethod implements Method {
    /** The part of the fitted parameters that holds the sampler's diagnostics, as named numbers. */
    public static final String DIAGNOSTICS = "diagnostics";

    /** The number of posterior draws that are stored. At 1 kB each, they fit in one Kafka message. */
    private static final int STORED_DRAWS = 500;

    private static final String FORECAST = "forecast";
    private static final Setting COHORTS =
            new Setting("cohorts", "75", "The greatest number of cohorts fitted; older ones are left out.");

    private final Mixture mixture;

    public MixtureMethod(Mixture mixture) {
        this.mixture = mixture;
    }

    @Override
    public String id() {
        return mixture.id();
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public String description() {
        return "Each cohort's schedule mixes an early " + mixture.first().title() + " and a late "
                + mixture.second().title()
                + " curve, which drift from cohort to cohort. Bayesian, slow; needs exposures.";
    }

    @Override
    public List<Setting> settings() {
        return Stream.concat(Stream.of(COHORTS), Sampling.SETTINGS.stream()).toList();
    }

    @Override
    public void check(Settings settings) {
        mostCohorts(settings);
        Sampling.of(settings);
    }

    @Override
    public int yearsNeeded(Settings settings) {
        return Cohorts.YEARS_NEEDED;
    }

    @Override
    public boolean isSlow() {
        return true;
    }

    @Override
    public Estimate fit(Training training) {
        CohortSurface surface = CohortSurface.of(training.history());
        CohortBirths data = Cohorts.choose(surface, mostCohorts(training.settings()));
        PosteriorSampler.Sample sample = new PosteriorSampler(mixture, data, Sampling.of(training.settings()))
                .run(training.seed(), training.progress());
        Parameters parameters = Parameters.builder()
                .part(FORECAST, forForecast(surface, data, sample.draws()))
                .part("posterior", summary(data.cohorts, sample.draws()))
                .part(DIAGNOSTICS, sample.diagnosis().numbers())
                .build();
        List<Notice> notices = new ArrayList<>(surface.notices());
        notices.add(MethodNotice.MIXTURE_CELLS.with(data.observedCells(), data.cohorts));
        notices.add(sample.diagnosis().note());
        sample.diagnosis().warning().ifPresent(notices::add);
        return new Estimate(parameters, notices);
    }

    @Override
    public PredictiveDistribution project(Parameters parameters, Frame frame) {
        return MixtureRates.of(
                new Frame(frame.origin(), frame.horizon(), frame.ages(), AgeDefinition.REACHED),
                parameters.part(FORECAST));
    }

    /** Returns the log posterior that a fit with the default settings samples, so that a benchmark can time it. */
    public Target target(History history) {
        int most = mostCohorts(Specification.of(this).settings());
        return new Target(new Posterior(mixture, Cohorts.choose(CohortSurface.of(history), most)));
    }

    private static int mostCohorts(Settings settings) {
        return settings.integer(COHORTS.name(), CohortCurve.AGE_COUNT - 2, 300);
    }

    /**
     * Packs what the forecast needs: evenly thinned posterior draws, and the number of women by age at the origin.
     * Cohorts that are too old to have a rate in the forecast are dropped from the draws.
     */
    private Parameters forForecast(CohortSurface surface, CohortBirths data, List<double[]> draws) {
        int first = Cohorts.firstActive(surface.origin(), surface.ages());
        int skipped = ParameterWalk.PER_COHORT * (first - data.cohorts.first());
        double[][] thinned = new double[Math.min(STORED_DRAWS, draws.size())][];
        Arrays.setAll(thinned, i -> {
            double[] draw = draws.get((int) ((long) i * draws.size() / thinned.length));
            return Arrays.copyOfRange(draw, skipped, draw.length);
        });
        double[] women = surface.ages().stream()
                .mapToDouble(age -> surface.exposure(surface.origin() - age, age))
                .map(exposure -> exposure > 0 ? exposure : 0)
                .toArray();
        return MixtureRates.stored(mixture, new Range(first, data.cohorts.last()), thinned, women);
    }

    /**
     * Summarises each model parameter's random walk over cohorts by its posterior means and standard deviations, and by
     * the mean standard deviation of its steps.
     */
    private static Parameters summary(Range cohorts, List<double[]> draws) {
        Layout layout = new Layout(cohorts.size());
        double[] means = Vectors.mean(draws.toArray(double[][]::new));
        Parameters.Builder summary = Parameters.builder().put("first_cohort", cohorts.first());
        for (ParameterWalk series : ParameterWalk.ALL) {
            int[] elements = IntStream.iterate(
                            layout.first(series), i -> i < layout.end(series), i -> i + layout.stride(series))
                    .toArray();
            double[] sds = Arrays.stream(elements)
                    .mapToDouble(i -> Math.sqrt(StatUtils.variance(
                            draws.stream().mapToDouble(draw -> draw[i]).toArray())))
                    .toArray();
            summary.put(
                            series.id + ".mean",
                            Arrays.stream(elements).mapToDouble(i -> means[i]).toArray())
                    .put(series.id + ".sd", sds)
                    .put(series.id + ".step_sd", means[layout.logSd(series)]);
        }
        return summary.build();
    }
}
