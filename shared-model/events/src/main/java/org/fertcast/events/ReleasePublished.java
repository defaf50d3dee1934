package org.fertcast.events;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The manifest of a release. It is published again, with a higher rank, if the release later becomes current.
 *
 * @param rank rises each time any release becomes current, so a dataset's current release is the one with the highest
 *     rank, in whatever order events arrive; 0 for a release that has never been current
 * @param previous the release that the upload was merged into; null if none
 */
public record ReleasePublished(
        String id,
        String dataset,
        long rank,
        @Nullable String previous,
        Instant receivedAt,
        boolean simulated,
        String citation,
        List<Entry> populations)
        implements Event {
    /**
     * One population of the release.
     *
     * @param hash names its {@link ObservationsPublished}
     * @param lastModified the date that its files gave; null if they gave none
     */
    public record Entry(
            String code,
            String name,
            String hash,
            int firstYear,
            int lastYear,
            @Nullable LocalDate lastModified) {}

    public ReleasePublished {
        Objects.requireNonNull(id, "id");
        Objects.requireNonNull(dataset, "dataset");
        populations = List.copyOf(populations);
    }

    public ReleasePublished withRank(long newRank) {
        return new ReleasePublished(id, dataset, newRank, previous, receivedAt, simulated, citation, populations);
    }

    public Optional<Entry> entry(String code) {
        return populations.stream().filter(entry -> entry.code().equals(code)).findFirst();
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
