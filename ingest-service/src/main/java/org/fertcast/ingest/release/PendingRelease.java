package org.fertcast.ingest.release;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.read.Reading;
import org.fertcast.events.CodedNotice;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ReleasePublished.Entry;
import org.fertcast.events.SupplementPublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.memory.SizeLimit;
import org.jspecify.annotations.Nullable;

/**
 * The release that an upload would create, before anything is stored.
 *
 * @param entries the entries that list all its populations by hash, including derived ones (computed from other data,
 *     such as sums of regions)
 * @param published the uploaded and derived populations, whose values may not be stored yet
 */
record PendingRelease(
        String id,
        String dataset,
        boolean simulated,
        Merge merge,
        List<Entry> entries,
        List<Population> published,
        List<SupplementPublished> supplements,
        UploadReport report,
        List<CodedNotice> warnings) {
    /**
     * Merges an upload into its dataset, and recomputes the populations that are derived from other data, such as sums
     * of regions. Throws if the upload does not fit the dataset, or if the release would be too large for the memory.
     */
    static PendingRelease of(
            Upload upload, String dataset, Catalog catalog, Transaction transaction, SizeLimit limit, long sequence) {
        List<ReleasePublished> history = Manifests.of(transaction, dataset);
        Reading reading = upload.reading();
        boolean simulated =
                reading == null ? history.stream().anyMatch(ReleasePublished::simulated) : reading.simulated();
        if (history.stream().anyMatch(release -> release.simulated() != simulated)) {
            throw Datasets.mixed(dataset, simulated);
        }
        Set<String> withdrawn = Manifests.withdrawn(transaction);
        List<Entry> given = upload.entries();
        Merge merge = Merge.of(
                given,
                history.stream()
                        .filter(release -> !withdrawn.contains(release.id()))
                        .toList(),
                NewestDates.of(transaction, dataset));
        check(limit, merge.populations());

        Set<Entry> uploaded = Set.copyOf(given);
        List<Population> published = new ArrayList<>();
        merge.populations().stream()
                .filter(uploaded::contains)
                .forEach(entry -> published.add(upload.data().get(entry.code())));
        List<Population> populations = new ArrayList<>(published);
        populations.addAll(catalog.load(merge.populations().stream()
                .filter(entry -> !uploaded.contains(entry))
                .toList()));
        SupplementMerge supplements = new SupplementMerge(
                upload, merge.base() == null ? Supplements.NONE : catalog.supplements(merge.base()), merge.keptNewer());
        Release release = supplements.apply(populations);

        SortedMap<String, Entry> byCode = new TreeMap<>();
        merge.populations().forEach(entry -> byCode.put(entry.code(), entry));
        for (Population population : release.populations()) {
            if (!byCode.containsKey(population.code())) {
                byCode.put(population.code(), entry(population, null, true));
                published.add(population);
            }
        }
        List<Entry> entries = List.copyOf(byCode.values());
        check(limit, entries);
        List<SupplementPublished> events = SupplementPublished.of(release.supplements(), sequence);
        String id = Merge.id(
                dataset,
                entries,
                events.stream().map(SupplementPublished::entry).toList());
        return new PendingRelease(
                id,
                dataset,
                simulated,
                merge,
                entries,
                published,
                events,
                UploadReport.of(reading, merge, supplements),
                ReleaseWarnings.of(reading, merge));
    }

    static Entry entry(Population population, @Nullable LocalDate lastModified, boolean derived) {
        return new Entry(
                population.code(),
                population.name(),
                population.hash(),
                population.rates().firstYear(),
                population.lastYear(),
                lastModified,
                derived);
    }

    /** Returns whether this release differs from the release that the upload was merged into. */
    boolean changes() {
        return merge.base() == null || !merge.base().id().equals(id);
    }

    ReleasePublished manifest(String citation, long sequence) {
        ReleasePublished base = merge.base();
        return new ReleasePublished(
                id,
                dataset,
                0,
                base == null ? null : base.id(),
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                simulated,
                citation.isEmpty() && base != null ? base.citation() : citation,
                entries,
                sequence,
                supplements.stream().map(SupplementPublished::entry).toList(),
                warnings);
    }

    private static void check(SizeLimit limit, List<Entry> entries) {
        limit.refusal(entries).ifPresent(reason -> {
            throw new BadInputException(reason);
        });
    }
}
