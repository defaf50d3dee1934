package org.fertcast.cli.combinations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;

/** Arithmetic on numbers by year and age, held as {@code [years ahead - 1][age - 15]}. */
final class Grids {
    /** The relative tolerance of comparisons. It is the 0.001% within which the manual says that parts add up. */
    private static final double TOLERANCE = 1e-5;

    private static final double TRACE_OF_A_PERSON = 1e-5;
    private static final int PATHS = 12;

    private Grids() {}

    /**
     * Returns a measure's values by year and age in the point forecast, and then in each of the first {@link #PATHS}
     * simulated sample paths.
     */
    static List<double[][]> pointAndPaths(Forecast forecast, Measure measure) {
        return Stream.concat(Stream.<double[][]>of(forecast.central(measure)), forecast.paths(measure, PATHS))
                .toList();
    }

    /** Returns a label for an index into {@link #pointAndPaths}, for use in failure messages. */
    static String name(int position) {
        return position == 0 ? "the point" : "path " + position;
    }

    /** Returns the cell-by-cell sum of the grids, over the years that they all have. */
    static double[][] sum(List<double[][]> grids) {
        double[][] sum =
                new double[grids.stream().mapToInt(grid -> grid.length).min().orElseThrow()][Simulation.AGES];
        for (double[][] grid : grids) {
            for (int h = 0; h < sum.length; h++) {
                for (int x = 0; x < Simulation.AGES; x++) {
                    sum[h][x] += grid[h][x];
                }
            }
        }
        return sum;
    }

    /** Returns the cell-by-cell product of rates and women, over the years that both grids have. */
    static double[][] product(double[][] rates, double[][] women) {
        double[][] product = new double[Math.min(rates.length, women.length)][Simulation.AGES];
        for (int h = 0; h < product.length; h++) {
            for (int x = 0; x < Simulation.AGES; x++) {
                product[h][x] = rates[h][x] * women[h][x];
            }
        }
        return product;
    }

    static double total(double[] byAge) {
        return Arrays.stream(byAge).sum();
    }

    static double[][] firstYears(double[][] grid, int years) {
        return Arrays.copyOf(grid, Math.min(years, grid.length));
    }

    /** Describes the first difference between two grids, or returns empty if they agree. */
    static Optional<String> difference(double[][] actual, double[][] expected) {
        return difference(actual, expected, 0);
    }

    /**
     * Describes the first difference between two arrays of women or births by year and age, or returns empty if they
     * agree. A tiny absolute difference is allowed, because a subregion always keeps a tiny fraction of a person so
     * that its rates are defined.
     */
    static Optional<String> differenceInPeople(double[][] actual, double[][] expected) {
        return difference(actual, expected, TRACE_OF_A_PERSON);
    }

    private static Optional<String> difference(double[][] actual, double[][] expected, double negligible) {
        if (actual.length != expected.length) {
            return Optional.of(actual.length + " years against " + expected.length);
        }
        for (int h = 0; h < actual.length; h++) {
            for (int x = 0; x < Simulation.AGES; x++) {
                if (!isClose(actual[h][x], expected[h][x]) && !(Math.abs(actual[h][x] - expected[h][x]) < negligible)) {
                    return Optional.of(actual[h][x] + " against " + expected[h][x] + " at age "
                            + (Simulation.FIRST_AGE + x) + ", " + (h + 1) + " years ahead");
                }
            }
        }
        return Optional.empty();
    }

    static boolean isClose(double actual, double expected) {
        return Math.abs(actual - expected) <= TOLERANCE * Math.abs(expected) + 1e-9;
    }

    static void assertClose(double actual, double expected, String what) {
        assertThat(isClose(actual, expected))
                .withFailMessage("%s: %s against %s", what, actual, expected)
                .isTrue();
    }
}
