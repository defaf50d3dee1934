package org.fertcast.demography.data;

import java.util.Arrays;
import java.util.Objects;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.jspecify.annotations.Nullable;

/** Immutable values by consecutive calendar year and age group. NaN is missing. */
public final class Surface {
    private final int firstYear;
    private final AgeGroups ages;
    private final double[][] values;

    /** Creates a surface from a copy of {@code values}, which is indexed {@code [year - firstYear][group]}. */
    public Surface(int firstYear, AgeGroups ages, double[][] values) {
        if (values.length == 0 || Arrays.stream(values).anyMatch(row -> row.length != ages.count())) {
            throw new IllegalArgumentException(
                    "A surface needs one year or more, each with " + ages.count() + " values");
        }
        this.firstYear = firstYear;
        this.ages = ages;
        this.values = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
    }

    /** Creates a view of some years of another surface, sharing its rows without copying them. */
    private Surface(Surface whole, Range years) {
        firstYear = years.first();
        ages = whole.ages;
        values = Arrays.copyOfRange(whole.values, firstYear - whole.firstYear, years.last() + 1 - whole.firstYear);
    }

    public int firstYear() {
        return firstYear;
    }

    public int lastYear() {
        return firstYear + values.length - 1;
    }

    public Range years() {
        return new Range(firstYear, lastYear());
    }

    public AgeGroups ages() {
        return ages;
    }

    /** Returns the value for a year and the index of an age group, or NaN if the surface does not cover the year. */
    public double get(int year, int group) {
        return year < firstYear || year > lastYear() ? Double.NaN : values[year - firstYear][group];
    }

    /** Returns the value for a year and age, or NaN if either is out of range. The surface must be by single ages. */
    public double atAge(int year, int age) {
        int group = age - ages.firstAge();
        return group < 0 || group >= ages.count() ? Double.NaN : get(year, group);
    }

    /** Returns a copy of one year's values, which are all NaN if the surface does not cover the year. */
    public double[] row(int year) {
        return years().contains(year) ? values[year - firstYear].clone() : missing();
    }

    /** A copy of one age group's values over the years. */
    public double[] series(int group) {
        double[] series = new double[values.length];
        for (int t = 0; t < series.length; t++) {
            series[t] = values[t][group];
        }
        return series;
    }

    /** Returns a copy of all values, indexed {@code [year - firstYear][group]}. */
    public double[][] toArray() {
        return Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
    }

    public boolean isComplete(int year) {
        for (int group = 0; group < ages.count(); group++) {
            if (Double.isNaN(get(year, group))) {
                return false;
            }
        }
        return true;
    }

    public boolean hasValues() {
        for (double[] row : values) {
            for (double value : row) {
                if (!Double.isNaN(value)) {
                    return true;
                }
            }
        }
        return false;
    }

    private double[] missing() {
        double[] row = new double[ages.count()];
        Arrays.fill(row, Double.NaN);
        return row;
    }

    /** Returns the surface cut to the given years and indices of age groups. Years that it does not cover are NaN. */
    public Surface select(Range years, Range groups) {
        if (groups.first() == 0
                && groups.size() == ages.count()
                && years.first() >= firstYear
                && years.last() <= lastYear()) {
            return new Surface(this, years);
        }
        double[][] selected = new double[years.size()][groups.size()];
        for (int t = 0; t < selected.length; t++) {
            for (int g = 0; g < groups.size(); g++) {
                selected[t][g] = get(years.first() + t, groups.first() + g);
            }
        }
        return new Surface(years.first(), ages.select(groups), selected);
    }

    public Surface select(Range years) {
        return select(years, new Range(0, ages.count() - 1));
    }

    public Digest addTo(Digest digest) {
        digest.add(firstYear).add(values.length).add(ages.bounds().toString());
        for (double[] row : values) {
            digest.add(row);
        }
        return digest;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Surface that
                && firstYear == that.firstYear
                && ages.equals(that.ages)
                && Arrays.deepEquals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(firstYear, ages, Arrays.deepHashCode(values));
    }

    @Override
    public String toString() {
        return "Surface[years " + years() + ", ages " + ages.range() + "]";
    }
}
