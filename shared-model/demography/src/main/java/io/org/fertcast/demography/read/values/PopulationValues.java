package org.fertcast.demography.read.values;

import java.util.LinkedHashMap;
import java.util.Map;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.read.labels.Content;

/**
 * What has been read of one population.
 *
 * @param namedByFile whether only a file's name gave it its code
 */
public record PopulationValues(
        String code, String name, boolean namedByFile, Map<Slot, SlotValues> series, Map<TotalKey, Total> totals) {

    /** Which total it is. */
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
