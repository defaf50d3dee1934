package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.jspecify.annotations.Nullable;

/**
 * One population's forecast from one origin. Every measure and path comes from the one distribution and its seed.
 *
 * @param definition what age means in the data, and so in {@code asfr}
 * @param jumpOff see {@link JumpOff}
 * @param totals the bands of total fertility, mean age, births and completed fertility; bands by age come on demand
 */
public record Forecast(
        Provenance provenance,
        AgeDefinition definition,
        PredictiveDistribution distribution,
        Parameters jumpOff,
        Parameters totals) {
    /** The number of paths behind every band that has no closed form. */
    public static final int PATHS = 1000;

    /** Draws the paths and keeps the bands of the totals. */
    public static Forecast of(
            Provenance provenance, AgeDefinition definition, PredictiveDistribution distribution, Parameters jumpOff) {
        Forecast bare = new Forecast(provenance, definition, distribution, jumpOff, Parameters.NONE);
        return new Forecast(provenance, definition, distribution, jumpOff, Totals.of(bare, bare.ages()));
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

    /** Empty where the measure does not apply, as births do not without women. */
    public Optional<Bands> bands(Measure measure) {
        return measure.isByAge() ? Optional.of(rateBands(measure, horizon())) : Totals.read(totals, measure);
    }

    /** The bands of {@code asfr} or {@code cohort_asfr} in the first years. */
    public Bands rateBands(Measure measure, int horizon) {
        int years = Math.min(horizon, horizon());
        double[] points = flatten(central(measure), years);
        if (definitionOf(measure) == distribution.frame().definition()) {
            double[][] columns = Stream.concat(
                            Stream.of(points),
                            Arrays.stream(Bands.PROBABILITIES)
                                    .mapToObj(distribution::quantile)
                                    .flatMap(Optional::stream)
                                    .map(quantile -> flatten(quantile, years)))
                    .toArray(double[][]::new);
            if (columns.length == Bands.COLUMNS.size()) {
                return new Bands(origin() + 1, ages(), columns);
            }
        }
        return new Bands(origin() + 1, ages(), Bands.columns(points, samples(measure, years)));
    }

    /** The point forecast of {@code asfr} or {@code cohort_asfr}, as {@code [h - 1][age - first]}. */
    public double[][] central(Measure measure) {
        return as(measure, distribution.central(), distribution.frame().newArray());
    }

    /** The first paths of {@code asfr}. The first {@link #PATHS} are those behind the bands. */
    public Stream<double[][]> paths(int count) {
        return paths(Measure.ASFR, count);
    }

    /** The first paths of {@code asfr} or {@code cohort_asfr}, drawn as they are read. Do not read them in parallel. */
    public Stream<double[][]> paths(Measure measure, int count) {
        PredictiveDistribution.Sampler sampler = sampler();
        return IntStream.range(0, count).mapToObj(path -> {
            double[][] rates = distribution.frame().newArray();
            sampler.next(rates);
            return as(measure, rates, distribution.frame().newArray());
        });
    }

    /** This forecast with its totals summed over the given ages only. Completed fertility needs all the ages. */
    public Forecast summedOver(@Nullable Range chosen) {
        if (chosen == null || (chosen.contains(ages().first()) && chosen.contains(ages().last()))) {
            return this;
        }
        int first = Math.max(chosen.first(), ages().first());
        int last = Math.min(chosen.last(), ages().last());
        Parameters summed = last < first ? Parameters.NONE : Totals.of(this, new Range(first, last));
        return new Forecast(provenance, definition, distribution, jumpOff, summed);
    }

    PredictiveDistribution.Sampler sampler() {
        return sampler(horizon());
    }

    private PredictiveDistribution.Sampler sampler(int years) {
        return distribution.sampler(RandomSource.XO_RO_SHI_RO_128_PP.create(provenance.pathSeed()), years);
    }

    /** {@code [cell][path]} */
    private double[][] samples(Measure measure, int years) {
        int width = ages().size();
        double[][] samples = new double[years * width][PATHS];
        double[][] drawn = distribution.frame().newArray();
        double[][] scratch = distribution.frame().newArray();
        PredictiveDistribution.Sampler sampler = sampler(years);
        for (int path = 0; path < PATHS; path++) {
            sampler.next(drawn);
            double[][] rates = as(measure, drawn, scratch);
            for (int h = 0; h < years; h++) {
                for (int x = 0; x < width; x++) {
                    samples[h * width + x][path] = rates[h][x];
                }
            }
        }
        return samples;
    }

    private double[][] as(Measure measure, double[][] drawn, double[][] scratch) {
        return AgeShift.convert(drawn, distribution.frame().definition(), definitionOf(measure), scratch);
    }

    private AgeDefinition definitionOf(Measure measure) {
        if (!measure.isByAge()) {
            throw new IllegalArgumentException(measure.id() + " is not by age");
        }
        return measure == Measure.ASFR ? definition : AgeDefinition.REACHED;
    }

    private static double[] flatten(double[][] rates, int years) {
        int width = rates[0].length;
        double[] cells = new double[years * width];
        for (int h = 0; h < years; h++) {
            System.arraycopy(rates[h], 0, cells, h * width, width);
        }
        return cells;
    }
}
