package org.fertcast.demography.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.forecast.AgeShift;
import org.fertcast.demography.forecast.CohortSurface;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.numeric.SampleQuantiles;

/** Compares one forecast of the fertility that cohorts reach by an age with what they did reach. */
final class CohortCompletion {
    private static final int FIRST_AGE = 15;
    private static final int PATHS = 500;
    private static final double[] LIMITS = {0.05, 0.25, 0.75, 0.95};

    /**
     * The forecast of one cohort from one origin, compared with the outcome.
     *
     * @param age the cohort's age at the origin
     * @param lastAge the age up to which fertility is summed
     * @param error the forecast less the observed value
     */
    record Case(
            String population,
            int origin,
            int age,
            int lastAge,
            double observed,
            double error,
            boolean in50,
            boolean in90) {
        /**
         * Returns a key for the population, origin and cohort, by which different methods' forecasts of the same cohort
         * are matched.
         */
        String key() {
            return population + " " + origin + " " + age + " " + lastAge;
        }
    }

    private final Provenance provenance;
    private final CohortSurface observed;
    private final Frame frame;
    private final double[][] central;
    private final List<double[][]> paths = new ArrayList<>();

    CohortCompletion(Forecast forecast, CohortSurface observed) {
        this.observed = observed;
        provenance = forecast.provenance();
        PredictiveDistribution distribution = forecast.distribution();
        frame = distribution.frame();
        central = reached(distribution.central());
        PredictiveDistribution.Sampler sampler =
                distribution.sampler(RandomSource.XO_RO_SHI_RO_128_PP.create(provenance.pathSeed()));
        for (int path = 0; path < PATHS; path++) {
            double[][] rates = frame.newArray();
            sampler.next(rates);
            paths.add(reached(rates));
        }
    }

    /**
     * Returns a comparison of forecast and outcome for each cohort with the given ages at the origin, leaving out
     * cohorts whose outcome is not known.
     */
    Stream<Case> cases(Range agesAtOrigin, int lastAge) {
        if (!frame.ages().contains(agesAtOrigin.first() + 1) || !frame.ages().contains(lastAge)) {
            return Stream.empty();
        }
        return agesAtOrigin.stream()
                .filter(age -> observedSum(age, FIRST_AGE, lastAge) > 0)
                .mapToObj(age -> compare(age, lastAge));
    }

    private Case compare(int age, int lastAge) {
        double rest = observedSum(age, age + 1, lastAge);
        double[] drawn = paths.stream()
                .mapToDouble(path -> forecastSum(path, age, lastAge))
                .toArray();
        double[] limits = new SampleQuantiles(PATHS).of(drawn, LIMITS);
        return new Case(
                provenance.population(),
                frame.origin(),
                age,
                lastAge,
                observedSum(age, FIRST_AGE, lastAge),
                forecastSum(central, age, lastAge) - rest,
                limits[1] <= rest && rest <= limits[2],
                limits[0] <= rest && rest <= limits[3]);
    }

    private double observedSum(int ageAtOrigin, int from, int to) {
        return IntStream.rangeClosed(from, to)
                .mapToDouble(age -> observed.rate(frame.origin() - ageAtOrigin, age))
                .sum();
    }

    private double forecastSum(double[][] rates, int ageAtOrigin, int lastAge) {
        double sum = 0;
        for (int age = ageAtOrigin + 1; age <= lastAge; age++) {
            sum += rates[age - ageAtOrigin - 1][age - frame.ages().first()];
        }
        return sum;
    }

    private double[][] reached(double[][] rates) {
        return AgeShift.convert(rates, frame.definition(), AgeDefinition.REACHED, frame.newArray());
    }
}
