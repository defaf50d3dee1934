package org.fertcast.demography.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.AgeGroups;

/**
 * The ages, in ascending order, at which a linear spline bends. The spline is flat before the first and after the last.
 */
public record Knots(List<Integer> ages) {
    /** De Beer's (2011) knots for smoothing. */
    public static final Knots SMOOTHING = of(15, 19, 24, 29, 34, 40);

    /** De Beer's (2011) knots for forecasting. */
    public static final Knots PROJECTING = of(17, 21, 25, 29, 34, 40);

    public Knots {
        ages = List.copyOf(ages);
        if (ages.isEmpty() || !ages.equals(ages.stream().distinct().sorted().toList())) {
            throw new BadInputException("Knots must be rising ages, not " + ages + ".");
        }
    }

    public static Knots of(int... ages) {
        return new Knots(Arrays.stream(ages).boxed().toList());
    }

    /** Reads a setting that lists whole ages. */
    public static Knots of(Settings settings, String name) {
        double[] ages = settings.numbers(name);
        if (Arrays.stream(ages).anyMatch(age -> age != Math.rint(age) || age < 0 || age > 100)) {
            throw settings.refused(name, "whole ages");
        }
        return of(Arrays.stream(ages).mapToInt(age -> (int) age).toArray());
    }

    /**
     * Returns the default knots. Single ages get de Beer's knots for smoothing. Age groups cannot identify those, and
     * get a knot in the middle of each group from age 15 to 44.
     */
    static Knots suitedTo(AgeGroups groups) {
        boolean single = IntStream.range(0, groups.count())
                .allMatch(g -> groups.width(g) == 1 || groups.start(g) < 15 || groups.start(g) > 40);
        int[] middles = IntStream.range(0, groups.count())
                .map(g -> groups.start(g) + (groups.width(g) - 1) / 2)
                .filter(age -> age >= 15 && age <= 44)
                .toArray();
        return single || middles.length == 0 ? SMOOTHING.within(groups.range()) : of(middles);
    }

    public int count() {
        return ages.size();
    }

    public int age(int knot) {
        return ages.get(knot);
    }

    /** Returns these knots with any that lie outside the limits moved to the nearer limit, and duplicates removed. */
    public Knots within(Range limits) {
        return new Knots(ages.stream()
                .map(age -> Math.max(limits.first(), Math.min(limits.last(), age)))
                .distinct()
                .toList());
    }

    /** The spline with the given values at the knots, at single ages. */
    public double[] interpolate(double[] values, Range at) {
        double[] spline = new double[at.size()];
        int next = 0;
        for (int x = 0; x < spline.length; x++) {
            int age = at.first() + x;
            while (next < count() && age(next) <= age) {
                next++;
            }
            if (next == 0 || next == count()) {
                spline[x] = values[Math.max(0, next - 1)];
            } else {
                double share = (age - age(next - 1)) / (double) (age(next) - age(next - 1));
                spline[x] = (1 - share) * values[next - 1] + share * values[next];
            }
        }
        return spline;
    }

    /** The hat functions as {@code [knot][age]}: each is 1 at its own knot and 0 at the others. */
    public double[][] basis(Range at) {
        double[][] basis = new double[count()][];
        for (int k = 0; k < basis.length; k++) {
            double[] unit = new double[basis.length];
            unit[k] = 1;
            basis[k] = interpolate(unit, at);
        }
        return basis;
    }
}
