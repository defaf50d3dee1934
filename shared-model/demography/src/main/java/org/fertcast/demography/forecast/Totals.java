package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.jspecify.annotations.Nullable;

/** Total fertility, mean age, births and completed fertility of one path at a time. Use it in one thread. */
final class Totals {
    private static final List<Measure> MEASURES = List.of(Measure.TFR, Measure.MAB, Measure.BIRTHS, Measure.CFR);
    private static final String FIRST = "first";
    private static final String BANDS = "bands";

    private final Frame drawn;
    private final AgeDefinition definition;
    private final Range counted;
    private final @Nullable Births births;
    private final CompletedFertility cohorts;
    private final double[][] scratch;

    /** {@code [measure][year]} */
    private final double[][] values;

    private Totals(Frame drawn, AgeDefinition definition, Parameters jumpOff, Range counted) {
        this.drawn = drawn;
        this.definition = definition;
        this.counted = counted;
        births = Births.of(jumpOff, new Frame(drawn.origin(), drawn.horizon(), drawn.ages(), definition))
                .orElse(null);
        // The observed part of a cohort is kept for all ages together, so it has no value for some of them.
        cohorts = new CompletedFertility(counted.equals(drawn.ages()) ? jumpOff : Parameters.NONE, drawn);
        scratch = drawn.newArray();
        values = new double[][] {
            new double[drawn.horizon()],
            new double[drawn.horizon()],
            new double[births == null ? 0 : births.horizon()],
            new double[cohorts.count()]
        };
    }

    /** The bands of every total over the counted ages, in their stored form. */
    static Parameters of(Forecast forecast, Range counted) {
        PredictiveDistribution distribution = forecast.distribution();
        Totals totals = new Totals(distribution.frame(), forecast.definition(), forecast.jumpOff(), counted);
        totals.compute(distribution.central());
        double[][] points = Arrays.stream(totals.values).map(double[]::clone).toArray(double[][]::new);
        double[][][] samples = totals.sample(forecast.sampler(), points);
        Parameters.Builder stored = Parameters.builder();
        for (int m = 0; m < points.length; m++) {
            if (points[m].length > 0) {
                Measure measure = MEASURES.get(m);
                int first = measure == Measure.CFR ? totals.cohorts.firstCohort() : totals.drawn.origin() + 1;
                double[][] columns = Bands.columns(points[m], samples[m]);
                stored.part(
                        measure.id(),
                        Parameters.builder()
                                .put(FIRST, first)
                                .put(BANDS, columns)
                                .build());
            }
        }
        return stored.build();
    }

    static Optional<Bands> read(Parameters stored, Measure measure) {
        Parameters part = stored.part(measure.id());
        return part.isEmpty()
                ? Optional.empty()
                : Optional.of(new Bands(part.integer(FIRST), new Range(0, 0), part.matrix(BANDS)));
    }

    /** {@code [measure][year][path]}. A path with no births in a year has no mean age, and takes the point's. */
    private double[][][] sample(PredictiveDistribution.Sampler sampler, double[][] points) {
        double[][][] samples = new double[values.length][][];
        Arrays.setAll(samples, m -> new double[values[m].length][Forecast.PATHS]);
        double[][] rates = drawn.newArray();
        for (int path = 0; path < Forecast.PATHS; path++) {
            sampler.next(rates);
            compute(rates);
            for (int m = 0; m < values.length; m++) {
                for (int i = 0; i < values[m].length; i++) {
                    samples[m][i][path] = Double.isNaN(values[m][i]) ? points[m][i] : values[m][i];
                }
            }
        }
        return samples;
    }

    private void compute(double[][] rates) {
        double[][] period = AgeShift.convert(rates, drawn.definition(), definition, scratch);
        int from = counted.first() - drawn.ages().first();
        double endAge = definition.exactAge(counted.last() + 1);
        for (int h = 0; h < period.length; h++) {
            double[] year = period[h];
            double sum = 0;
            // The running sums add up to the sum of rate x (endAge - age), with no multiplication.
            double distance = 0;
            for (int x = from; x < from + counted.size(); x++) {
                sum += year[x];
                distance += sum;
            }
            values[0][h] = sum;
            values[1][h] = endAge - distance / sum;
        }
        if (births != null) {
            births.project(period, counted, values[2]);
        }
        cohorts.project(AgeShift.convert(rates, drawn.definition(), AgeDefinition.REACHED, scratch), values[3]);
    }
}
