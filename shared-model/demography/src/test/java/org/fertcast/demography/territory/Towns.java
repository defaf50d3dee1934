package org.fertcast.demography.territory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.Places;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.notice.Notice;

/** Simulated places under one whole, whose births are exactly their rates times their women. */
final class Towns {
    static final int LAST = 2023;
    static final Range YEARS = new Range(2008, LAST);
    static final String LAND = "Land";

    final List<Notice> notices = new ArrayList<>();
    final Map<String, String> parents = new HashMap<>();
    final Map<String, String> mergers = new HashMap<>();
    final Map<String, TotalSeries> totals = new HashMap<>();
    final Map<String, Surface> women = new HashMap<>();
    final List<String> renames = new ArrayList<>();
    final List<String> breaks = new ArrayList<>();
    final List<Population> places = new ArrayList<>();

    /** Adds a part of the whole with the same women at each age in all its years. */
    Towns with(String code, int first, int last, double perAge) {
        return with(code, new Range(first, last), (year, age) -> perAge, Places::bell);
    }

    /** Adds a part whose women at each age change in one year. */
    Towns stepping(String code, double before, int year, double after) {
        return with(code, YEARS, (t, age) -> t < year ? before : after, Places::bell);
    }

    /** Adds places of which one gains a twentieth in each year, and another loses as much. */
    Towns restless() {
        for (int year = YEARS.first() + 1; year < LAST; year++) {
            stepping("Up" + year, 6000, year, 6300).stepping("Down" + year, 6000, year, 5700);
        }
        return this;
    }

    Towns with(String code, Range years, DoubleBinaryOperator perAge, DoubleBinaryOperator rate) {
        places.add(Population.of(code, Places.exact(years, perAge, rate).period()));
        parents.put(code, LAND);
        return this;
    }

    Towns merging(String successor, String... predecessors) {
        List.of(predecessors).forEach(old -> mergers.put(old, successor));
        return this;
    }

    Towns breaking(String value) {
        breaks.add(value);
        return this;
    }

    Towns renaming(String value) {
        renames.add(value);
        return this;
    }

    /** Gives a place the same births in January of each of some years. */
    Towns januaries(String code, int first, int last, double births) {
        totals.put(
                code,
                new TotalSeries(new Range(first, last)
                        .stream()
                                .mapToObj(year -> new Total(year, 1, Total.Kind.BIRTHS, births))
                                .toList()));
        return this;
    }

    static Surface future(double perAge) {
        return Fixtures.surface(new Range(LAST + 1, LAST + 3), Places.AGES, (year, age) -> perAge);
    }

    Release release() {
        return DerivedPopulations.complete(
                new Release(
                        places,
                        new Supplements(
                                totals,
                                women,
                                new Hierarchy(parents, mergers),
                                TerritoryOptions.parse(renames, breaks))),
                notices::add);
    }

    /** Returns a place's women at each age, by year. */
    static double[] perAge(Population place) {
        return place.rates().years().stream()
                .mapToDouble(year -> place.schedule(year).exposure()[10])
                .toArray();
    }

    static Job job(String code, int origin) {
        return new Job(Specification.of(Methods.preferred()), code, origin)
                .with(new Conditions(Evidence.ALL, Migration.RECENT, null));
    }
}
