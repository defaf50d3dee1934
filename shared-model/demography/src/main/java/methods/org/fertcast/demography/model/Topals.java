package org.fertcast.demography.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Schedule;

/**
 * De Beer's (2011) TOPALS: rates are a standard's times a linear spline of rate ratios (equations 9 to 12). A standard
 * is a schedule by single age, and counts as 0 beyond its ages.
 */
public final class Topals {
    private static final String RATIO = "ratio_";

    /** The ways to estimate the ratio of the fitted rate to the standard schedule's rate at each knot of the spline. */
    public enum Estimator {
        /** Takes the observed rate divided by the standard schedule's rate at each knot (de Beer's equation 11). */
        KNOTS,
        /** Chooses the ratios to the standard schedule that minimise the squared errors of the fitted rates. */
        OLS,
        /**
         * Fits the spline by least squares to the observed rates divided by the standard schedule's (de Beer's equation
         * 10), so low rates weigh as much as the peak.
         */
        OLS_RATIOS,
        /**
         * Uses {@link #KNOTS} if the observed rate's ratio to the standard schedule is known at every knot, and
         * otherwise {@link #OLS}.
         */
        AUTO
    }

    private Topals() {}

    /** The standard's rates times the spline through the ratios at the knots, floored at 0. */
    public static Schedule apply(Schedule standard, Knots knots, double[] ratios) {
        Range ages = standard.ages().range();
        return Schedules.single(ages, standard.definition(), rates(standard.rates(), ages, knots, ratios));
    }

    /** Returns the standard's rates at the given single ages times the spline through the ratios, floored at 0. */
    public static double[] rates(double[] standard, Range ages, Knots knots, double[] ratios) {
        double[] rates = knots.interpolate(ratios, ages);
        for (int x = 0; x < rates.length; x++) {
            rates[x] = Math.max(0, rates[x] * standard[x]);
        }
        return rates;
    }

    /** Returns a fit's ratios of the fitted rate to the standard schedule's rate, one for each knot in order of age. */
    public static double[] ratios(ScheduleFit fit) {
        return fit.parameters().entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(RATIO))
                .mapToDouble(Map.Entry::getValue)
                .toArray();
    }

    /**
     * Fits the ratio of the schedule's rate to the standard schedule's rate at each knot, and returns the ratios as
     * parameters named {@code ratio_AGE}. Throws {@link SkippedException} if they cannot be estimated.
     */
    public static ScheduleFit fit(Schedule schedule, Schedule standard, Knots knots, Estimator estimator) {
        Observed observed = Observed.of(schedule, knots.count());
        double[] base = observed.aligned(standard);
        double[] ratios = observedRatios(observed, base, knots);
        boolean known = Arrays.stream(ratios).allMatch(Double::isFinite);
        if (estimator == Estimator.KNOTS && !known) {
            throw new SkippedException("A fit through the knots needs a single-age rate and a standard above 0 at ages "
                    + knots.ages() + ". Use estimator=ols.");
        }
        if (!known || estimator == Estimator.OLS || estimator == Estimator.OLS_RATIOS) {
            ratios = leastSquares(observed, base, knots, estimator == Estimator.OLS_RATIOS);
        }
        Map<String, Double> parameters = new LinkedHashMap<>();
        for (int k = 0; k < ratios.length; k++) {
            parameters.put(RATIO + knots.age(k), ratios[k]);
        }
        return observed.result(parameters, rates(base, schedule.ages().range(), knots, ratios), true);
    }

    /**
     * Returns the observed rate divided by the standard schedule's rate at each knot of the spline. It is not finite
     * where that is undefined.
     */
    private static double[] observedRatios(Observed observed, double[] base, Knots knots) {
        double[] single = observed.singleRates();
        Range ages = observed.schedule().ages().range();
        return knots.ages().stream()
                .mapToDouble(
                        age -> ages.contains(age) ? single[age - ages.first()] / base[age - ages.first()] : Double.NaN)
                .toArray();
    }

    private static double[] leastSquares(Observed observed, double[] base, Knots knots, boolean onRatios) {
        int count = observed.count();
        double[] level = observed.average(base);
        double[] weights = Arrays.stream(level)
                .map(rate -> !onRatios ? 1 : rate > 0 ? 1 / rate : 0)
                .toArray();
        // The last rows are a tiny penalty on differences between neighbouring ratios, which determines a knot that has
        // no observation near it.
        double faint = 1e-7 * (onRatios ? 1 : Arrays.stream(level).max().orElseThrow());
        double[][] design = new double[count + knots.count() - 1][knots.count()];
        double[] target = new double[design.length];
        Arrays.setAll(target, i -> i < count ? weights[i] * observed.rate(i) : 0);
        double[][] basis = knots.basis(observed.schedule().ages().range());
        for (int k = 0; k < basis.length; k++) {
            double[] hat = basis[k];
            Arrays.setAll(hat, x -> hat[x] * base[x]);
            double[] column = observed.average(hat);
            for (int i = 0; i < count; i++) {
                design[i][k] = weights[i] * column[i];
            }
            if (k > 0) {
                design[count + k - 1][k - 1] = -faint;
                design[count + k - 1][k] = faint;
            }
        }
        return LinearFit.solve(design, target);
    }
}
