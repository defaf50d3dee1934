package org.fertcast.demography.forecast;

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
 * @param jumpOff see {@link JumpOff}
 * @param totals the bands of total fertility, mean age and births; read them, and all others, through {@link #bands}
 */
public record Forecast(
        Provenance provenance,
        AgeDefinition definition,
        PredictiveDistribution distribution,
        Parameters jumpOff,
        Parameters totals) {
    /** The number of paths behind every band that has no closed form. */
    public static final int PATHS = 1000;

    /** Finds and keeps the bands of the totals. */
    public static Forecast of(
            Provenance provenance, AgeDefinition definition, PredictiveDistribution distribution, Parameters jumpOff) {
        Forecast bare = bare(provenance, definition, distribution, jumpOff);
        return new Forecast(provenance, definition, distribution, jumpOff, SummaryBands.of(bare, bare.ages()));
    }

    /** With no totals, for a caller that needs only points and paths. */
    @Internal
    public static Forecast bare(
            Provenance provenance, AgeDefinition definition, PredictiveDistribution distribution, Parameters jumpOff) {
        return new Forecast(provenance, definition, distribution, jumpOff, Parameters.NONE);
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

    /** The youngest cohort that completes its fertility within so many years of the origin. */
    public int lastCohort(int horizon) {
        return origin() + horizon - CompletedFertility.completingAge(ages());
    }

    /** Empty where the measure does not apply, as births do not without women; see {@link #whyMissing}. */
    public Optional<Bands> bands(Measure measure) {
        if (measure == Measure.UNDERLYING_TFR) {
            return totals.isEmpty()
                    ? Optional.empty()
                    : underlying()
                            .flatMap(without -> SummaryBands.compute(without, SummaryBands.counted(this), Measure.TFR));
        }
        return measure.isByAge() ? bandsByAge(measure, horizon(), null, 1) : SummaryBands.read(this, measure);
    }

    /** The bands of {@code asfr} or {@code cohort_asfr} in the first years. */
    public Bands rateBands(Measure measure, int horizon) {
        return bandsByAge(measure, horizon, null, 1).orElseThrow();
    }

    /**
     * The bands of a measure by age in the first years; empty where it does not apply.
     *
     * @param chosen the ages; null for all
     * @param width of the age groups. A group's rate is the mean of its ages and its count their sum, path by path.
     */
    public Optional<Bands> bandsByAge(Measure measure, int horizon, @Nullable Range chosen, int width) {
        return within(chosen)
                .flatMap(ages ->
                        sourceOf(measure).flatMap(source -> new ByAge(source, measure).bands(horizon, ages, width)));
    }

    /** Why a measure has no values, as a sentence; empty if it has. */
    public Optional<String> whyMissing(Measure measure) {
        return noticeIfMissing(measure).map(Notice::text);
    }

    /** Returns the notice that says why a measure has no values; empty if it has. */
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

    /** The point forecast of a measure by age, as {@code [h - 1][age - first]}. It has no years without women. */
    public double[][] central(Measure measure) {
        ByAge byAge = new ByAge(sourceOf(measure).orElseThrow(), measure);
        return byAge.values(byAge.draws(horizon()));
    }

    /** The first paths of {@code asfr}. */
    public Stream<double[][]> paths(int count) {
        return paths(Measure.ASFR, count);
    }

    /** The first paths of a measure by age, drawn as they are read. Do not read them in parallel. */
    public Stream<double[][]> paths(Measure measure, int count) {
        ByAge byAge = new ByAge(sourceOf(measure).orElseThrow(), measure);
        Draws draws = byAge.draws(horizon());
        return IntStream.range(0, count).mapToObj(path -> {
            draws.next();
            return byAge.values(draws);
        });
    }

    /** The same paths, with rates and women together and no copies. */
    @Internal
    public Draws draws() {
        return new Draws(this, horizon(), true);
    }

    /** This forecast with its totals summed over the given ages only. Completed fertility needs all the ages. */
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
                ? Optional.of(bare(provenance, definition, counted.underlying(), jumpOff))
                : Optional.empty();
    }
}
