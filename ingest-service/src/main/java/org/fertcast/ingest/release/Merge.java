package org.fertcast.ingest.release;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Digest;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ReleasePublished.Entry;
import org.jspecify.annotations.Nullable;

/**
 * The result of merging an upload into a dataset. Each uploaded population replaces the stored one entirely, and the
 * other populations carry over. A population is never replaced by files with an older date.
 *
 * @param base the release that the upload was merged into; null if there is none
 * @param populations the populations after the merge, without those computed from other data, such as sums of regions
 * @param outdated whether the dataset has newer files of every population that it shares with the upload. Such an
 *     upload is merged into the release that was current at the upload's own date, and does not become current.
 * @param keptNewer the codes of the populations that keep their newer stored data, although the rest of the upload is
 *     accepted
 */
record Merge(@Nullable ReleasePublished base, List<Entry> populations, boolean outdated, List<String> keptNewer) {
    /**
     * Merges an upload into the dataset's current release. If the dataset has newer files of every population that it
     * shares with the upload, it merges into the release that was current at the upload's own date instead.
     *
     * @param newest for each population, the latest modification date of any upload whose values have been current
     */
    static Merge of(List<Entry> upload, List<ReleasePublished> history, Map<String, LocalDate> newest) {
        Predicate<Entry> superseded = entry -> isBefore(entry, newest.get(entry.code()));
        ReleasePublished current = latest(history.stream());
        if (current == null) {
            return over(null, upload, superseded, false);
        }
        Map<String, Entry> held = byCode(current);
        List<Entry> shared =
                upload.stream().filter(entry -> held.containsKey(entry.code())).toList();
        if (shared.isEmpty() || !shared.stream().allMatch(superseded)) {
            return over(current, upload, superseded, false);
        }
        return over(
                latest(history.stream().filter(release -> !isOlder(upload, byCode(release)))),
                upload,
                entry -> false,
                true);
    }

    /** Lays an upload over another release, passing over the populations that it passed over the first time. */
    static Merge again(List<Entry> upload, @Nullable ReleasePublished base, List<String> keptNewer) {
        return over(base, upload, entry -> keptNewer.contains(entry.code()), false);
    }

    Merge without(Set<String> codes) {
        return new Merge(
                base,
                populations.stream()
                        .filter(entry -> !codes.contains(entry.code()))
                        .toList(),
                outdated,
                keptNewer);
    }

    /** Returns a release's id, which is the hash of the dataset's name and of all the release's values. */
    static String id(String dataset, List<Entry> populations, List<ReleasePublished.Supplement> supplements) {
        Digest digest = new Digest().add(dataset);
        populations.forEach(entry -> digest.add(entry.hash()));
        supplements.forEach(entry -> digest.add(entry.hash()));
        return digest.hex();
    }

    private static Merge over(
            @Nullable ReleasePublished base, List<Entry> upload, Predicate<Entry> superseded, boolean outdated) {
        SortedMap<String, Entry> merged = new TreeMap<>();
        List<String> keptNewer = new ArrayList<>();
        if (base != null) {
            base.populations().stream()
                    .filter(entry -> !entry.derived())
                    .forEach(entry -> merged.put(entry.code(), entry));
        }
        for (Entry entry : upload) {
            if (superseded.test(entry)) {
                keptNewer.add(entry.code());
            } else {
                merged.put(entry.code(), entry);
            }
        }
        return new Merge(base, List.copyOf(merged.values()), outdated, keptNewer);
    }

    private static @Nullable ReleasePublished latest(Stream<ReleasePublished> releases) {
        return releases.filter(release -> release.rank() > 0)
                .max(Comparator.comparingLong(ReleasePublished::rank))
                .orElse(null);
    }

    private static Map<String, Entry> byCode(ReleasePublished release) {
        return release.populations().stream().collect(Collectors.toMap(Entry::code, entry -> entry));
    }

    private static boolean isOlder(List<Entry> upload, Map<String, Entry> held) {
        return upload.stream()
                .anyMatch(entry -> isBefore(
                        entry,
                        Optional.ofNullable(held.get(entry.code()))
                                .map(Entry::lastModified)
                                .orElse(null)));
    }

    private static boolean isBefore(Entry entry, @Nullable LocalDate date) {
        LocalDate own = entry.lastModified();
        return own != null && date != null && own.isBefore(date);
    }
}
