package org.fertcast.demography.ensemble;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;

/**
 * The average state of the pool's populations, by year and age. Data end in different years, so a population goes on
 * counting with its last state, at a weight that fades: the average of the latest year is not that of the one or two
 * countries that report first.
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

    private final Parameters parameters;
    private final int firstYear;

    /** {@code [year - firstYear][age]}; NaN where no population has the year and age. */
    private final Map<Quantity, double[][]> means = new EnumMap<>(Quantity.class);

    PoolAverages(Parameters parameters) {
        this.parameters = parameters;
        firstYear = parameters.integer("first");
        for (Quantity quantity : Quantity.values()) {
            means.put(quantity, parameters.matrix(quantity.name()));
        }
    }

    static PoolAverages of(List<FilteredSeries> populations, Range years) {
        int width = populations.stream()
                .mapToInt(filtered -> filtered.ages().last() + 1)
                .max()
                .orElse(0);
        Parameters.Builder stored = Parameters.builder().put("first", years.first());
        for (Quantity quantity : Quantity.values()) {
            stored.put(
                    quantity.name(),
                    years.stream()
                            .mapToObj(year -> mean(populations, quantity, year, width))
                            .toArray(double[][]::new));
        }
        return new PoolAverages(stored.build());
    }

    Parameters parameters() {
        return parameters;
    }

    /** The average in the state's year at the given ages. Where there is none, the state stands in for it. */
    double[] beside(FilteredYear state, Range ages, Quantity quantity) {
        double[] mean = Objects.requireNonNull(means.get(quantity))[state.year() - firstYear];
        double[] values = quantity.of(state).clone();
        for (int age = ages.first(); age <= ages.last() && age < mean.length; age++) {
            if (!Double.isNaN(mean[age])) {
                values[age - ages.first()] = mean[age];
            }
        }
        return values;
    }

    private static double[] mean(List<FilteredSeries> populations, Quantity quantity, int year, int width) {
        double[] sums = new double[width];
        double[] weights = new double[width];
        for (FilteredSeries filtered : populations) {
            int latest = Math.min(year, filtered.last().year());
            if (latest < filtered.firstYear() + FilteredYear.SETTLED - 1 || year - latest > LONGEST_ABSENCE) {
                continue;
            }
            double weight = StrictMath.pow(FADING, year - latest);
            double[] values = quantity.of(filtered.in(latest));
            for (int x = 0; x < values.length; x++) {
                sums[filtered.ages().first() + x] += weight * values[x];
                weights[filtered.ages().first() + x] += weight;
            }
        }
        Arrays.setAll(sums, age -> sums[age] / weights[age]);
        return sums;
    }
}
