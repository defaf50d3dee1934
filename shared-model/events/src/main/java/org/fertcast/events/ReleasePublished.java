package org.fertcast.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fertcast.demography.export.Credit;
import org.jspecify.annotations.Nullable;

/**
 * Carries the manifest of a data release, which lists by hash its populations and its supplements (observed totals,
 * future women and the hierarchy of regions). It is published again, with a higher rank, if the release later becomes
 * current, that is, the one that its dataset uses by default.
 *
 * @param rank a number that rises each time any release becomes current, so that a dataset's current release is the one
 *     with the highest rank that is not withdrawn, in whatever order events arrive; 0 for a release that has never been
 *     current
 * @param previous the id of the release that the upload was merged into; null if there is none
 * @param sequence the position at which the release was first stored, in the numbered order of changes to the stored
 *     data; 0 if it is not known. Ranks, withdrawals and deletions take their numbers from the same counter. It tells a
 *     deleted release from the same values uploaded again.
 * @param warnings the reader's warnings about the files from which the release's values come
 * @param originals the uploaded values that renames and mergers have replaced; null if there are none
 * @param held the reasons why the release waits for a confirmation, and has no run until then; empty if it does not
 */
public record ReleasePublished(
        String id,
        String dataset,
        long rank,
        @Nullable String previous,
        Instant receivedAt,
        boolean simulated,
        String citation,
        List<Entry> populations,

        @JsonSetter(nulls = Nulls.AS_EMPTY) @JsonInclude(JsonInclude.Include.NON_DEFAULT)
        long sequence,

        @JsonSetter(nulls = Nulls.AS_EMPTY) @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<Supplement> supplements,

        @JsonSetter(nulls = Nulls.AS_EMPTY) @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<CodedNotice> warnings,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Originals originals,

        @JsonSetter(nulls = Nulls.AS_EMPTY) @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<String> held)
        implements Event {
    /**
     * Describes one population of the release.
     *
     * @param hash the hash of the population's values, which identifies its {@link ObservationsPublished} event
     * @param lastModified the date of last modification stated in the population's files; null if they state none
     * @param derived whether the population was estimated from totals or summed from its parts, and not uploaded
     */
    public record Entry(
            String code,
            String name,
            String hash,
            int firstYear,
            int lastYear,
            @Nullable LocalDate lastModified,

            @JsonSetter(nulls = Nulls.AS_EMPTY) @JsonInclude(JsonInclude.Include.NON_DEFAULT)
            boolean derived) {
        /**
         * Describes a population whose rates were uploaded, rather than estimated from totals or summed from
         * subregions.
         */
        public Entry(
                String code, String name, String hash, int firstYear, int lastYear, @Nullable LocalDate lastModified) {
            this(code, name, hash, firstYear, lastYear, lastModified, false);
        }
    }

    /**
     * Describes one item that a release holds besides rates by age: a population's observed births and TFRs, its future
     * numbers of women, or the hierarchy of regions.
     *
     * @param code the population's code; empty for the hierarchy
     * @param hash the hash of the values, which identifies their {@link SupplementPublished} event
     */
    public record Supplement(SupplementKind kind, String code, String hash) {}

    /**
     * The difference between a release and the values that were uploaded for it. The next upload is laid over the
     * uploaded values, so that a successor is summed anew and never twice.
     *
     * @param populations the uploaded populations that the release does not list
     * @param supplements the uploaded supplements that the release does not list
     * @param made the hashes of the values that the release lists in their place
     * @param heirs for each code that has left the release, the code that holds its data
     */
    public record Originals(
            List<Entry> populations, List<Supplement> supplements, List<String> made, Map<String, String> heirs) {
        public Originals {
            populations = List.copyOf(populations);
            supplements = List.copyOf(supplements);
            made = List.copyOf(made);
            heirs = Collections.unmodifiableMap(new TreeMap<>(heirs));
        }

        public List<String> hashes() {
            return Stream.concat(
                            populations.stream().map(Entry::hash),
                            supplements.stream().map(Supplement::hash))
                    .toList();
        }
    }

    public ReleasePublished {
        Objects.requireNonNull(id, "id");
        Objects.requireNonNull(dataset, "dataset");
        populations = List.copyOf(populations);
        supplements = List.copyOf(supplements);
        warnings = List.copyOf(warnings);
        held = List.copyOf(held);
    }

    /** Makes the manifest of a release that is not held. */
    public ReleasePublished(
            String id,
            String dataset,
            long rank,
            @Nullable String previous,
            Instant receivedAt,
            boolean simulated,
            String citation,
            List<Entry> populations,
            long sequence,
            List<Supplement> supplements,
            List<CodedNotice> warnings,
            @Nullable Originals originals) {
        this(
                id,
                dataset,
                rank,
                previous,
                receivedAt,
                simulated,
                citation,
                populations,
                sequence,
                supplements,
                warnings,
                originals,
                List.of());
    }

    /** Makes the manifest of a release in which no place was renamed or merged. */
    public ReleasePublished(
            String id,
            String dataset,
            long rank,
            @Nullable String previous,
            Instant receivedAt,
            boolean simulated,
            String citation,
            List<Entry> populations,
            long sequence,
            List<Supplement> supplements,
            List<CodedNotice> warnings) {
        this(
                id,
                dataset,
                rank,
                previous,
                receivedAt,
                simulated,
                citation,
                populations,
                sequence,
                supplements,
                warnings,
                null);
    }

    /** Makes the manifest (the list of contents) of a release whose files were read with no warning. */
    public ReleasePublished(
            String id,
            String dataset,
            long rank,
            @Nullable String previous,
            Instant receivedAt,
            boolean simulated,
            String citation,
            List<Entry> populations,
            long sequence,
            List<Supplement> supplements) {
        this(
                id,
                dataset,
                rank,
                previous,
                receivedAt,
                simulated,
                citation,
                populations,
                sequence,
                supplements,
                List.of());
    }

    /**
     * Creates the manifest (the list of contents) of a release that holds only its populations' data by age, and whose
     * position in the order of changes to the stored data ({@code sequence}) is not known.
     */
    public ReleasePublished(
            String id,
            String dataset,
            long rank,
            @Nullable String previous,
            Instant receivedAt,
            boolean simulated,
            String citation,
            List<Entry> populations) {
        this(id, dataset, rank, previous, receivedAt, simulated, citation, populations, 0, List.of());
    }

    /** Returns the manifest with another rank, and no longer held. */
    public ReleasePublished withRank(long newRank) {
        return with(newRank, List.of());
    }

    /** Returns the manifest of the release as one that waits for a confirmation. */
    public ReleasePublished heldFor(List<String> reasons) {
        return with(0, reasons);
    }

    private ReleasePublished with(long newRank, List<String> reasons) {
        return new ReleasePublished(
                id,
                dataset,
                newRank,
                previous,
                receivedAt,
                simulated,
                citation,
                populations,
                sequence,
                supplements,
                warnings,
                originals,
                reasons);
    }

    /**
     * Returns the manifest with the values as they were uploaded, before any rename or merger. Sums of regions stay.
     */
    public ReleasePublished asUploaded() {
        if (originals == null) {
            return this;
        }
        Set<String> made = Set.copyOf(originals.made());
        return new ReleasePublished(
                id,
                dataset,
                rank,
                previous,
                receivedAt,
                simulated,
                citation,
                Stream.concat(
                                populations.stream().filter(entry -> !made.contains(entry.hash())),
                                originals.populations().stream())
                        .sorted(Comparator.comparing(Entry::code))
                        .toList(),
                sequence,
                Stream.concat(
                                supplements.stream().filter(entry -> !made.contains(entry.hash())),
                                originals.supplements().stream())
                        .toList(),
                warnings);
    }

    /** Returns what a report or an export says about the source of the release's data. */
    public Credit credit() {
        return new Credit(
                id,
                citation,
                simulated,
                lastModified().orElse(null),
                warnings.stream().map(CodedNotice::toNotice).toList());
    }

    /**
     * Finds a population by its code. A release's populations are published sorted by code, so a binary search is tried
     * first.
     */
    public Optional<Entry> entry(String code) {
        int index = Collections.binarySearch(
                populations, new Entry(code, "", "", 0, 0, null), Comparator.comparing(Entry::code));
        return index >= 0
                ? Optional.of(populations.get(index))
                : populations.stream()
                        .filter(entry -> entry.code().equals(code))
                        .findFirst();
    }

    /**
     * Returns the hashes of all the release's data: each population's observations by age, and any observed totals,
     * future women, hierarchy of regions and originals.
     */
    public List<String> hashes() {
        return Stream.of(
                        populations.stream().map(Entry::hash),
                        supplements.stream().map(Supplement::hash),
                        originals == null ? Stream.<String>empty() : originals.hashes().stream())
                .flatMap(hashes -> hashes)
                .toList();
    }

    /** Returns the latest modification date of any population, or empty if no population has a date. */
    public Optional<LocalDate> lastModified() {
        return populations.stream()
                .map(Entry::lastModified)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder());
    }

    @Override
    public String topic() {
        return Topics.RELEASES;
    }

    @Override
    public String key() {
        return dataset;
    }
}
