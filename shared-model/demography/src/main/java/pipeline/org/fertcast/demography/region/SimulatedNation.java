package org.fertcast.demography.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;

/**
 * A simulated nation of small places, whose true rates are known. A place has 30 to 1,000 women at each age, uniformly
 * on the log scale, and grows or shrinks by migration. Its TFR and mean age differ permanently from those of the
 * nation, with standard deviations of 10% and half a year. Births are Poisson. Simulating more years leaves the earlier
 * years unchanged.
 */
public final class SimulatedNation {
    /** The code of the simulated nation. A place's code is this code followed by a number. */
    public static final String WHOLE = "SIMULATED";

    private static final AgeGroups AGES = AgeGroups.single(15, 49);

    private final List<Population> places = new ArrayList<>();
    private final Map<String, double[]> trueTfrs = new HashMap<>();
    private final Range years;

    private SimulatedNation(Range years) {
        this.years = years;
    }

    public static SimulatedNation of(int places, Range years, long seed) {
        if (places < 1) {
            throw new BadInputException("A simulated nation needs one place or more, not " + places + ".");
        }
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(generator(seed, 0));
        double[] tfrs = new double[years.size()];
        double level = 0;
        double momentum = 0;
        for (int t = 0; t < tfrs.length; t++) {
            momentum = 0.5 * momentum + 0.015 * normal.sample();
            level = 0.93 * level + momentum;
            tfrs[t] = 1.75 * StrictMath.exp(level);
        }
        SimulatedNation nation = new SimulatedNation(years);
        for (int place = 1; place <= places; place++) {
            nation.add(String.format(Locale.ROOT, "%s-%04d", WHOLE, place), tfrs, generator(seed, place));
        }
        return nation;
    }

    /** Returns the simulated places, with births and women at ages 15 to 49. The nation itself is not among them. */
    public List<Population> places() {
        return List.copyOf(places);
    }

    public Hierarchy hierarchy() {
        return Hierarchy.of(WHOLE, trueTfrs.keySet());
    }

    /** Returns a place's true TFR, from which its Poisson births were drawn. */
    public double trueTfr(String code, int year) {
        return Objects.requireNonNull(trueTfrs.get(code), () -> "No place " + code)[year - years.first()];
    }

    /**
     * Returns the births and women of every simulated place by year and age, as a table in the layout of an input file.
     */
    public Table table() {
        return new Table(
                List.of("population", "year", "age", "births", "women"),
                places.stream()
                        .flatMap(place -> years.stream().boxed().flatMap(year -> {
                            double[] births = place.schedule(year).births();
                            double[] women = place.schedule(year).exposure();
                            return AGES.range().stream()
                                    .mapToObj(age ->
                                            Row.of(place.code(), year, age, (int) births[age - AGES.firstAge()], (int)
                                                    women[age - AGES.firstAge()]));
                        })));
    }

    private static UniformRandomProvider generator(long seed, int index) {
        return RandomSource.XO_RO_SHI_RO_128_PP.create(
                new Digest().add("places").add(seed).add(index).seed());
    }

    private void add(String code, double[] nationalTfrs, UniformRandomProvider random) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        double size = 30 * StrictMath.pow(1000 / 30.0, random.nextDouble());
        double growth = 0.005 * normal.sample();
        double[] tfrs = Vectors.scaled(StrictMath.exp(0.1 * normal.sample()), nationalTfrs);
        double meanAge = 29 + 0.5 * normal.sample();
        double[] cohorts = new double[AGES.count()];
        for (int x = 0; x < cohorts.length; x++) {
            cohorts[x] = size + Math.sqrt(size) * normal.sample();
        }
        double[][] women = new double[years.size()][AGES.count()];
        double[][] births = new double[years.size()][AGES.count()];
        double[][] rates = new double[years.size()][AGES.count()];
        for (int t = 0; t < years.size(); t++) {
            size *= 1 + growth;
            System.arraycopy(cohorts, 0, cohorts, 1, cohorts.length - 1);
            cohorts[0] = size + Math.sqrt(size) * normal.sample();
            double[] shape = shape(meanAge + 3 * (1 - StrictMath.exp(-t / 40.0)));
            for (int x = 0; x < cohorts.length; x++) {
                cohorts[x] = Math.max(1, cohorts[x] * (1 + growth) + Math.sqrt(0.05 * cohorts[x]) * normal.sample());
                women[t][x] = Math.rint(cohorts[x]);
                births[t][x] = PoissonSampler.of(random, tfrs[t] * shape[x] * women[t][x])
                        .sample();
                rates[t][x] = births[t][x] / women[t][x];
            }
        }
        trueTfrs.put(code, tfrs);
        places.add(Population.of(
                code,
                new LexisTable(
                        new Surface(years.first(), AGES, rates),
                        new Surface(years.first(), AGES, births),
                        new Surface(years.first(), AGES, women))));
    }

    /** Returns a normal curve over the ages, centred on the mean age and scaled to add up to 1. */
    private static double[] shape(double meanAge) {
        double[] bell = AGES.range().stream()
                .mapToDouble(age -> (age + 0.5 - meanAge) / 5.3)
                .map(z -> StrictMath.exp(-z * z / 2))
                .toArray();
        return Vectors.scaled(1 / Arrays.stream(bell).sum(), bell);
    }
}
