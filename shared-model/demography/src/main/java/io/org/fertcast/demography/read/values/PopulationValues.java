package org.fertcast.demography.read.values;

import java.util.LinkedHashMap;
import java.util.Map;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.read.labels.Content;

/**
 * The series by age and the totals that have been read for one population.
 *
 * @param namedByFile whether the population's code was taken from a file's name, because the table gave none
 */
public record PopulationValues(
        String code, String name, boolean namedByFile, Map<Slot, SlotValues> series, Map<TotalKey, Total> totals) {

    /**
     * Identifies one of a population's totals over all ages by its year, its month, and whether it is a TFR or a number
     * of births.
     */
    public record TotalKey(int year, int month, Total.Kind kind) {}

    public PopulationValues(String code, String name, boolean namedByFile) {
        this(code, name, namedByFile, new LinkedHashMap<>(), new LinkedHashMap<>());
    }

    public boolean isEmpty() {
        return series.isEmpty() && totals.isEmpty();
    }

    public boolean hasOnly(Content content) {
        return !series.isEmpty() && series.keySet().stream().allMatch(slot -> slot.content() == content);
    }
}
