package org.fertcast.demography.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Release;

/**
 * The regression spline of de Beer's (2011) equations 6 and 7. With u the age less the first age, the rate is a + b u +
 * c u^2 + sum d_k max(0, age - k)^3, summed over the first age and the knots. The quadratic version has squares in
 * place of cubes, and no c. It is fitted by ordinary least squares, and floored at 0.
 */
final class CubicSplineModel implements ScheduleModel {
    private static final Knots USUAL = Knots.of(15, 18, 21, 25, 30, 35, 40, 45);

    /** The least distance, in years of age, from a default knot to the first or last observed age. */
    private static final int MARGIN = 2;

    /** The unit of age, in years, while the regression is solved. Decades keep the columns at a similar magnitude. */
    private static final double UNIT = 10;

    @Override
    public String id() {
        return "cubic-spline";
    }

    @Override
    public String description() {
        return "A regression spline: the closest fit, with parameters that mean nothing alone";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Setting> settings() {
        return List.of(
                new Setting("degree", "3", "3 for cubic pieces, 2 for quadratic."),
                new Setting("knots", "auto", "Ages. auto is 15,18,21,25,30,35,40,45, or fewer for age groups."));
    }

    @Override
    public Fitter prepare(Release release, Settings settings) {
        int degree = settings.integer("degree", 2, 3);
        Knots chosen = settings.text("knots").equals("auto") ? null : Knots.of(settings, "knots");
        return (population, year) -> {
            Observed observed = Observed.of(population.schedule(year), degree + 1);
            List<Integer> knots = chosen == null ? automatic(observed, degree) : inside(chosen, observed, 1);
            return fit(Observed.of(observed.schedule(), degree + 1 + knots.size()), degree, knots);
        };
    }

    private static List<Integer> inside(Knots knots, Observed observed, int margin) {
        int first = observed.schedule().ages().firstAge();
        return knots.ages().stream()
                .filter(age -> age >= first + observed.firstIndex(0) + margin
                        && age <= first + observed.lastIndex(observed.count() - 1) - margin)
                .toList();
    }

    /**
     * Returns the spline's default knots. If there are few observed rates, the knots are evenly spaced, and few enough
     * to leave the regression at least one degree of freedom.
     */
    private static List<Integer> automatic(Observed observed, int degree) {
        List<Integer> usual = inside(USUAL, observed, MARGIN);
        if (observed.count() >= 2 * (degree + 1 + usual.size())) {
            return usual;
        }
        int count = Math.min(usual.size(), observed.count() - degree - 2);
        int first = observed.schedule().ages().firstAge() + observed.firstIndex(0);
        int span = observed.lastIndex(observed.count() - 1) - observed.firstIndex(0);
        return IntStream.rangeClosed(1, count)
                .mapToObj(k -> first + span * k / (count + 1))
                .toList();
    }

    private static ScheduleFit fit(Observed observed, int degree, List<Integer> knots) {
        Range ages = observed.schedule().ages().range();
        int count = degree + 1 + knots.size();
        int[] origins = IntStream.range(0, count)
                .map(j -> j <= degree ? ages.first() : knots.get(j - degree - 1))
                .toArray();
        double[][] terms = new double[count][];
        double[][] design = new double[observed.count()][count];
        for (int j = 0; j < count; j++) {
            terms[j] = term(ages, origins[j], Math.min(j, degree));
            double[] column = observed.average(terms[j]);
            for (int i = 0; i < column.length; i++) {
                design[i][j] = column[i];
            }
        }
        double[] coefficients = LinearFit.solve(
                design,
                IntStream.range(0, observed.count()).mapToDouble(observed::rate).toArray());
        Map<String, Double> parameters = new LinkedHashMap<>();
        double[] fitted = new double[ages.size()];
        for (int j = 0; j < count; j++) {
            String letter = String.valueOf("abcd".charAt(Math.min(j, degree)));
            parameters.put(
                    j < degree ? letter : letter + "_" + origins[j],
                    coefficients[j] / Math.pow(UNIT, Math.min(j, degree)));
            // A polynomial says nothing beyond its data, so the rates there stay 0.
            for (int x = observed.firstIndex(0); x <= observed.lastIndex(observed.count() - 1); x++) {
                fitted[x] += coefficients[j] * terms[j][x];
            }
        }
        return observed.result(parameters, fitted, true);
    }

    private static double[] term(Range ages, int origin, int power) {
        double[] term = new double[ages.size()];
        for (int x = 0; x < term.length; x++) {
            double distance = Math.max(0, ages.first() + x - origin) / UNIT;
            term[x] = 1;
            for (int i = 0; i < power; i++) {
                term[x] *= distance;
            }
        }
        return term;
    }
}
