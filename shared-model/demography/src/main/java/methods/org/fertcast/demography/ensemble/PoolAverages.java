package org.fertcast.demography.ensemble;

import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;

/**
 * The training populations' average noise-filtered rates and trends, by year and age, in two classes: low and high
 * fertility. After its data end, a population stays in the average with its last values and a fading weight. Otherwise
 * the average of the latest year would be that of the one or two countries that report first.
 */
final class PoolAverages {
    private static final double FADING = 0.6;
    private static final int LONGEST_ABSENCE = 10;

    /** A property of a population's noise-filtered rates ({@link FilteredYear}) that is averaged over populations. */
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

    /**
     * The position of the table of the populations' summed weights among the tables of one fertility class, low or
     * high. It comes after the tables of weighted sums, of which there is one for each averaged quantity.
     */
    private static final int WEIGHTS = QUANTITIES.size();

    private static final int TABLES = WEIGHTS + 1;

    private final int firstYear;

    /**
     * The weighted sums over populations, as {@code [table][year - firstYear][age]}. There is a table for each averaged
     * quantity and one for the weights, first for low fertility and then for high.
     */
    private final double[][][] sums;

    private PoolAverages(int firstYear, double[][][] sums) {
        this.firstYear = firstYear;
        this.sums = sums;
    }

    /**
     * Averages the populations' noise-filtered rates and trends by year and age, holding one population in memory at a
     * time. No population may have an age above {@code lastAge}.
     */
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

    /**
     * Returns the training populations' average of a quantity at the given ages, for the year and the fertility class
     * (low or high) of one population's {@code state}. Where they have no data, that population's own value is
     * returned.
     */
    double[] beside(FilteredYear state, Range ages, Quantity quantity) {
        return mean(state.year(), state.high(), ages, quantity, quantity.of(state));
    }

    /**
     * Returns the average square-root rates of the low-fertility populations in a year. Ages without data take their
     * value from {@code otherwise}.
     */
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
