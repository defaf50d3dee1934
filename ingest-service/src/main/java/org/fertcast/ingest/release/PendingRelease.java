package org.fertcast.ingest.release;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.territory.Reform;
import org.fertcast.demography.update.Doubt;
import org.fertcast.demography.update.Review;
import org.fertcast.demography.update.UpdateGate;
import org.fertcast.demography.update.YearMerge;
import org.fertcast.events.CodedNotice;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ReleasePublished.Entry;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.catalog.StoredValues;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.memory.SizeLimit;
import org.jspecify.annotations.Nullable;

/**
 * The release that an upload would create, before anything is stored.
 *
 * @param published the uploaded and derived populations, whose values may not be stored yet
 * @param taken the entries of the uploaded populations, with any stored years that they keep
 */
record PendingRelease(
        String id,
        String dataset,
        boolean simulated,
        Merge merge,
        Contents contents,
        List<Population> published,
        UploadReport report,
        List<CodedNotice> warnings,
        MergeRule rule,
        List<Entry> taken,
        Review review) {
    /**
     * Merges an upload into its dataset, and recomputes the populations that are derived from other data, such as sums
     * of regions. Throws if the upload does not fit the dataset, or if the release would be too large for the memory.
     */
    static PendingRelease of(Upload upload, String dataset, Transaction transaction, SizeLimit limit, long sequence) {
        List<ReleasePublished> history = Manifests.of(transaction, dataset);
        Reading reading = upload.reading();
        boolean simulated =
                reading == null ? history.stream().anyMatch(ReleasePublished::simulated) : reading.simulated();
        if (history.stream().anyMatch(release -> release.simulated() != simulated)) {
            throw Datasets.mixed(dataset, simulated);
        }
        Set<String> withdrawn = Manifests.withdrawn(transaction);
        List<Entry> given = upload.entries();
        Optional<ReleasePublished> current = Manifests.current(transaction, dataset);
        Removal.check(upload, current);
        Map<String, LocalDate> newest = newestDates(transaction, dataset, current);
        if (Objects.requireNonNullElseGet(
                        upload.rules().merge(), () -> MergeRule.ofRelease(transaction, current.orElse(null)))
                == MergeRule.YEARS) {
            // An office's table of earlier years has an earlier date, but replaces nothing.
            given.stream()
                    .filter(entry -> current.flatMap(release -> release.entry(entry.code()))
                            .filter(stored ->
                                    entry.lastYear() < stored.firstYear() || entry.firstYear() > stored.lastYear())
                            .isPresent())
                    .forEach(entry -> newest.remove(entry.code()));
        }
        Merge merge = Merge.of(
                given,
                history.stream()
                        .filter(release -> !withdrawn.contains(release.id()))
                        .map(ReleasePublished::asUploaded)
                        .toList(),
                newest);
        return over(
                merge,
                new Target(dataset, simulated, current.orElse(null)),
                upload,
                given,
                transaction,
                limit,
                sequence);
    }

    /**
     * Lays a stored upload over another release than it first went to.
     *
     * @param keptNewer its populations that are passed over for newer files
     * @param first the release that it first made
     */
    static PendingRelease again(
            Upload upload,
            List<String> keptNewer,
            ReleasePublished first,
            @Nullable ReleasePublished base,
            Transaction transaction,
            SizeLimit limit,
            long sequence) {
        List<Entry> given = upload.entries();
        return over(
                Merge.again(given, base == null ? null : base.asUploaded(), keptNewer),
                new Target(first.dataset(), first.simulated(), base),
                upload,
                given,
                transaction,
                limit,
                sequence);
    }

    /** The dataset that an upload goes to. {@code current} is the release that the gate compares the result with. */
    private record Target(
            String dataset, boolean simulated, @Nullable ReleasePublished current) {}

    private static PendingRelease over(
            Merge all,
            Target target,
            Upload upload,
            List<Entry> given,
            Transaction transaction,
            SizeLimit limit,
            long sequence) {
        StoredValues values = new StoredValues(transaction);
        Removal removal = Removal.of(upload.removed(), target.current(), values);
        Merge merge = all.without(removal.codes());
        check(limit, merge.populations());

        MergeRule rule = Objects.requireNonNullElseGet(
                upload.rules().merge(), () -> MergeRule.ofRelease(transaction, target.current()));
        SupplementMerge supplements = new SupplementMerge(
                upload,
                merge.base() == null
                        ? Supplements.NONE
                        : removal.from(values.supplements(merge.base().supplements())),
                merge.keptNewer(),
                rule);
        Set<Entry> uploaded = Set.copyOf(given);
        List<Population> published = new ArrayList<>();
        Map<String, Entry> listed = new TreeMap<>();
        merge.populations().forEach(entry -> listed.put(entry.code(), entry));
        Map<String, Population> under = rule == MergeRule.YEARS ? storedOf(upload, merge, values) : Map.of();
        Set<String> extended = new HashSet<>();
        List<Entry> taken = new ArrayList<>();
        for (Entry entry :
                merge.populations().stream().filter(uploaded::contains).toList()) {
            Population table = upload.data().get(entry.code());
            Population stored = under.get(entry.code());
            Population laid = stored == null ? table : YearMerge.lay(stored, table);
            if (stored != null && YearMerge.keepsYears(stored, table)) {
                extended.add(entry.code());
            }
            Entry listing = stored == null ? entry : entry(laid, entry.lastModified(), false);
            published.add(laid);
            taken.add(listing);
            listed.put(entry.code(), listing);
        }
        List<Population> populations = new ArrayList<>(published);
        Set<String> displaced = new HashSet<>();
        Territory names = supplements.territory();
        Map<String, List<Population>> newer =
                published.stream().collect(Collectors.groupingBy(population -> names.nameOf(population.code())));
        for (Population stored : values.populations(merge.populations().stream()
                .filter(entry -> !uploaded.contains(entry))
                .toList())) {
            // An upload under another name of the same place replaces the years that it has.
            Optional<Population> rest = Optional.of(stored);
            for (Population revision : newer.getOrDefault(names.nameOf(stored.code()), List.of())) {
                rest = rest.flatMap(older -> Reform.outside(older, revision));
            }
            rest.ifPresentOrElse(populations::add, () -> displaced.add(stored.code()));
            if (!rest.equals(Optional.of(stored))) {
                LocalDate date =
                        Objects.requireNonNull(listed.remove(stored.code())).lastModified();
                rest.ifPresent(cut -> listed.put(cut.code(), entry(cut, date, false)));
                rest.ifPresent(published::add);
            }
        }

        Release release = supplements.apply(populations, displaced);
        Contents contents = Contents.of(release, new Release(populations, supplements.uploaded()), listed, sequence);
        check(limit, contents.entries());
        published.addAll(contents.made());
        // An outdated upload does not become current, so it can do no harm.
        Review review = merge.outdated()
                ? Review.NONE
                : UpdateGate.review(
                        removal.from(load(target.current(), values, release, contents)),
                        release,
                        upload.data(),
                        YearMonth.now(ZoneId.systemDefault()));
        return new PendingRelease(
                        contents.id(target.dataset()),
                        target.dataset(),
                        target.simulated(),
                        merge,
                        contents,
                        published,
                        UploadReport.of(upload, merge, supplements, review),
                        ReleaseWarnings.of(
                                upload.reading(), merge, supplements.territoryWarnings(), extended, removal.codes()),
                        rule,
                        taken,
                        review)
                .doubting(removal.doubts());
    }

    /** Returns the same release with more doubts, which come first. */
    PendingRelease doubting(List<Doubt> more) {
        return with(
                report.warning(more.stream().map(Doubt::text).toList()),
                new Review(
                        Stream.concat(more.stream(), review.doubts().stream()).toList(),
                        review.warnings(),
                        review.summary(),
                        review.totals()));
    }

    /** Returns the same release with more notes and warnings in its report. */
    PendingRelease telling(List<String> notes, List<String> more) {
        return with(report.telling(notes, more), review);
    }

    private PendingRelease with(UploadReport otherReport, Review otherReview) {
        return new PendingRelease(
                id, dataset, simulated, merge, contents, published, otherReport, warnings, rule, taken, otherReview);
    }

    /** Loads the stored versions of the uploaded populations, by code. */
    private static Map<String, Population> storedOf(Upload upload, Merge merge, StoredValues values) {
        ReleasePublished base = merge.base();
        return base == null
                ? Map.of()
                : values
                        .populations(base.populations().stream()
                                .filter(entry -> !entry.derived()
                                        && upload.data().find(entry.code()).isPresent())
                                .toList())
                        .stream()
                        .collect(Collectors.toMap(Population::code, population -> population));
    }

    /** Loads a release, taking from the next one the populations that they share. Null gives an empty release. */
    private static Release load(
            @Nullable ReleasePublished release, StoredValues values, Release next, Contents contents) {
        Set<String> shared = contents.entries().stream().map(Entry::hash).collect(Collectors.toSet());
        return Optional.ofNullable(release)
                .map(current -> new Release(
                        Stream.concat(
                                        current.populations().stream()
                                                .filter(entry -> shared.contains(entry.hash()))
                                                .map(entry -> next.get(entry.code())),
                                        values
                                                .populations(current.populations().stream()
                                                        .filter(entry -> !shared.contains(entry.hash()))
                                                        .toList())
                                                .stream())
                                .toList(),
                        values.supplements(current.supplements())))
                .orElse(Release.EMPTY);
    }

    /** Returns the newest file date of each population, including those that the current release has replaced. */
    private static Map<String, LocalDate> newestDates(
            Transaction transaction, String dataset, Optional<ReleasePublished> current) {
        Map<String, LocalDate> dates = new HashMap<>(NewestDates.of(transaction, dataset));
        current.map(ReleasePublished::originals).stream()
                .flatMap(originals -> originals.populations().stream())
                .forEach(entry -> Optional.ofNullable(entry.lastModified())
                        .ifPresent(date ->
                                dates.merge(entry.code(), date, (one, other) -> one.isAfter(other) ? one : other)));
        return dates;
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
        return manifest(citation, sequence, Instant.now());
    }

    ReleasePublished manifest(String citation, long sequence, Instant receivedAt) {
        ReleasePublished base = merge.base();
        return new ReleasePublished(
                id,
                dataset,
                0,
                base == null ? null : base.id(),
                receivedAt.truncatedTo(ChronoUnit.MILLIS),
                simulated,
                citation.isEmpty() && base != null ? base.citation() : citation,
                contents.entries(),
                sequence,
                contents.supplements(),
                warnings,
                contents.originals());
    }

    private static void check(SizeLimit limit, List<Entry> entries) {
        limit.refusal(entries).ifPresent(reason -> {
            throw new BadInputException(reason);
        });
    }
}
