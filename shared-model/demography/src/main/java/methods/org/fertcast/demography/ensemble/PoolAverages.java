package org.fertcast.demography.ensemble;

import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;

/**
 * The average state of the pool's populations, by year and age, for low and for high fertility. Data end in different
 * years, so a population goes on counting with its last state, at a weight that fades: the average of the latest year
 * is not that of the one or two countries that report first.
 */
final class PoolAverages {
    private static final double FADING = 0.6;
    private static final int LONGEST_ABSENCE = 10;

    /** What is averaged. */
    enum Quantity {
        LEVEL,
        SLOPE,
        RECENT_SLOPE,
        STEP;

        double[] of(FilteredYear state) {
            return switch (this) {
                case LEVEL -> state.level();
                case SLOPE -> state.slope();
                case RECENT_SLOPE -> state.recentSlope();
                case STEP -> state.step();
            };
        }
    }

    private static final List<Quantity> QUANTITIES = List.of(Quantity.values());

    /** A class has a table of weighted sums for each quantity, and then one of the weights. */
    private static final int WEIGHTS = QUANTITIES.size();

    private static final int TABLES = WEIGHTS + 1;

    private final int firstYear;

    /** {@code [table][year - firstYear][age]}: first the low class's tables, then the high's. */
    private final double[][][] sums;

    private PoolAverages(int firstYear, double[][][] sums) {
        this.firstYear = firstYear;
        this.sums = sums;
    }

    /** Takes the populations one at a time. None has an age above the last. */
    static PoolAverages of(Stream<FilteredSeries> populations, Range years, int lastAge) {
        PoolAverages averages = new PoolAverages(years.first(), new double[2 * TABLES][years.size()][lastAge + 1]);
        populations.forEachOrdered(averages::add);
        return averages;
    }

    static PoolAverages read(Parameters stored) {
        double[][][] sums = new double[2 * TABLES][][];
        for (int table = 0; table < sums.length; table++) {
            sums[table] = stored.matrix("sums" + table);
        }
        return new PoolAverages(stored.integer("first"), sums);
    }

    Parameters parameters() {
        Parameters.Builder stored = Parameters.builder().put("first", firstYear);
        for (int table = 0; table < sums.length; table++) {
            stored.put("sums" + table, sums[table]);
        }
        return stored.build();
    }

    /** The average in the state's year and class at the given ages. Where there is none, the state stands in for it. */
    double[] beside(FilteredYear state, Range ages, Quantity quantity) {
        return mean(state.year(), state.high(), ages, quantity, quantity.of(state));
    }

    /** The low class's level in a year. The given roots stand in where there is none. */
    double[] lowLevel(int year, Range ages, double[] otherwise) {
        return mean(year, 0, ages, Quantity.LEVEL, otherwise);
    }

    private double[] mean(int year, double high, Range ages, Quantity quantity, double[] otherwise) {
        int t = year - firstYear;
        int table = QUANTITIES.indexOf(quantity);
        double[] values = otherwise.clone();
        for (int age = ages.first(); age <= ages.last() && age < sums[0][t].length; age++) {
            double weight = (1 - high) * sums[WEIGHTS][t][age] + high * sums[TABLES + WEIGHTS][t][age];
            if (weight > 0) {
                values[age - ages.first()] =
                        ((1 - high) * sums[table][t][age] + high * sums[TABLES + table][t][age]) / weight;
            }
        }
        return values;
    }

    private void add(FilteredSeries series) {
        int last = series.last().year();
        int end = Math.min(last + LONGEST_ABSENCE, firstYear + sums[0].length - 1);
        for (int year = series.firstYear() + FilteredYear.SETTLED - 1; year <= end; year++) {
            FilteredYear state = series.in(Math.min(year, last));
            double weight = StrictMath.pow(FADING, year - state.year());
            add(state, series.ages().first(), year - firstYear, 0, weight * (1 - state.high()));
            add(state, series.ages().first(), year - firstYear, TABLES, weight * state.high());
        }
    }

    private void add(FilteredYear state, int firstAge, int t, int firstTable, double weight) {
        for (int table = 0; table < TABLES && weight > 0; table++) {
            double[] row = sums[firstTable + table][t];
            for (int x = 0; x < state.ageCount(); x++) {
                row[firstAge + x] +=
                        weight * (table == WEIGHTS ? 1 : QUANTITIES.get(table).of(state)[x]);
            }
        }
    }
}
