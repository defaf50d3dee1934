package org.fertcast.demography.simulate;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Surface;

/**
 * Simulates one population: a baby boom and bust, then postponement, which depresses the period TFR while it lasts.
 * Shocks are partly shared with the other populations. Births are Poisson, and the girls born become the women of later
 * years.
 */
final class SimulatedCountry {
    static final int FIRST_YEAR = 1950;

    private static final AgeGroups AGES = AgeGroups.single(12, 55);
    private static final double[] COHORT_SIZES = {350_000, 55_000, 900_000, 32_000, 140_000, 9_000, 480_000, 2_500};
    private static final double GIRLS_PER_BIRTH = 0.488;

    private final UniformRandomProvider random;
    private final ContinuousSampler normal;
    private final double cohortSize;
    private final double earlyTfr;
    private final double lateTfr;
    private final double boomYear;
    private final double boomHeight;
    private final double postponementYear;
    private final double postponement;
    private final double earlyMeanAge;
    private final double spread;

    SimulatedCountry(long seed, int index) {
        random = generator(seed, index);
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        cohortSize = COHORT_SIZES[index % COHORT_SIZES.length] * random.nextDouble(0.8, 1.25);
        earlyTfr = random.nextDouble(2.1, 2.7);
        lateTfr = random.nextDouble(1.5, 2.0);
        boomYear = random.nextDouble(1959, 1966);
        boomHeight = random.nextDouble(0.25, 0.7);
        postponementYear = random.nextDouble(1990, 2006);
        postponement = random.nextDouble(4, 5.5);
        earlyMeanAge = random.nextDouble(25.6, 27);
        spread = random.nextDouble(4.8, 5.4);
    }

    static UniformRandomProvider generator(long seed, int index) {
        return RandomSource.XO_RO_SHI_RO_128_PP.create(
                new Digest().add(seed).add(index).seed());
    }

    /**
     * Simulates the rates, births and women. {@code sharedShocks} holds one standard normal shock to fertility for each
     * year to simulate, and is the same for all the simulated populations.
     */
    LexisTable table(double[] sharedShocks) {
        int years = sharedShocks.length;
        double[][] rates = new double[years][AGES.count()];
        double[][] births = new double[years][AGES.count()];
        double[][] exposure = new double[years][AGES.count()];
        // Girls by year of birth; the cohort aged x in year t is at index t - x + oldest.
        int oldest = AGES.lastAge();
        double[] cohorts = new double[oldest + years];
        for (int c = 0; c < oldest; c++) {
            cohorts[c] = cohortSize * Math.exp(0.003 * (c - oldest) + 0.03 * normal.sample());
        }
        double momentum = 0;
        double level = 0;
        double ageShift = 0;
        for (int t = 0; t < years; t++) {
            momentum = 0.5 * momentum + 0.012 * sharedShocks[t] + 0.014 * normal.sample();
            level = 0.93 * level + momentum;
            ageShift = 0.97 * ageShift + 0.04 * normal.sample();
            double[] expected = schedule(FIRST_YEAR + t, Math.exp(level), ageShift);
            for (int g = 0; g < AGES.count(); g++) {
                int age = AGES.start(g);
                exposure[t][g] = Math.max(1, Math.rint(100 * cohorts[t - age + oldest] * (1 - 0.0008 * age)) / 100);
                double mean = expected[g] * exposure[t][g] * Math.exp(0.008 * normal.sample());
                births[t][g] = mean > 0 ? PoissonSampler.of(random, mean).sample() : 0;
                rates[t][g] = Math.rint(1e5 * births[t][g] / exposure[t][g]) / 1e5;
            }
            cohorts[oldest + t] = GIRLS_PER_BIRTH * Arrays.stream(births[t]).sum();
        }
        return new LexisTable(
                new Surface(FIRST_YEAR, AGES, rates),
                new Surface(FIRST_YEAR, AGES, births),
                new Surface(FIRST_YEAR, AGES, exposure));
    }

    /**
     * Returns a year's expected rates by age. The shape is a gamma curve from age 12, which is blended into a normal
     * curve as births are postponed, and is damped by sterility after 40.
     */
    private double[] schedule(int year, double shock, double ageShift) {
        double bust = logistic((year - boomYear - 10) / 3);
        double postponed = logistic((year - postponementYear) / 9);
        double yearlyRise = postponement * postponed * (1 - postponed) / 9;
        double boom = boomHeight * Math.exp(-Math.pow((year - boomYear) / 6, 2) / 2);
        double tfr = (earlyTfr + (lateTfr - earlyTfr) * bust + boom) * (1 - yearlyRise) * shock;
        double early = 1 - logistic((year - boomYear) / 6);
        double mean = earlyMeanAge + 1.8 * early + postponement * postponed + ageShift;
        double sd = spread + 1.1 * early + 0.5 * postponed;
        double shape = Math.pow((mean - 12) / sd, 2);
        double[] rates = new double[AGES.count()];
        for (int g = 0; g < rates.length; g++) {
            double x = AGES.start(g) + 0.5;
            double u = (x - 12) / (mean - 12);
            double gamma = Math.exp((shape - 1) * Math.log(u) - shape * (u - 1));
            double bell = Math.exp(-Math.pow((x - mean) / sd, 2) / 2);
            rates[g] = ((1 - postponed) * gamma + postponed * bell)
                    * logistic((44 - x) / 1.4)
                    * logistic((x - 16.5) / 0.8);
        }
        double sum = Arrays.stream(rates).sum();
        return Arrays.stream(rates).map(rate -> rate * tfr / sum).toArray();
    }

    private static double logistic(double x) {
        return 1 / (1 + Math.exp(-x));
    }
}
