package org.fertcast.demography.forecast;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Overlaps;

/**
 * What a pooled method learns from: every population up to the origin. Some end before it, their ages can differ, and
 * some contain others.
 */
public record Pool(List<History> histories, int origin, Settings settings, long seed, Memo memo) {
    public Pool {
        histories = List.copyOf(histories);
    }

    /**
     * Returns the histories without any area that overlaps populations which are present, so that each woman counts
     * once.
     */
    public List<History> countedOnce() {
        Set<String> present = histories.stream().map(History::code).collect(Collectors.toSet());
        return histories.stream()
                .filter(history -> !Overlaps.repeats(history.code(), present))
                .toList();
    }
}
