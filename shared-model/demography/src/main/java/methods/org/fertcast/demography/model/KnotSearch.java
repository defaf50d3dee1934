package org.fertcast.demography.model;

import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Schedule;

/**
 * Finds the one set of knots with which TOPALS fits several schedules best, when its spline passes through the observed
 * ratios to the standard schedule at the knots. De Beer tries the combinations of ages on a grid. The squared error
 * between two neighbouring knots depends on those two alone, so this class finds the best combination by dynamic
 * programming.
 */
public final class KnotSearch {
    private final Range ages;
    private final List<Case> cases = new ArrayList<>();

    /** One schedule and its standard, by single age. A missing rate is NaN. */
    private static final class Case {
        private final double[] rates;
        private final double[] standard;

        Case(double[] rates, double[] standard) {
            this.rates = rates;
            this.standard = standard;
        }

        double ratio(int x) {
            return rates[x] / standard[x];
        }
    }

    /** Starts a search over the given ages, at which errors are counted and knots may lie. */
    public KnotSearch(Range ages) {
        this.ages = ages;
    }

    /** Adds a schedule to fit, with its standard. Both must be by single age. */
    public KnotSearch add(Schedule schedule, Schedule standard) {
        cases.add(new Case(
                Schedules.ratesAt(schedule, ages, schedule.definition(), Double.NaN),
                Schedules.ratesAt(standard, ages, schedule.definition(), 0)));
        return this;
    }

    /**
     * Returns the knots that give the least squared error over all schedules: {@code firstAge} and {@code more} later
     * ages. At each of them, every schedule's rate has a finite ratio to its standard's.
     */
    public Knots best(int firstAge, int more) {
        int size = ages.size();
        int first = firstAge - ages.first();
        double[][] segments = new double[size][size];
        // cost[k][x] is the least error from age index x on, with a knot at x and k more after it.
        double[][] cost = new double[more + 1][size];
        int[][] next = new int[more + 1][size];
        for (int x = size - 1; x >= first; x--) {
            for (int later = x + 1; later < size; later++) {
                segments[x][later] = error(x, later, later);
            }
            cost[0][x] = error(x, x, size - 1);
            for (int k = 1; k <= more; k++) {
                cost[k][x] = Double.POSITIVE_INFINITY;
                for (int later = x + 1; later < size; later++) {
                    double total = segments[x][later] + cost[k - 1][later];
                    if (total < cost[k][x]) {
                        cost[k][x] = total;
                        next[k][x] = later;
                    }
                }
            }
        }
        if (cases.isEmpty() || !Double.isFinite(cost[more][first])) {
            throw new SkippedException("The knot search needs single-age rates and a standard above 0 at age "
                    + firstAge + " and at " + more + " later ages.");
        }
        List<Integer> knots = new ArrayList<>(List.of(firstAge));
        for (int k = more, x = first; k > 0; k--) {
            x = next[k][x];
            knots.add(ages.first() + x);
        }
        return new Knots(knots);
    }

    /**
     * Returns the squared error of the fitted rates, summed over all schedules and the age indices {@code from + 1} to
     * {@code end}. The fitted rates are the standard schedule's times a ratio that is linear between its observed
     * values at the knots {@code from} and {@code to}. The ratio is constant if the two knots are equal.
     */
    private double error(int from, int to, int end) {
        double sum = 0;
        for (Case one : cases) {
            double start = one.ratio(from);
            double slope = from == to ? 0 : (one.ratio(to) - start) / (to - from);
            if (!Double.isFinite(start + slope)) {
                return Double.POSITIVE_INFINITY;
            }
            for (int x = from + 1; x <= end; x++) {
                double error = (start + slope * (x - from)) * one.standard[x] - one.rates[x];
                sum += Double.isNaN(error) ? 0 : error * error;
            }
        }
        return sum;
    }
}
