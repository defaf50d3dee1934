package org.fertcast.demography.forecast;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.numeric.SampleQuantiles;

/**
 * The point forecast of one measure with its central intervals, by year and, for rates, by age. A band is widened where
 * it would not hold the point, so the point and the eight limits of each year and age are always in order.
 */
public final class Bands {
    /** The coverage levels of the central intervals, in percent. */
    public static final List<Integer> LEVELS = List.of(50, 80, 90, 95);

    /**
     * The names of the nine numbers given for each year and age: the point forecast, then the limits from lowest to
     * highest.
     */
    public static final List<String> COLUMNS =
            List.of("point", "lo95", "lo90", "lo80", "lo50", "hi50", "hi80", "hi90", "hi95");

    /** The probability of the quantile in each of the {@link #COLUMNS} after the point forecast. */
    static final double[] PROBABILITIES = {0.025, 0.05, 0.1, 0.25, 0.75, 0.9, 0.95, 0.975};

    private final int firstYear;
    private final List<Integer> ages;
    private final int ageCount;

    /**
     * The point forecasts and limits, as {@code [column][cell]}. The cells are ordered by year, and by age within a
     * year.
     */
    private final double[][] columns;

    /** Creates the bands from an array that it keeps and changes, so the caller must not use the array again. */
    Bands(int firstYear, List<Integer> ages, double[][] columns) {
        this.firstYear = firstYear;
        this.ages = ages;
        this.ageCount = ages.size();
        this.columns = columns;
        for (int cell = 0; cell < columns[0].length; cell++) {
            double low = columns[0][cell];
            double high = low;
            for (int level = 0; level < LEVELS.size(); level++) {
                low = Math.min(low, columns[lowerColumn(level)][cell]);
                high = Math.max(high, columns[upperColumn(level)][cell]);
                columns[lowerColumn(level)][cell] = low;
                columns[upperColumn(level)][cell] = high;
            }
        }
    }

    static Bands ofTotal(int firstYear, double[][] columns) {
        return new Bands(firstYear, List.of(0), columns);
    }

    /**
     * Returns the index in {@link #COLUMNS} of a prediction interval's lower limit, given the index of the interval's
     * coverage level in {@link #LEVELS}.
     */
    public static int lowerColumn(int level) {
        return LEVELS.size() - level;
    }

    public static int upperColumn(int level) {
        return LEVELS.size() + 1 + level;
    }

    /**
     * Returns the point forecasts as the first column, followed by a column for each quantile of the simulated values
     * {@code samples[cell][path]}, where a cell is one year, or one year and age.
     */
    static double[][] columns(double[] points, double[][] samples, double[] probabilities) {
        double[][] columns = new double[1 + probabilities.length][points.length];
        columns[0] = points;
        SampleQuantiles selection = new SampleQuantiles(Forecast.PATHS);
        for (int cell = 0; cell < points.length; cell++) {
            double[] quantiles = selection.of(samples[cell], probabilities);
            for (int q = 0; q < quantiles.length; q++) {
                columns[q + 1][cell] = quantiles[q];
            }
        }
        return columns;
    }

    /** Returns the calendar years that the bands cover, or the cohorts if the measure is completed fertility. */
    public Range years() {
        return new Range(firstYear, firstYear + columns[0].length / ageCount - 1);
    }

    /**
     * Returns the first age of each age group, in order. A summary measure, such as the TFR, has the single entry 0.
     */
    public List<Integer> ages() {
        return ages;
    }

    /**
     * Returns the point forecast and limits of a summary measure in one year, in the order of {@link #COLUMNS}; NaN
     * where the measure is undefined.
     */
    public double[] at(int year) {
        return at(year, ages.get(0));
    }

    /** Returns the point forecast and limits for one year and age group, in the order of {@link #COLUMNS}. */
    public double[] at(int year, int age) {
        int cell = (year - firstYear) * ageCount + Objects.checkIndex(Collections.binarySearch(ages, age), ageCount);
        double[] numbers = new double[columns.length];
        for (int column = 0; column < numbers.length; column++) {
            numbers[column] = columns[column][cell];
        }
        return numbers;
    }
}
