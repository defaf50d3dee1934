package org.fertcast.demography.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.numeric.Vectors;

/**
 * One population's rates by age and their trends, year by year, with the sampling noise filtered out. Each year's
 * estimates use only that year's data and earlier data.
 */
record FilteredSeries(String code, Range ages, List<FilteredYear> states) {
    private static final int SLOPE_YEARS = 5;
    private static final double VOLATILITY_MEMORY = 0.85;
    private static final double[] NARROW = AgeCurves.kernel(1);
    private static final double[] WIDE = AgeCurves.kernel(1.5);

    /**
     * Filters the noise out of a population's observed rates, starting in the year {@code from}, which must not be
     * after their last year.
     */
    static FilteredSeries of(History history, int from) {
        Surface rates = history.rates();
        Range years = TrainingPopulations.span(history, from);
        double[][] roots = AgeCurves.roots(rates.select(years).toArray());
        List<Noise> noise = Noise.byYear(history, years, roots);
        TrendFilter filter = new TrendFilter(roots[0], noise.get(0).variance());
        List<FilteredYear> states = new ArrayList<>(List.of(first(years.first(), roots[0], noise.get(0))));
        for (int t = 1; t < roots.length; t++) {
            filter.update(roots[t], noise.get(t).variance());
            states.add(next(states, history, roots[t], filter, noise.get(t)));
        }
        return new FilteredSeries(history.code(), rates.ages().range(), List.copyOf(states));
    }

    FilteredYear last() {
        return states.get(states.size() - 1);
    }

    int firstYear() {
        return states.get(0).year();
    }

    /** Returns the noise-filtered rates and their trends in a year, which must lie within the series. */
    FilteredYear in(int year) {
        return states.get(year - firstYear());
    }

    private static FilteredYear first(int year, double[] roots, Noise noise) {
        double[] none = new double[roots.length];

        return new FilteredYear(
                year,
                1,
                true,
                roots,
                roots,
                none,
                none,
                none,
                none,
                noise,
                noise.inForecast(roots),
                usual(roots, noise));
    }

    private static double[] usual(double[] roots, Noise noise) {
        return Arrays.stream(roots).map(root -> ErrorSize.usual(root, noise)).toArray();
    }

    private static FilteredYear next(
            List<FilteredYear> earlier, History history, double[] roots, TrendFilter filter, Noise noise) {
        FilteredYear before = earlier.get(earlier.size() - 1);
        boolean observed = history.isObserved(before.year() + 1);
        // Interpolated years, and age patterns taken from elsewhere for lack of data by age, are smoother than observed
        // ones, and so say nothing about the size of errors.
        boolean real = observed && before.observed() && !history.borrowedAges();
        double[] level = filter.level();
        int span = Math.min(SLOPE_YEARS, earlier.size());
        double[] change =
                Vectors.difference(level, earlier.get(earlier.size() - span).level());
        return new FilteredYear(
                before.year() + 1,
                before.seen() + 1,
                observed,
                roots,
                level,
                filter.slope(),
                Vectors.difference(roots, before.roots()),
                AgeCurves.smoothed(Vectors.scaled(1.0 / span, change), NARROW),
                lead(before, level),
                noise,
                noise.inForecast(level),
                real ? volatility(before, roots) : usual(level, noise));
    }

    /**
     * Advances by one year each cohort's {@link FilteredYear#lead}, which is how many more children it has had than the
     * current rates would give by its age, as a share of the TFR. The new noise-filtered rates become the current ones.
     * Rates count as constant before the first year of data.
     */
    private static double[] lead(FilteredYear before, double[] level) {
        double[] lead = new double[level.length];
        double total = Vectors.dot(level, level);
        double totalBefore = before.total();
        double fall = 0;
        for (int x = 1; x < level.length && total > 0; x++) {
            fall += before.level()[x - 1] * before.level()[x - 1] - level[x - 1] * level[x - 1];
            lead[x] = (before.lead()[x - 1] * totalBefore + fall) / total;
        }
        return lead;
    }

    private static double[] volatility(FilteredYear before, double[] roots) {
        double[] squares = new double[roots.length];
        for (int x = 0; x < roots.length; x++) {
            double error = roots[x] - before.level()[x] - TrendFilter.DAMPING * before.slope()[x];
            squares[x] = error * error;
        }
        double[] volatility = AgeCurves.smoothed(squares, WIDE);
        for (int x = 0; x < roots.length; x++) {
            double old = before.volatility()[x];
            volatility[x] = Math.sqrt(VOLATILITY_MEMORY * old * old + (1 - VOLATILITY_MEMORY) * volatility[x]);
        }
        return volatility;
    }
}
