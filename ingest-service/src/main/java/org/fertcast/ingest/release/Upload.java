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
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.read.Reading;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.SupplementPublished;
import org.jspecify.annotations.Nullable;

/**
 * The data that a user sends to a dataset in one request.
 *
 * @param dataset the name of the dataset that the user chose; null if none was chosen
 * @param reading what was read from the data files; null if there are no such files
 * @param whole the code of the larger region that the uploaded populations add up to; null for none
 * @param regions a hierarchy of regions that replaces the dataset's hierarchy; null for none
 * @param women the user's own future numbers of women, by population code
 * @param territory the renames and breaks that are added to those of the dataset
 */
public record Upload(
        @Nullable String dataset,
        @Nullable Reading reading,
        @Nullable String whole,
        @Nullable Hierarchy regions,
        Map<String, Surface> women,
        Territory territory) {
    public Upload {
        if (whole != null && regions != null && !regions.parents().isEmpty()) {
            throw new BadInputException("Give whole or regions, not both.");
        }
        women = Map.copyOf(women);
    }

    /** Creates an upload that states no rename or break. */
    public Upload(
            @Nullable String dataset,
            @Nullable Reading reading,
            @Nullable String whole,
            @Nullable Hierarchy regions,
            Map<String, Surface> women) {
        this(dataset, reading, whole, regions, women, Territory.NONE);
    }

    /**
     * Creates an upload of data files only, with no enclosing region, hierarchy of regions or future numbers of women.
     */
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

    /**
     * Returns a hash that is equal for uploads of the same values to one dataset, whatever the files' names and dates.
     */
    String hash(String target, List<ReleasePublished.Entry> entries) {
        Supplements given = new Supplements(
                data().supplements().totals(), women, Objects.requireNonNullElse(regions, Hierarchy.NONE), territory);
        String values = Merge.id(
                target,
                entries,
                SupplementPublished.of(given, 0).stream()
                        .map(SupplementPublished::entry)
                        .toList());
        return whole == null ? values : new Digest().add(values).add(whole).hex();
    }
}
