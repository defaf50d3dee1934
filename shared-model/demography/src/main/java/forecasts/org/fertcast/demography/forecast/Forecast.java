package org.fertcast.demography.forecast;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.jspecify.annotations.Nullable;

/**
 * One population's forecast from one origin. Every measure and path comes from the one distribution and its seed.
 *
 * @param definition what age means in the data, and so in {@code asfr}
 * @param jumpOff the observations that births and completed fertility need; see {@link JumpOff}
 * @param totals the stored bands of the TFR, mean age and births; read these and all other bands through {@link #bands}
 */
public record Forecast(
        Provenance provenance,
        AgeDefinition definition,
        PredictiveDistribution distribution,
        Parameters jumpOff,
        Parameters totals) {
    /** The number of paths behind every band that has no closed form. */
    public static final int PATHS = 1000;

    /** Creates a forecast, and computes and stores the bands of its TFR, mean age and births. */
    public static Forecast of(
            Provenance provenance, AgeDefinition definition, PredictiveDistribution distribution, Parameters jumpOff) {
        Forecast bare = new Forecast(provenance, definition, distribution, jumpOff, SummaryBands.markFor(distribution));
        return new Forecast(provenance, definition, distribution, jumpOff, SummaryBands.of(bare, bare.ages()));
    }

    /**
     * Creates a forecast without the bands of its summary measures, for a caller that needs only point forecasts and
     * paths.
     */
    @Internal
    public static Forecast bare(
            Provenance provenance, AgeDefinition definition, PredictiveDistribution distribution, Parameters jumpOff) {
        return new Forecast(provenance, definition, distribution, jumpOff, Parameters.NONE);
    }

    /**
     * Returns the same forecast with these notes and warnings for the user added to its own, such as those that arose
     * from the user's request rather than from the fit.
     */
    public Forecast telling(List<Notice> notices) {
        return notices.isEmpty()
                ? this
                : new Forecast(provenance.telling(notices), definition, distribution, jumpOff, totals);
    }

    public int origin() {
        return provenance.origin();
    }

    public int horizon() {
        return distribution.frame().horizon();
    }

    public Range ages() {
        return distribution.frame().ages();
    }

    /** Returns the youngest cohort that completes its fertility within {@code horizon} years of the origin. */
    public int lastCohort(int horizon) {
        return origin() + horizon - CompletedFertility.completingAge(ages());
    }

    /**
     * Returns the bands of a measure. It is empty if the measure is not available, such as births without women; see
     * {@link #whyMissing}.
     */
    public Optional<Bands> bands(Measure measure) {
        if (measure == Measure.UNDERLYING_TFR) {
            return totals.isEmpty()
                    ? Optional.empty()
                    : underlying()
                            .flatMap(without -> SummaryBands.compute(without, SummaryBands.counted(this), Measure.TFR));
        }
        return measure.isByAge() ? bandsByAge(measure, horizon(), null, 1) : SummaryBands.read(this, measure);
    }

    /** Returns the prediction bands of period or cohort rates by single age, for the first {@code horizon} years. */
    public Bands rateBands(Measure measure, int horizon) {
        return bandsByAge(measure, horizon, null, 1).orElseThrow();
    }

    /**
     * Returns the prediction bands of a measure by age in the first {@code horizon} years; empty if the measure is not
     * available.
     *
     * @param chosen the ages; null for all
     * @param width the width of the age groups. On each simulated path, a group's rate is the mean of its single ages'
     *     rates, and its women or births are the sum over those ages.
     */
    public Optional<Bands> bandsByAge(Measure measure, int horizon, @Nullable Range chosen, int width) {
        return within(chosen)
                .flatMap(ages ->
                        sourceOf(measure).flatMap(source -> new ByAge(source, measure).bands(horizon, ages, width)));
    }

    /** Returns a sentence that says why a measure has no values; empty if the measure is available. */
    public Optional<String> whyMissing(Measure measure) {
        return noticeIfMissing(measure).map(Notice::text);
    }

    /** Returns the notice that says why a measure has no values; empty if the measure is available. */
    public Optional<Notice> noticeIfMissing(Measure measure) {
        String who = provenance.population();
        return Optional.ofNullable(
                switch (measure) {
                    case BIRTHS, WOMEN, BIRTHS_BY_AGE ->
                        People.of(this).years() > 0
                                ? null
                                : ForecastNotice.MEASURE_NEEDS_WOMEN.with(measure.id(), who, origin());
                    case CFR ->
                        new CompletedFertility(jumpOff, distribution.frame()).count() > 0
                                ? null
                                : ForecastNotice.MEASURE_NEEDS_COHORTS.with(who);
                    case UNDERLYING_TFR, UNDERLYING_ASFR ->
                        distribution instanceof HasUnderlyingRates
                                ? null
                                : ForecastNotice.MEASURE_NEEDS_UNDERLYING_RATES.with(
                                        provenance.method(), who, measure.id());
                    case ASFR, COHORT_ASFR, TFR, MAB -> null;
                });
    }

    /**
     * Returns the point forecast of a measure by age, as {@code [years ahead - 1][age - first age]}. If the measure is
     * women or births and the forecast has no future numbers of women, the array has no rows.
     */
    public double[][] central(Measure measure) {
        ByAge byAge = new ByAge(sourceOf(measure).orElseThrow(), measure);
        return byAge.values(byAge.draws(horizon()));
    }

    /** Returns the first {@code count} simulated paths of the rates by age. */
    public Stream<double[][]> paths(int count) {
        return paths(Measure.ASFR, count);
    }

    /**
     * Returns the first {@code count} simulated paths of a measure by year and age. Each path is drawn when the stream
     * reaches it, so the stream must not be made parallel.
     */
    public Stream<double[][]> paths(Measure measure, int count) {
        ByAge byAge = new ByAge(sourceOf(measure).orElseThrow(), measure);
        Draws draws = byAge.draws(horizon());
        return IntStream.range(0, count).mapToObj(path -> {
            draws.next();
            return byAge.values(draws);
        });
    }

    /**
     * Returns a cursor over the same simulated paths as {@link #paths(int)}. The cursor gives each path's rates
     * together with its numbers of women, and reuses its arrays instead of copying them.
     */
    @Internal
    public Draws draws() {
        return new Draws(this, horizon(), true);
    }

    /**
     * Returns this forecast with its TFR, mean age and births computed over the given ages only. Completed fertility is
     * then not available, since it needs all ages.
     */
    public Forecast summedOver(@Nullable Range chosen) {
        if (chosen == null || (chosen.contains(ages().first()) && chosen.contains(ages().last()))) {
            return this;
        }
        Parameters summed =
                within(chosen).map(ages -> SummaryBands.of(this, ages)).orElse(Parameters.NONE);
        return new Forecast(provenance, definition, distribution, jumpOff, summed);
    }

    private Optional<Range> within(@Nullable Range chosen) {
        int first = chosen == null ? ages().first() : Math.max(chosen.first(), ages().first());
        int last = chosen == null ? ages().last() : Math.min(chosen.last(), ages().last());
        return last < first ? Optional.empty() : Optional.of(new Range(first, last));
    }

    private Optional<Forecast> sourceOf(Measure measure) {
        return measure == Measure.UNDERLYING_ASFR ? underlying() : Optional.of(this);
    }

    private Optional<Forecast> underlying() {
        return distribution instanceof HasUnderlyingRates counted
                ? Optional.of(
                        new Forecast(provenance, definition, counted.underlying(), jumpOff, SummaryBands.markOf(this)))
                : Optional.empty();
    }
}
