package org.fertcast.demography.cohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.CohortSurface;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Pool;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.fertcast.demography.numeric.Vectors;

/**
 * Schmertmann, Zagheni, Goldstein and Myrskylä (2014): a normal prior favours cohort schedules of familiar shapes that
 * change as past ones did, and the observed rates update it. The prior is learnt from the cohorts of all populations
 * that are complete at the origin.
 */
public final class BayesCohort implements Method {
    private static final String AGES = "modelled-ages";
    private static final String COHORTS = "past-cohorts";
    private static final String YEARS_AHEAD = "years-ahead";

    private static final int FEWEST_AGES = 10;

    private static final int RECENT_YEARS = 5;
    private static final String REFUSAL = "refusal";

    @Override
    public String id() {
        return "bayes-cohort";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public String description() {
        return "Cohorts keep to the shapes and the pace of change seen in all populations (Schmertmann et al. 2014).";
    }

    @Override
    public List<Setting> settings() {
        return List.of(
                new Setting(
                        AGES, "15-44", "The ages of the surface. Other ages move in proportion to its nearest age."),
                new Setting(
                        COHORTS, "1900-2100", "The cohorts to learn from, as far as they are complete at the origin."),
                new Setting(YEARS_AHEAD, "30", "The horizon for which the prior is calibrated."));
    }

    @Override
    public void check(Settings settings) {
        Range ages = range(settings, AGES);
        if (ages.size() < FEWEST_AGES || ages.size() > PastCohorts.FEWEST) {
            throw settings.refused(AGES, "a range of " + FEWEST_AGES + " to " + PastCohorts.FEWEST + " ages");
        }
        range(settings, COHORTS);
        settings.integer(YEARS_AHEAD, 0, 100);
    }

    @Override
    public int yearsNeeded(Settings settings) {
        return 10;
    }

    @Override
    public boolean isPooled() {
        return true;
    }

    /**
     * Learns from past cohorts how the prior penalises unusual shapes of schedules and changes between cohorts. It does
     * so for each range of ages that a population needs, or stores why it could not.
     */
    @Override
    public Parameters learn(Pool pool) {
        List<CohortSurface> surfaces =
                pool.countedOnce().stream().map(CohortSurface::of).toList();
        Parameters.Builder learnt = Parameters.builder();
        pool.histories().stream()
                .flatMap(history -> modelledAges(history, pool.settings()).stream())
                .distinct()
                .forEach(ages -> learnt.part(ages.toString(), learn(surfaces, ages, pool)));
        return learnt.build();
    }

    private Parameters learn(List<CohortSurface> surfaces, Range ages, Pool pool) {
        Range allowed = range(pool.settings(), COHORTS);
        int last = Math.min(pool.origin() - ages.last(), allowed.last());
        int count = 0;
        if (last >= allowed.first()) {
            PastCohorts past = new PastCohorts(surfaces, new Range(allowed.first(), last), ages);
            count = past.complete().length;
            if (count >= PastCohorts.FEWEST) {
                return Notices.putNote(Parameters.builder(), "note", MethodNotice.COHORT_PRIOR.with(count, last))
                        .part("penalties", past.penalties())
                        .build();
            }
        }
        String refusal = id() + " needs " + PastCohorts.FEWEST + " cohorts observed at all ages " + ages + " by "
                + pool.origin() + ", in all populations together; there are " + count + ". Add more populations.";
        return Parameters.builder().put(REFUSAL, refusal).build();
    }

    @Override
    public Estimate fit(Training training) {
        CohortSurface surface = CohortSurface.of(training.history());
        Range ages = modelledAges(training.history(), training.settings())
                .orElseThrow(() -> new SkippedException(id() + " needs " + FEWEST_AGES + " of the ages "
                        + training.settings().text(AGES) + "."));
        double[] women = surface.ages().stream()
                .mapToDouble(age -> surface.exposure(surface.origin() - age, age))
                .map(exposure -> exposure > 0 ? exposure : 0)
                .toArray();
        if (ages.stream().anyMatch(age -> women[age - surface.ages().first()] == 0)) {
            throw new SkippedException(id() + " needs exposures, and "
                    + training.history().code() + " lacks them in " + surface.origin() + ".");
        }
        Parameters learnt = training.learnt().part(ages.toString());
        if (learnt.has(REFUSAL)) {
            throw new SkippedException(learnt.text(REFUSAL));
        }
        int penalised = ages.size() + training.settings().integer(YEARS_AHEAD, 0, 100);
        Parameters prior = calibrated(learnt.part("penalties"), penalised, training.memo());
        Parameters fit = Parameters.builder()
                .part(CohortRates.POSTERIOR, CohortPosterior.of(prior, surface, ages))
                .put(CohortRates.RATIOS, ratios(surface, ages))
                .put(CohortRates.WOMEN, women)
                .build();
        List<Notice> notices = new ArrayList<>(surface.notices());
        notices.add(Notices.note(learnt, "note"));
        notices.add(MethodNotice.BAYES_COHORT_NARROW_BANDS.with());
        return new Estimate(fit, notices);
    }

    @Override
    public PredictiveDistribution project(Parameters fit, Frame frame) {
        return CohortRates.of(fit, frame);
    }

    /**
     * Returns each age's recent mean rate divided by that of the nearest age in {@code modelled}, or 0 if that age had
     * no births. The ratios extend the forecast to the ages that the model leaves out.
     */
    private static double[] ratios(CohortSurface surface, Range modelled) {
        Range recent = new Range(surface.origin() - RECENT_YEARS + 1, surface.origin());
        double[] means = Vectors.mean(surface.table().rates().select(recent).toArray());
        int first = surface.ages().first();
        return surface.ages().stream()
                .mapToDouble(age -> {
                    double nearest = means[CohortRates.nearest(modelled, age) - first];
                    return modelled.contains(age) ? 1 : nearest > 0 ? means[age - first] / nearest : 0;
                })
                .toArray();
    }

    private Parameters calibrated(Parameters penalties, int penalised, Memo memo) {
        if (Arrays.stream(penalties.vector(TimePenalty.FREEZE_SLOPE.key())).anyMatch(Double::isNaN)) {
            throw new SkippedException(id() + " needs a population with six complete cohorts in a row.");
        }
        Digest key = new Digest().add("cohort calibration").add(penalised);
        penalties
                .arrayNames()
                .forEach(name -> Arrays.stream(penalties.matrix(name)).forEach(key::add));
        return memo.get(key, () -> new Calibration(penalties, penalised).run().parameters());
    }

    private static Optional<Range> modelledAges(History history, Settings settings) {
        Range wanted = range(settings, AGES);
        int first = Math.max(wanted.first(), history.rates().ages().firstAge());
        int last = Math.min(wanted.last(), history.rates().ages().lastAge());
        return last - first + 1 < FEWEST_AGES ? Optional.empty() : Optional.of(new Range(first, last));
    }

    private static Range range(Settings settings, String name) {
        try {
            return Range.parse(settings.text(name));
        } catch (BadInputException e) {
            throw settings.refused(name, "a range A-B");
        }
    }
}
