package org.fertcast.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The manifest of a release. It is published again, with a higher rank, if the release later becomes current.
 *
 * @param rank rises each time any release becomes current, so a dataset's current release is the one with the highest
 *     rank that is not withdrawn, in whatever order events arrive; 0 for a release that has never been current
 * @param previous the release that the upload was merged into; null if none
 * @param sequence when it was first stored, on the counter that ranks, withdrawals and deletions share; 0 if not known.
 *     It tells a deleted release from the same values uploaded again.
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
        List<Supplement> supplements)
        implements Event {
    /**
     * One population of the release.
     *
     * @param hash names its {@link ObservationsPublished}
     * @param lastModified the date that its files gave; null if they gave none
     * @param derived whether it was worked out from totals or summed from its parts, and not uploaded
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
        /** An uploaded population. */
        public Entry(
                String code, String name, String hash, int firstYear, int lastYear, @Nullable LocalDate lastModified) {
            this(code, name, hash, firstYear, lastYear, lastModified, false);
        }
    }

    /**
     * Data of the release beside the rates.
     *
     * @param code the population; empty for the hierarchy
     * @param hash names its {@link SupplementPublished}
     */
    public record Supplement(SupplementKind kind, String code, String hash) {}

    public ReleasePublished {
        Objects.requireNonNull(id, "id");
        Objects.requireNonNull(dataset, "dataset");
        populations = List.copyOf(populations);
        supplements = List.copyOf(supplements);
    }

    /** A release of rates alone. */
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

    public ReleasePublished withRank(long newRank) {
        return new ReleasePublished(
                id, dataset, newRank, previous, receivedAt, simulated, citation, populations, sequence, supplements);
    }

    /** Quick for a population that is there, as manifests are published in the order of their codes. */
    public Optional<Entry> entry(String code) {
        int index = Collections.binarySearch(
                populations, new Entry(code, "", "", 0, 0, null), Comparator.comparing(Entry::code));
        return index >= 0
                ? Optional.of(populations.get(index))
                : populations.stream()
                        .filter(entry -> entry.code().equals(code))
                        .findFirst();
    }

    /** The hashes of all its observations and supplements. */
    public List<String> hashes() {
        return Stream.concat(
                        populations.stream().map(Entry::hash),
                        supplements.stream().map(Supplement::hash))
                .toList();
    }

    /** The latest date of any population. */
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
