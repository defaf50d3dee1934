package org.fertcast.demography.data;

import java.util.ArrayList;
import java.util.List;

/**
 * Computes the TFR, mean age and tempo-adjusted TFR of each birth order, from period rates whose denominator is all
 * women of an age, whatever their parity.
 */
public final class BirthOrders {
    /**
     * The TFR and mean age at birth of one birth order in one year. NaN marks a missing value.
     *
     * @param order {@code 1}, {@code 2} and so on, with the last order open as in {@code 5+}, or {@link #ALL}
     * @param adjustedTfr the TFR without the tempo effect
     */
    public record Indicators(int year, String order, double tfr, double mab, double adjustedTfr) {}

    public static final String ALL = "all";

    private BirthOrders() {}

    /**
     * Returns, for each year, the indicators of each birth order and then of all orders together. Bongaarts and Feeney
     * (1998) adjust order i as TFR_i / (1 - r_i), where r_i = (MAB_i(t + 1) - MAB_i(t - 1)) / 2, and add up the orders.
     * So the first and last years have no adjusted value, nor has a year in which a mean age rose by a year or more.
     */
    public static List<Indicators> of(Population population) {
        List<Surface> orders = population.orders();
        int[] years = orders.stream()
                .flatMapToInt(order -> order.years().stream())
                .distinct()
                .sorted()
                .toArray();
        List<Indicators> all = new ArrayList<>();
        for (int year : years) {
            double tfr = 0;
            double ageSum = 0;
            double adjusted = 0;
            for (int i = 0; i < orders.size(); i++) {
                String label = (i + 1) + (i == orders.size() - 1 ? "+" : "");
                Indicators one = of(orders.get(i), population.definition(), year, label);
                all.add(one);
                tfr += one.tfr();
                ageSum += one.tfr() == 0 ? 0 : one.tfr() * one.mab();
                adjusted += one.adjustedTfr();
            }
            all.add(new Indicators(year, ALL, tfr, ageSum / tfr, adjusted));
        }
        return all;
    }

    private static Indicators of(Surface rates, AgeDefinition definition, int year, String label) {
        Schedule now = schedule(rates, definition, year);
        Schedule before = schedule(rates, definition, year - 1);
        Schedule after = schedule(rates, definition, year + 1);
        double rise = (after.mab() - before.mab()) / 2;
        // An order with no births has an adjusted TFR of zero, although its mean age is undefined.
        boolean none = now.tfr() == 0 && before.isComplete() && after.isComplete();
        return new Indicators(
                year, label, now.tfr(), now.mab(), none ? 0 : rise < 1 ? now.tfr() / (1 - rise) : Double.NaN);
    }

    private static Schedule schedule(Surface rates, AgeDefinition definition, int year) {
        double[] unknown = Schedule.missing(rates.ages());
        return new Schedule(rates.ages(), definition, rates.row(year), unknown, unknown);
    }
}
