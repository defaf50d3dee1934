package org.fertcast.demography.data;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The data that a release holds besides rates by age: total births or TFRs, the user's future numbers of women, the
 * hierarchy of regions, and changes of territory.
 *
 * @param totals the observed yearly or monthly births and TFRs, by population code; a code need not have rates
 * @param women the numbers of women that the user expects in future years, by population code
 */
public record Supplements(
        Map<String, TotalSeries> totals, Map<String, Surface> women, Hierarchy hierarchy, Territory territory) {
    public static final Supplements NONE = new Supplements(Map.of(), Map.of(), Hierarchy.NONE);

    public Supplements {
        totals = Collections.unmodifiableMap(new TreeMap<>(totals));
        women = Collections.unmodifiableMap(new TreeMap<>(women));
    }

    /** Holds the supplements of places whose names and territories never changed. */
    public Supplements(Map<String, TotalSeries> totals, Map<String, Surface> women, Hierarchy hierarchy) {
        this(totals, women, hierarchy, Territory.NONE);
    }

    public boolean isEmpty() {
        return totals.isEmpty() && women.isEmpty() && hierarchy.isEmpty() && territory.isEmpty();
    }

    /** Returns a population's observed yearly or monthly total births and TFRs, or an empty series if it has none. */
    public TotalSeries totalsOf(String code) {
        return totals.getOrDefault(code, TotalSeries.EMPTY);
    }

    public Supplements withTotals(Map<String, TotalSeries> others) {
        return new Supplements(others, women, hierarchy, territory);
    }

    public Supplements withWomen(Map<String, Surface> others) {
        return new Supplements(totals, others, hierarchy, territory);
    }

    public Supplements withHierarchy(Hierarchy other) {
        return new Supplements(totals, women, other, territory);
    }

    public Supplements withTerritory(Territory other) {
        return new Supplements(totals, women, hierarchy, other);
    }
}
