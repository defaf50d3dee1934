package org.fertcast.ingest.release;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Territory;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ReleasePublished.Entry;
import org.fertcast.events.SupplementPublished;
import org.jspecify.annotations.Nullable;

/**
 * Lists a completed release, beside the uploaded values that its renames and mergers have replaced.
 *
 * @param entries the entries of all its populations, including derived ones (computed from other data, such as sums of
 *     regions)
 * @param supplements the entries of its supplements
 * @param originals the replaced values; null if there are none
 * @param made the populations that were not uploaded as they are
 * @param events the events of its supplements, and of the replaced ones
 */
record Contents(
        List<Entry> entries,
        List<ReleasePublished.Supplement> supplements,
        ReleasePublished.@Nullable Originals originals,
        List<Population> made,
        List<SupplementPublished> events) {

    /**
     * Compares a completed release with what it was made from.
     *
     * @param uploaded the values as they were uploaded
     * @param listed the entries of the uploaded populations, by code
     */
    static Contents of(Release release, Release uploaded, Map<String, Entry> listed, long sequence) {
        Territory territory = release.supplements().territory();
        Map<String, List<Entry>> byHeir =
                listed.values().stream().collect(Collectors.groupingBy(entry -> territory.heirOf(entry.code())));
        Map<String, Entry> replaced = new TreeMap<>(listed);
        List<Entry> entries = new ArrayList<>();
        List<Population> made = new ArrayList<>();
        List<String> inTheirPlace = new ArrayList<>();
        for (Population population : release.populations()) {
            if (uploaded.find(population.code()).filter(population::equals).isPresent()) {
                entries.add(Objects.requireNonNull(replaced.remove(population.code())));
                continue;
            }
            List<Entry> sources = byHeir.getOrDefault(population.code(), List.of());
            LocalDate date = sources.stream()
                    .map(Entry::lastModified)
                    .filter(Objects::nonNull)
                    .max(Comparator.naturalOrder())
                    .orElse(null);
            Entry entry = PendingRelease.entry(population, date, sources.isEmpty());
            entries.add(entry);
            made.add(population);
            if (!sources.isEmpty()) {
                inTheirPlace.add(entry.hash());
            }
        }

        List<SupplementPublished> events = new ArrayList<>(SupplementPublished.of(release.supplements(), sequence));
        List<ReleasePublished.Supplement> supplements =
                events.stream().map(SupplementPublished::entry).toList();
        List<ReleasePublished.Supplement> replacedSupplements = new ArrayList<>();
        if (!release.supplements().equals(uploaded.supplements())) {
            Set<String> unmatched =
                    events.stream().map(SupplementPublished::hash).collect(Collectors.toCollection(TreeSet::new));
            for (SupplementPublished event : SupplementPublished.of(uploaded.supplements(), sequence)) {
                if (!unmatched.remove(event.hash())) {
                    events.add(event);
                    replacedSupplements.add(event.entry());
                }
            }
            inTheirPlace.addAll(unmatched);
        }
        Map<String, String> heirs = territory.changes().stream()
                .filter(change -> !change.successor().isEmpty())
                .collect(Collectors.toMap(Territory.Change::place, change -> territory.heirOf(change.place())));
        return new Contents(
                entries,
                supplements,
                replaced.isEmpty() && replacedSupplements.isEmpty() && inTheirPlace.isEmpty()
                        ? null
                        : new ReleasePublished.Originals(
                                List.copyOf(replaced.values()), replacedSupplements, inTheirPlace, heirs),
                made,
                events);
    }

    /** Returns the release's id, which covers the replaced values too. */
    String id(String dataset) {
        String id = Merge.id(dataset, entries, supplements);
        return originals == null ? id : Merge.id(id, originals.populations(), originals.supplements());
    }
}
