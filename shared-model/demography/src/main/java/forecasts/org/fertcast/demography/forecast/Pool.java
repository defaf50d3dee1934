package org.fertcast.demography.forecast;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Overlaps;

/**
 * What a method that is fitted across populations learns from: every population's data up to the origin. Some
 * populations end before it, their ages can differ, and some contain others.
 */
public record Pool(List<History> histories, int origin, Settings settings, long seed, Memo memo) {
    public Pool {
        histories = List.copyOf(histories);
    }

    /**
     * Returns the populations' histories, leaving out any aggregate (such as the EU) of which a part is also present,
     * so that each woman counts once.
     */
    public List<History> countedOnce() {
        Set<String> present = histories.stream().map(History::code).collect(Collectors.toSet());
        return histories.stream()
                .filter(history -> !Overlaps.repeats(history.code(), present))
                .toList();
    }
}
