package org.fertcast.demography.data;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Range;
import org.jspecify.annotations.Nullable;

/**
 * Splits age groups into single ages, one year at a time. A spline is drawn through the fourth roots of the rates, a
 * scale that suits both a schedule's steep sides and its zeros. Its nodes are adjusted until the single ages of every
 * group average to the group's rate.
 */
public final class SingleAges {

    private static final int ROUNDS = 30;

    /**
     * The age at which the spline that splits grouped rates into single ages is pinned to zero when the first age group
     * starts at 14 or 15. This age and the spline's fourth-root scale were chosen on HFD's data before 1980.
     */
    private static final int ZERO_AGE = 13;

    private SingleAges() {}

    /**
     * Returns the population with its period table split into single ages. Women are spread evenly over a group and
     * births in proportion to the rates. So each group keeps its rate, births and women, and births equal rate x women
     * wherever they did before the split.
     */
    public static Population of(Population population) {
        LexisTable table = population.period();
        AgeGroups groups = table.rates().ages();
        if (groups.isSingle()) {
            return population;
        }
        Surface rates = split(table.rates());
        Surface births = table.births();
        Surface exposure = table.exposure();
        return new Population(
                population.code(),
                population.name(),
                population.definition(),
                new LexisTable(
                        rates,
                        births == null ? null : share(births, rates),
                        exposure == null ? null : share(exposure, null)),
                population.cohort(),
                population.orders());
    }

    /**
     * Returns non-negative rates by single age whose mean over each group is the group's rate. The ages of a group with
     * a missing rate are NaN.
     */
    public static double[] split(AgeGroups groups, double[] rates) {
        double[] singles = new double[groups.range().size()];
        Arrays.fill(singles, Double.NaN);
        int first = 0;
        for (int g = 0; g <= groups.count(); g++) {
            if (g == groups.count() || Double.isNaN(rates[g])) {
                if (first < g) {
                    double[] run = smooth(groups.select(new Range(first, g - 1)), Arrays.copyOfRange(rates, first, g));
                    System.arraycopy(run, 0, singles, groups.start(first) - groups.firstAge(), run.length);
                }
                first = g + 1;
            }
        }
        return singles;
    }

    /** Returns counts by single age, by spreading each group's count evenly over its ages. */
    @Internal
    public static double[] spread(AgeGroups groups, double[] counts) {
        if (groups.isSingle()) {
            return counts.clone();
        }
        double[] singles = new double[groups.range().size()];
        for (int g = 0; g < counts.length; g++) {
            int from = groups.start(g) - groups.firstAge();
            Arrays.fill(singles, from, from + groups.width(g), counts[g] / groups.width(g));
        }
        return singles;
    }

    private static Surface split(Surface rates) {
        AgeGroups groups = rates.ages();
        return new Surface(
                rates.firstYear(),
                AgeGroups.single(groups.firstAge(), groups.lastAge()),
                rates.years().stream()
                        .mapToObj(year -> split(groups, rates.row(year)))
                        .toArray(double[][]::new));
    }

    /** Divides each group's count among its single ages in proportion to the weights, or evenly if there are none. */
    private static Surface share(Surface counts, @Nullable Surface weights) {
        AgeGroups groups = counts.ages();
        double[][] shared = new double[counts.years().size()][];
        for (int t = 0; t < shared.length; t++) {
            int year = counts.firstYear() + t;
            shared[t] = weights == null ? new double[groups.range().size()] : weights.row(year);
            for (int g = 0; g < groups.count(); g++) {
                scale(shared[t], groups, g, counts.get(year, g) / groups.width(g));
            }
        }
        return new Surface(counts.firstYear(), AgeGroups.single(groups.firstAge(), groups.lastAge()), shared);
    }

    private static double[] smooth(AgeGroups groups, double[] rates) {
        double[] singles = new double[groups.range().size()];
        if (groups.count() > 1 && !groups.isSingle()) {
            double[] middles = IntStream.range(0, groups.count())
                    .mapToDouble(g -> groups.start(g) + (groups.width(g) - 1) / 2.0)
                    .toArray();
            double[] targets =
                    Arrays.stream(rates).map(rate -> Math.sqrt(Math.sqrt(rate))).toArray();
            double[] nodes = targets.clone();
            for (int round = 0; round < ROUNDS; round++) {
                if (groups.firstAge() > ZERO_AGE && groups.firstAge() <= ZERO_AGE + 2) {
                    draw(after(ZERO_AGE, middles), after(0, nodes), groups.firstAge(), singles);
                } else {
                    draw(middles, nodes, groups.firstAge(), singles);
                }
                for (int g = 0; g < nodes.length; g++) {
                    nodes[g] += rates[g] > 0 ? targets[g] - Math.sqrt(Math.sqrt(mean(singles, groups, g))) : 0;
                }
            }
        }
        for (int g = 0; g < groups.count(); g++) {
            scale(singles, groups, g, rates[g]);
        }
        return singles;
    }

    private static double[] after(double first, double[] rest) {
        return DoubleStream.concat(DoubleStream.of(first), Arrays.stream(rest)).toArray();
    }

    /**
     * Fills {@code singles} with rates from the natural cubic spline through the nodes, which are fourth roots of
     * rates. The spline is extrapolated linearly at both ends.
     */
    private static void draw(double[] middles, double[] nodes, int firstAge, double[] singles) {
        PolynomialSplineFunction curve = middles.length > 2
                ? new SplineInterpolator().interpolate(middles, nodes)
                : new LinearInterpolator().interpolate(middles, nodes);
        UnivariateFunction slope = curve.derivative();
        for (int x = 0; x < singles.length; x++) {
            double inside = Math.max(middles[0], Math.min(middles[middles.length - 1], firstAge + x));
            double root = Math.max(0, curve.value(inside) + slope.value(inside) * (firstAge + x - inside));
            singles[x] = root * root * root * root;
        }
    }

    /** Rescales a group's values by single age to the mean {@code target}. If all are zero, each becomes the target. */
    private static void scale(double[] singles, AgeGroups groups, int group, double target) {
        double mean = mean(singles, groups, group);
        int from = groups.start(group) - groups.firstAge();
        for (int x = from; x < from + groups.width(group); x++) {
            singles[x] = mean > Double.MIN_NORMAL && Double.isFinite(mean) ? singles[x] / mean * target : target;
        }
    }

    private static double mean(double[] singles, AgeGroups groups, int group) {
        int from = groups.start(group) - groups.firstAge();
        return Arrays.stream(singles, from, from + groups.width(group)).sum() / groups.width(group);
    }
}
