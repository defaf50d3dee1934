package org.fertcast.demography.read.values;

import java.util.LinkedHashMap;
import java.util.Map;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.PlaceSizes;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.read.labels.Content;

/**
 * The series by age and the totals that have been read for one population.
 *
 * @param namedByFile whether the population's code was taken from a file's name, because the table gave none
 */
public record PopulationValues(
        Place place, String name, boolean namedByFile, Map<Slot, SlotValues> series, Map<TotalKey, Total> totals) {

    /**
     * Identifies one of a population's totals over all ages by its year, its month, and whether it is a TFR or a number
     * of births.
     */
    public record TotalKey(int year, int month, Total.Kind kind) {}

    public PopulationValues(Place place, String name, boolean namedByFile) {
        this(place, name, namedByFile, new LinkedHashMap<>(), new LinkedHashMap<>());
    }

    public String code() {
        return place.id();
    }

    /** Returns the same values as those of another place. */
    PopulationValues at(Place other) {
        return new PopulationValues(other, name.equals(code()) ? other.id() : name, namedByFile, series, totals);
    }

    /** Returns whether both have the same series in some year, or the same total. */
    boolean overlaps(PopulationValues other) {
        return totals.keySet().stream().anyMatch(other.totals::containsKey)
                || series.entrySet().stream().anyMatch(own -> {
                    SlotValues theirs = other.series.get(own.getKey());
                    return theirs != null
                            && theirs.years().stream()
                                    .anyMatch(year ->
                                            theirs.has(year) && own.getValue().has(year));
                });
    }

    /** Returns the births of a recent year, by age or as totals; NaN if there are none. */
    double yearlyBirths() {
        return series.entrySet().stream()
                .filter(one ->
                        one.getKey().content() == Content.BIRTHS && one.getKey().order() <= Slot.ALL)
                .filter(one -> one.getKey().shape() == LexisShape.SQUARE
                        || one.getKey().shape() == LexisShape.VERTICAL)
                .map(Map.Entry::getValue)
                .mapToDouble(births ->
                        AgeSpans.of(births.ages()).sum(births, births.years().last()))
                .filter(sum -> sum > 0)
                .findFirst()
                .orElseGet(() -> PlaceSizes.births(totals.values()));
    }

    /** Returns the women aged 20-39 in the last year that has women; NaN if there are none. */
    double youngWomen() {
        return series.entrySet().stream()
                .filter(one -> one.getKey().content() == Content.WOMEN)
                .map(Map.Entry::getValue)
                .mapToDouble(women -> AgeSpans.of(women.ages().stream()
                                .filter(age -> !age.open() && age.first() >= 20 && age.last() < 40)
                                .toList())
                        .sum(women, women.years().last()))
                .filter(sum -> sum > 0)
                .findFirst()
                .orElse(Double.NaN);
    }

    public boolean isEmpty() {
        return series.isEmpty() && totals.isEmpty();
    }

    public boolean hasOnly(Content content) {
        return !series.isEmpty() && series.keySet().stream().allMatch(slot -> slot.content() == content);
    }
}
