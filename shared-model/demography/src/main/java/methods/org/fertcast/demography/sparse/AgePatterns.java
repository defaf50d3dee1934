package org.fertcast.demography.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Overlaps;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.notice.DataNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.numeric.Vectors;

/**
 * The typical shares of the TFR by age, for any year and level of fertility, as learnt from many populations. Their
 * schedules are summed in cells that span five years and 0.1 of the log TFR, so the stored size does not grow with the
 * number of populations. The pattern for a year and a TFR is the mean of the cells, weighted by exp(-(difference in log
 * TFR / 0.2)^2 / 2) / (1 + (years apart / 5)^2)^2.
 */
@Internal
public final class AgePatterns {
    /** The age patterns learnt from no population, which always give the built-in {@link ModelSchedule}. */
    public static final AgePatterns NONE = new AgePatterns(learn(List.of(), new Range(0, 0)));

    private static final int YEARS_APART = 5;
    private static final double LEVELS_APART = 0.1;
    private static final double LEVEL_WIDTH = 0.2;

    /**
     * The weight of the built-in default schedule in every age pattern, which is a weighted mean of schedules. It
     * equals the weight of one observed schedule from the same year with about twice or half the TFR.
     */
    private static final double MODEL_WEIGHT = 0.002;

    /**
     * The position of the count of schedules in an array of sums. There is one such array for each five-year period and
     * band of TFR. After the count, it holds the sums of the schedules' years, log TFRs and shares by age.
     */
    private static final int COUNT = 0;

    private static final int YEAR = 1;
    private static final int LEVEL = 2;
    private static final int SHARES = 3;

    private final double[][] cells;
    private final int donors;

    /** Reads the typical age patterns of fertility from the parameters that {@link #learn} returned. */
    public AgePatterns(Parameters learnt) {
        cells = learnt.matrix("cells");
        donors = learnt.integer("donors");
    }

    /**
     * Collects age patterns from each population that has the ages 15-44. It takes every fifth year, counting back from
     * the population's last year within the range.
     */
    public static Parameters learn(List<Population> pool, Range years) {
        SortedMap<Integer, double[]> cells = new TreeMap<>();
        int donors = 0;
        for (Population whole : Overlaps.countedOnce(pool)) {
            Population seen = whole.hasAges() ? whole.within(years, null) : null;
            if (seen != null && add(seen.rates(), years.last(), cells)) {
                donors++;
            }
        }
        return Parameters.builder()
                .put("cells", cells.values().toArray(double[][]::new))
                .put("donors", donors)
                .build();
    }

    /** Returns the shares of the TFR at ages 15-49 that are typical of the given year and TFR. */
    double[] shares(int year, double tfr) {
        double[] shares = Vectors.scaled(MODEL_WEIGHT, ModelSchedule.shares(tfr));
        for (double[] cell : cells) {
            double weight = weight(cell, year, tfr);
            for (int x = 0; x < shares.length; x++) {
                shares[x] += weight * cell[SHARES + x];
            }
        }
        return Vectors.scaled(1 / Arrays.stream(shares).sum(), shares);
    }

    /** Tells the user where the age pattern for this year and TFR mostly comes from. */
    Notice describe(int year, double tfr) {
        double borrowed = Arrays.stream(cells)
                .mapToDouble(cell -> cell[COUNT] * weight(cell, year, tfr))
                .sum();
        if (!(borrowed > MODEL_WEIGHT)) {
            return DataNotice.AGES_FROM_MODEL.with((int) ModelSchedule.MEAN_AGE);
        }
        return donors == 1 ? DataNotice.AGES_BORROWED_FROM_ONE.with() : DataNotice.AGES_BORROWED.with(donors);
    }

    private static double weight(double[] cell, int year, double tfr) {
        double level = (cell[LEVEL] / cell[COUNT] - StrictMath.log(tfr)) / LEVEL_WIDTH;
        double time = (cell[YEAR] / cell[COUNT] - year) / YEARS_APART;
        return StrictMath.exp(-level * level / 2) / ((1 + time * time) * (1 + time * time));
    }

    /**
     * Adds a population's schedule of every fifth complete year to {@code cells}, the sums of schedules by five-year
     * period and band of TFR. Returns whether it added any.
     */
    private static boolean add(Surface rates, int origin, SortedMap<Integer, double[]> cells) {
        Range ages = ModelSchedule.AGES;
        if (rates.ages().firstAge() > ages.first() || rates.ages().lastAge() < 44) {
            return false;
        }
        int taken = Integer.MAX_VALUE;
        for (int year = rates.lastYear(); year >= rates.firstYear(); year--) {
            if (year > taken - YEARS_APART || !rates.isComplete(year)) {
                continue;
            }
            int from = ages.first() - rates.ages().firstAge();
            double[] singles =
                    Arrays.copyOfRange(SingleAges.split(rates.ages(), rates.row(year)), from, from + ages.size());
            double tfr = Arrays.stream(singles).sum();
            if (tfr > 0) {
                double level = StrictMath.log(tfr);
                int key = 1000 * ((origin - year) / YEARS_APART) + (int) Math.round(level / LEVELS_APART);
                double[] cell = cells.computeIfAbsent(key, absent -> new double[SHARES + ages.size()]);
                cell[COUNT]++;
                cell[YEAR] += year;
                cell[LEVEL] += level;
                for (int x = 0; x < singles.length; x++) {
                    cell[SHARES + x] += singles[x] / tfr;
                }
                taken = year;
            }
        }
        return taken != Integer.MAX_VALUE;
    }
}
