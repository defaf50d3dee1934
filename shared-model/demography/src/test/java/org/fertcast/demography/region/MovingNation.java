package org.fertcast.demography.region;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.Places;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;

/** A simulated nation whose places pass women to each other, by migration and by changes of territory. */
final class MovingNation {
    static final String LAND = "Land";
    static final int ORIGIN = 2023;
    private static final Range YEARS = new Range(2006, ORIGIN);
    private static final int AGES = Places.AGES.size();

    /** Each place's women, as {@code [year][age]}. */
    private final Map<String, double[][]> women = new LinkedHashMap<>();

    private final Map<String, Range> lifetimes = new LinkedHashMap<>();
    private final long seed;

    MovingNation(long seed) {
        this.seed = seed;
    }

    /** Adds a place whose cohorts have about {@code size} women each, and keep them. */
    MovingNation with(String code, double size) {
        ContinuousSampler normal =
                ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_RO_SHI_RO_128_PP.create(seed + code.hashCode()));
        double[] cohorts = normal.samples(YEARS.size() + AGES)
                .map(z -> size + Math.sqrt(size) * z)
                .toArray();
        double[][] counts = new double[YEARS.size()][AGES];
        for (int t = 0; t < counts.length; t++) {
            for (int x = 0; x < AGES; x++) {
                counts[t][x] = cohorts[t + AGES - x];
            }
        }
        women.put(code, counts);
        lifetimes.put(code, YEARS);
        return this;
    }

    /**
     * Lets a place grow by {@code rate} in each of some years, with women from another. They keep their cohort, and the
     * later girls follow the youngest. A negative rate sends women the other way.
     */
    MovingNation growing(String code, double rate, Range years, String from) {
        for (int year = years.first(); year <= years.last(); year++) {
            int start = year - YEARS.first();
            double[] moved = Arrays.stream(women.get(code)[start])
                    .map(count -> rate * count)
                    .toArray();
            for (int t = start; t < YEARS.size(); t++) {
                for (int x = 0; x < AGES; x++) {
                    double count = moved[Math.max(0, x - (t - start))];
                    women.get(code)[t][x] += count;
                    women.get(from)[t][x] -= count;
                }
            }
        }
        return this;
    }

    /** Moves a border, so that from {@code year} on a share of one place's women count in another. */
    MovingNation ceding(String from, double share, int year, String to) {
        for (int t = year - YEARS.first(); t < YEARS.size(); t++) {
            for (int x = 0; x < AGES; x++) {
                women.get(to)[t][x] += share * women.get(from)[t][x];
                women.get(from)[t][x] *= 1 - share;
            }
        }
        return this;
    }

    /** Replaces some places by a new one from {@code year} on. The merger is not stated anywhere. */
    MovingNation merging(String successor, int year, String... predecessors) {
        women.put(successor, new double[YEARS.size()][AGES]);
        lifetimes.put(successor, new Range(year, ORIGIN));
        for (String code : predecessors) {
            ceding(code, 1, year, successor);
            lifetimes.put(code, new Range(YEARS.first(), year - 1));
        }
        return this;
    }

    /** Leaves one year of a place's data missing. */
    MovingNation lacking(String code, int year) {
        Arrays.fill(women.get(code)[year - YEARS.first()], Double.NaN);
        return this;
    }

    List<Population> places() {
        return women.keySet().stream()
                .map(code -> Population.of(
                        code,
                        Places.counted(
                                        lifetimes.get(code),
                                        (year, age) -> Math.rint(women.get(code)[(int) year - YEARS.first()][
                                                (int) age - Places.AGES.first()]),
                                        (year, age) -> Fixtures.bell(age) * (1 + 0.02 * Math.sin(year)),
                                        seed + code.hashCode())
                                .period()))
                .toList();
    }
}
