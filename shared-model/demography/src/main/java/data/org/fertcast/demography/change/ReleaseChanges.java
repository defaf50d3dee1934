package org.fertcast.demography.change;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;

/**
 * How a release differs from the one before. The counts of rates include those of added populations.
 *
 * @param yearsAdded the count of population-years
 * @param populations those that differ in any value
 */
public record ReleaseChanges(
        List<String> populationsAdded,
        int yearsAdded,
        int ratesAdded,
        int ratesRevised,
        int ratesRemoved,
        List<PopulationChange> populations) {
    public ReleaseChanges {
        populationsAdded = List.copyOf(populationsAdded);
        populations = List.copyOf(populations);
    }

    /** Populations that only {@code before} holds carry over, so they are no change. */
    public static ReleaseChanges of(Release before, Release after) {
        List<PopulationChange> changes = new ArrayList<>();
        for (Population population : after.populations()) {
            Population old = before.find(population.code()).orElse(null);
            if (old == null || !old.hash().equals(population.hash())) {
                changes.add(PopulationChange.of(old, population));
            }
        }
        return new ReleaseChanges(
                changes.stream()
                        .filter(PopulationChange::added)
                        .map(PopulationChange::population)
                        .toList(),
                sum(changes, change -> change.yearsAdded().size()),
                sum(changes, PopulationChange::ratesAdded),
                sum(changes, PopulationChange::ratesRevised),
                sum(changes, PopulationChange::ratesRemoved),
                changes);
    }

    private static int sum(List<PopulationChange> changes, ToIntFunction<PopulationChange> count) {
        return changes.stream().mapToInt(count).sum();
    }
}
