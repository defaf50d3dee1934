package org.fertcast.demography.model;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Overlaps;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;

/** The schedule model {@code topals}, which fits {@link Topals} ratios to a standard. */
final class TopalsModel extends RelationalModel {
    /** The ages within which knots are searched for. They are de Beer's ages, and start at his first knot. */
    private static final Range SEARCHED = new Range(15, 49);

    @Override
    public String id() {
        return "topals";
    }

    @Override
    public String description() {
        return "De Beer's TOPALS: a linear spline of ratios to a standard";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    List<Setting> ownSettings() {
        return List.of(
                new Setting(
                        "estimator",
                        "auto",
                        "knots (through the observed ratios), ols (on the rates) or ols-ratios."
                                + " auto is knots, but ols where a knot has no single-age ratio."),
                new Setting(
                        "knots",
                        "auto",
                        "Ages, or search: the best set for all populations in each year."
                                + " auto is 15,19,24,29,34,40, or the middles of age groups."),
                new Setting("knot-count", "5", "The knots that a search places after age 15."));
    }

    @Override
    public Fitter prepare(Release release, Settings settings) {
        Standards standards = new Standards(release, settings);
        Topals.Estimator estimator =
                Topals.Estimator.valueOf(settings.choice("estimator", "auto", "knots", "ols", "ols-ratios")
                        .toUpperCase(Locale.ROOT)
                        .replace('-', '_'));
        BiFunction<AgeGroups, Integer, Knots> knots = knots(release, settings, standards);
        return (population, year) -> Topals.fit(
                population.schedule(year),
                standards.of(population, year),
                knots.apply(population.rates().ages(), year),
                estimator);
    }

    /**
     * Returns a function that gives the knots for a schedule's age groups, if the setting {@code knots} is {@code auto}
     * or a list of ages.
     */
    static Function<AgeGroups, Knots> fixedKnots(Settings settings) {
        if (settings.text("knots").equals("auto")) {
            return Knots::suitedTo;
        }
        Knots listed = Knots.of(settings, "knots");
        return groups -> listed.within(groups.range());
    }

    private static BiFunction<AgeGroups, Integer, Knots> knots(
            Release release, Settings settings, Standards standards) {
        int count = settings.integer("knot-count", 1, 20);
        if (!settings.text("knots").equals("search")) {
            Function<AgeGroups, Knots> fixed = fixedKnots(settings);
            return (groups, year) -> fixed.apply(groups);
        }
        Map<Integer, Knots> found = new ConcurrentHashMap<>();
        return (groups, year) -> found.computeIfAbsent(year, key -> search(release, standards, year, count))
                .within(groups.range());
    }

    private static Knots search(Release release, Standards standards, int year, int count) {
        List<Population> populations = release.populations().stream()
                .flatMap(population -> Stream.ofNullable(population.within(new Range(year, year), SEARCHED)))
                .filter(population -> population.rates().ages().isSingle())
                .toList();
        KnotSearch search = new KnotSearch(SEARCHED);
        int first = SEARCHED.first();
        for (Population population : Overlaps.countedOnce(populations)) {
            search.add(population.schedule(year), standards.of(population, year));
            first = Math.max(first, population.rates().ages().firstAge());
        }
        return search.best(first, count);
    }
}
