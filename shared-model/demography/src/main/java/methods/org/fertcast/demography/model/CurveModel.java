package org.fertcast.demography.model;

import java.util.LinkedHashMap;
import java.util.Map;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.numeric.LeastSquares;

/** A parametric model without settings, fitted by unweighted least squares on the rates. */
abstract class CurveModel implements ScheduleModel, Curves {
    private final String id;
    private final String description;
    private final int components;
    private final double[] lower;
    private final double[] upper;

    /** Defines a model. {@code lower} and {@code upper} bound the search parameters that {@link #shapes} takes. */
    CurveModel(String id, String description, int components, double[] lower, double[] upper) {
        this.id = id;
        this.description = description;
        this.components = components;
        this.lower = lower;
        this.upper = upper;
    }

    /** Returns the lower bounds of the search parameters for fitting the given schedule. */
    double[] lower(Observed observed) {
        return lower.clone();
    }

    /**
     * Converts the parameters that the optimiser varies, and the multiplier of each component curve, to the named
     * parameters that the literature uses.
     */
    abstract Map<String, Double> parameters(double[] point, double[] levels);

    @Override
    public final String id() {
        return id;
    }

    @Override
    public final String description() {
        return description;
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public final Fitter prepare(Release release, Settings settings) {
        return (population, year) -> fit(population.schedule(year));
    }

    final ScheduleFit fit(Schedule schedule) {
        Observed observed = Observed.of(schedule, components + lower.length);
        CurveSearch search = new CurveSearch(this, components, observed);
        LeastSquares.Solution solution = search.solve(lower(observed), upper);
        return observed.result(parameters(solution.point(), search.levels()), search.fitted(), solution.converged());
    }

    /**
     * Returns exp(power), or 0 for a power below -100. In a curve whose peak is near 1 such tails are negligible, and
     * their products would underflow, which is slow.
     */
    static double exp(double power) {
        return power < -100 ? 0 : Math.exp(power);
    }

    /** Returns a map from each of the space-separated names to the value at the same position, in that order. */
    static Map<String, Double> named(String names, double... values) {
        String[] keys = names.split(" ", -1);
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < keys.length; i++) {
            named.put(keys[i], values[i]);
        }
        return named;
    }
}
