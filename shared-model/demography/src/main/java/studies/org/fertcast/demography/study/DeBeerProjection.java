package org.fertcast.demography.study;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.driven.PartialAdjustment;
import org.fertcast.demography.model.Knots;
import org.fertcast.demography.model.Topals;

/** De Beer's (2011) section 5.1: speeds of convergence on Sweden (Table 3), and total fertility in 2030 (Table 4). */
final class DeBeerProjection {
    private static final List<String> COUNTRIES =
            List.of("Denmark", "France", "Germany", "Italy", "Poland", "United Kingdom");
    private static final String TARGET = "Sweden";
    private static final int FIRST_YEAR = 1990;
    private static final int LAST_PROJECTED = 2030;
    private static final int FEWEST_YEARS = 3;

    private final Comparison out;
    private final Consumer<String> notes;

    DeBeerProjection(Comparison out, Consumer<String> notes) {
        this.out = out;
        this.notes = notes;
    }

    /** Adds Tables 3 and 4. The countries converge on Sweden's schedule, smoothed by TOPALS against the standard. */
    void add(Release release, Map<String, Schedule> schedules, Schedule standard) {
        Schedule sweden = schedules.get(TARGET);
        if (sweden == null) {
            notes.accept("Tables 3 and 4 need Sweden, the target.");
            return;
        }
        Schedule target = Topals.fit(sweden, standard, Knots.SMOOTHING, Topals.Estimator.AUTO)
                .fitted();
        for (String name : COUNTRIES) {
            DeBeerCountries.variants(release, name)
                    .map(population -> unbroken(population, DeBeerCountries.year(name)))
                    .filter(years -> years.size() >= FEWEST_YEARS)
                    .max(Comparator.comparingInt(List::size))
                    .ifPresentOrElse(
                            years -> add(name, years, target),
                            () -> notes.accept("Tables 3 and 4 lack " + name + ": they need " + FEWEST_YEARS
                                    + " years up to " + DeBeerCountries.year(name) + "."));
        }
    }

    private void add(String name, List<Schedule> years, Schedule target) {
        int last = DeBeerCountries.year(name);
        int first = last - years.size() + 1;
        if (first > FIRST_YEAR) {
            notes.accept("The speeds of " + name + " come from " + first + "-" + last + "; the paper starts in "
                    + FIRST_YEAR + ".");
        }
        PartialAdjustment adjustment = new PartialAdjustment(years, target, Knots.PROJECTING);
        for (int k = 0; k < Knots.PROJECTING.count(); k++) {
            out.add("3", name, Integer.toString(Knots.PROJECTING.age(k)), adjustment.phi(k));
        }
        out.add("4", name, "TFR", years.get(years.size() - 1).tfr());
        out.add(
                "4",
                name,
                "TFR-2030-Sweden",
                adjustment.project(LAST_PROJECTED - last).tfr());
    }

    /**
     * Returns the schedules of the unbroken run of complete years that ends in {@code last}, from 1990 at the earliest.
     */
    private static List<Schedule> unbroken(Population population, int last) {
        int first = last + 1;
        while (first > FIRST_YEAR && population.schedule(first - 1).tfr() > 0) {
            first--;
        }
        return IntStream.rangeClosed(first, last).mapToObj(population::schedule).toList();
    }
}
