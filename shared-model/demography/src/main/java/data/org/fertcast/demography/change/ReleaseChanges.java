package org.fertcast.demography.change;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;

/**
 * How a release differs from the previous release. The counts of rates include the rates of added populations.
 *
 * @param yearsAdded the number of years added, summed over the populations
 * @param populations the changes of each population that differs in any value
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

    /** Compares two releases. A population that only {@code before} holds is carried over, so it is not a change. */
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
