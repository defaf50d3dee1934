package org.fertcast.demography.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.moments.Moments;
import org.fertcast.demography.numeric.Vectors;

/** The population-years on which Ediev's study runs, and statistics of series that have one value for each. */
final class EdievPanel {
    /** The ages that a population's data must cover, because Ryder's model places its births within them. */
    private static final Range NEEDED_AGES = new Range(17, 38);

    private final List<Case> cases = new ArrayList<>();

    /** For each population, the indices of its years in {@code cases}, in calendar order. */
    private final List<int[]> countries = new ArrayList<>();

    /** One population in one year, by single age. */
    record Case(int year, Schedule schedule, Moments moments) {
        double births(double[] rates) {
            return Vectors.dot(rates, schedule.exposure());
        }
    }

    /**
     * Ediev's ways to obtain the mean age at birth or its standard deviation: exactly, as an average, or by regression
     * on the TFR. The last two are over all countries or within each.
     */
    enum Way {
        EXACT,
        GRAND_AVERAGE,
        COUNTRY_AVERAGE,
        REGRESSION,
        COUNTRY_REGRESSION;

        String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * Collects the years in which each population has a rate and an exposure at every age. As in Ediev's paper,
     * populations that overlap, such as a country and one of its parts, are all kept.
     */
    EdievPanel(Release release) {
        for (Population whole : release.populations()) {
            Population population = SingleAges.of(whole);
            Range ages = population.rates().ages().range();
            int first = cases.size();
            if (ages.contains(NEEDED_AGES.first()) && ages.contains(NEEDED_AGES.last())) {
                population.rates().years().stream()
                        .mapToObj(year ->
                                new Case(year, population.schedule(year), Moments.of(population.schedule(year))))
                        .filter(one -> one.births(one.schedule().rates()) > 0
                                && one.moments().sdab() > 1)
                        .forEachOrdered(cases::add);
            }
            if (cases.size() > first) {
                countries.add(IntStream.range(first, cases.size()).toArray());
            }
        }
    }

    List<Case> cases() {
        return cases;
    }

    int countryCount() {
        return countries.size();
    }

    double[] values(ToDoubleFunction<Moments> moment) {
        return cases.stream().map(Case::moments).mapToDouble(moment).toArray();
    }

    double[] approximate(double[] values, Way way) {
        double[] approximate = values.clone();
        if (way == Way.EXACT) {
            return approximate;
        }
        boolean byCountry = way == Way.COUNTRY_AVERAGE || way == Way.COUNTRY_REGRESSION;
        boolean onTfr = way == Way.REGRESSION || way == Way.COUNTRY_REGRESSION;
        for (int[] group : byCountry ? countries : List.of(all())) {
            SimpleRegression line = onTfr(values, group);
            double mean = Arrays.stream(group).mapToDouble(i -> values[i]).sum() / group.length;
            for (int i : group) {
                approximate[i] = onTfr && !Double.isNaN(line.getSlope()) ? line.predict(tfr(i)) : mean;
            }
        }
        return approximate;
    }

    SimpleRegression onTfr(double[] values) {
        return onTfr(values, all());
    }

    double meanCountryR2(double[] values) {
        return mean(countries.stream().mapToDouble(group -> onTfr(values, group).getRSquare()));
    }

    /**
     * Returns, for each population and year, the change in the TFR from the year before, in percent. It is NaN if that
     * year is missing.
     */
    double[] tfrChanges() {
        double[] changes = Vectors.filled(cases.size(), Double.NaN);
        countries.forEach(group -> starts(group, 1).forEach(i -> changes[i + 1] = 100 * (tfr(i + 1) / tfr(i) - 1)));
        return changes;
    }

    /** Returns the autocorrelation of the values at a lag in years, computed in each population and then averaged. */
    double autocorrelation(double[] values, int lag) {
        return mean(countries.stream().mapToDouble(group -> {
            SimpleRegression pairs = new SimpleRegression();
            starts(group, lag)
                    .filter(i -> !Double.isNaN(values[i] + values[i + lag]))
                    .forEach(i -> pairs.addData(values[i], values[i + lag]));
            return pairs.getN() > 2 ? pairs.getR() : Double.NaN;
        }));
    }

    /** Returns the moving averages of the values over {@code years} consecutive years, within each population. */
    double[] movingMeans(double[] values, int years) {
        return countries.stream()
                .flatMapToInt(group -> starts(group, years - 1))
                .mapToDouble(i -> Arrays.stream(values, i, i + years).sum() / years)
                .toArray();
    }

    /**
     * Returns the indices of those of one population's years that are followed by {@code years} more years without a
     * gap.
     */
    private IntStream starts(int[] group, int years) {
        return Arrays.stream(group, 0, Math.max(0, group.length - years))
                .filter(i -> cases.get(i + years).year() == cases.get(i).year() + years);
    }

    private SimpleRegression onTfr(double[] values, int[] group) {
        SimpleRegression line = new SimpleRegression();
        Arrays.stream(group).forEach(i -> line.addData(tfr(i), values[i]));
        return line;
    }

    private int[] all() {
        return IntStream.range(0, cases.size()).toArray();
    }

    private double tfr(int index) {
        return cases.get(index).moments().tfr();
    }

    /** Returns the mean of the finite values, or NaN if there are none. */
    static double mean(DoubleStream values) {
        return values.filter(Double::isFinite).average().orElse(Double.NaN);
    }
}
