package org.fertcast.ingest.release;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.read.Reading;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.SupplementPublished;
import org.jspecify.annotations.Nullable;

/**
 * What a user sends to a dataset.
 *
 * @param dataset the one that the user chose, if any
 * @param reading of the data files; null if there are none
 * @param whole of which the populations read are the parts
 * @param regions replaces the dataset's hierarchy
 * @param women the user's own projections, by population
 */
public record Upload(
        @Nullable String dataset,
        @Nullable Reading reading,
        @Nullable String whole,
        @Nullable Hierarchy regions,
        Map<String, Surface> women) {
    public Upload {
        if (whole != null && regions != null) {
            throw new BadInputException("Give whole or regions, not both.");
        }
        women = Map.copyOf(women);
    }

    /** Data files alone. */
    public static Upload of(@Nullable String dataset, Reading reading) {
        return new Upload(dataset, reading, null, null, Map.of());
    }

    Release data() {
        return reading == null ? Release.EMPTY : reading.release();
    }

    List<ReleasePublished.Entry> entries() {
        Map<String, LocalDate> dates = reading == null ? Map.of() : reading.lastModified();
        return data().populations().stream()
                .map(population -> PendingRelease.entry(population, dates.get(population.code()), false))
                .toList();
    }

    /** Equal for uploads of the same values to the same dataset, whatever their files' names and dates. */
    String hash(String target, List<ReleasePublished.Entry> entries) {
        Supplements given = new Supplements(
                data().supplements().totals(), women, Objects.requireNonNullElse(regions, Hierarchy.NONE));
        String values = Merge.id(
                target,
                entries,
                SupplementPublished.of(given, 0).stream()
                        .map(SupplementPublished::entry)
                        .toList());
        return whole == null ? values : new Digest().add(values).add(whole).hex();
    }
}
