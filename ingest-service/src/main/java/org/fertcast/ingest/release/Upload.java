package org.fertcast.ingest.release;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.read.Finding;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.update.YearMerge;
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
 * @param removed the codes of the populations that are to leave the dataset
 */
public record Upload(
        @Nullable String dataset,
        @Nullable Reading reading,
        @Nullable String whole,
        @Nullable Hierarchy regions,
        Map<String, Surface> women,
        Territory territory,
        UpdateRules rules,
        Set<String> removed) {
    public Upload {
        if (whole != null && regions != null && !regions.parents().isEmpty()) {
            throw new BadInputException("Give whole or regions, not both.");
        }
        women = Map.copyOf(women);
        removed = Collections.unmodifiableSet(new TreeSet<>(removed));
    }

    /** Creates an upload that removes no population. */
    public Upload(
            @Nullable String dataset,
            @Nullable Reading reading,
            @Nullable String whole,
            @Nullable Hierarchy regions,
            Map<String, Surface> women,
            Territory territory,
            UpdateRules rules) {
        this(dataset, reading, whole, regions, women, territory, rules, Set.of());
    }

    /** Creates an upload that follows the dataset's rule of merging, and is never held. */
    public Upload(
            @Nullable String dataset,
            @Nullable Reading reading,
            @Nullable String whole,
            @Nullable Hierarchy regions,
            Map<String, Surface> women,
            Territory territory) {
        this(dataset, reading, whole, regions, women, territory, UpdateRules.DEFAULT);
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

    public Upload with(UpdateRules others) {
        return new Upload(dataset, reading, whole, regions, women, territory, others, removed);
    }

    /**
     * Returns the upload as a user has confirmed it, perhaps with another rule of merging and more renames. Those
     * answer only some doubts, so an upload that is mended by them is held again for any others.
     */
    Upload confirmed(@Nullable MergeRule merge, Territory changes) {
        return new Upload(
                dataset,
                reading,
                whole,
                regions,
                women,
                territory.updatedWith(changes),
                new UpdateRules(merge == null ? rules.merge() : merge, merge == MergeRule.YEARS || !changes.isEmpty()),
                removed);
    }

    /**
     * Returns whether this upload repeats or replaces everything in an earlier one.
     *
     * @param mislabelled whether a total also counts as repeated by the same value under another code or year
     */
    boolean covers(Upload earlier, boolean mislabelled) {
        return earlier.data().populations().stream()
                        .allMatch(old -> data().find(old.code())
                                .filter(newer -> !YearMerge.keepsYears(old, newer))
                                .isPresent())
                && earlier.data().supplements().totals().entrySet().stream()
                        .allMatch(series -> series.getValue().totals().stream()
                                .allMatch(total -> data().supplements()
                                                .totalsOf(series.getKey())
                                                .find(total.year(), total.month(), total.kind())
                                                .isPresent()
                                        || (mislabelled && relabels(earlier, series.getKey(), total))))
                && removed.containsAll(earlier.removed)
                && women.keySet().containsAll(earlier.women.keySet())
                && (earlier.whole == null || earlier.whole.equals(whole))
                && (earlier.regions == null || regions != null)
                && territory.equals(earlier.territory.updatedWith(territory));
    }

    /**
     * Returns whether this upload has an earlier one's total under a code or year that the earlier one lacks it for.
     */
    private boolean relabels(Upload earlier, String code, Total total) {
        return data().supplements().totals().entrySet().stream().anyMatch(series -> {
            TotalSeries known = earlier.data().supplements().totalsOf(series.getKey());
            Stream<Total> candidates = series.getKey().equals(code)
                    ? series.getValue().totals().stream()
                    : series.getValue().find(total.year(), total.month(), total.kind()).stream();
            return candidates.anyMatch(one -> one.month() == total.month()
                    && one.kind() == total.kind()
                    && one.value() == total.value()
                    && known.find(one.year(), one.month(), one.kind()).isEmpty());
        });
    }

    /** Returns a sentence for each table whose latest years a remembered mapping leaves out. */
    public List<String> hiddenYears() {
        return Stream.ofNullable(reading)
                .flatMap(read -> read.report().findings().stream())
                .filter(finding -> finding.kind() == Finding.Kind.LIMIT)
                .map(Finding::text)
                .toList();
    }

    Supplements supplements() {
        return new Supplements(
                data().supplements().totals(), women, Objects.requireNonNullElse(regions, Hierarchy.NONE), territory);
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
    String hash(String target, List<ReleasePublished.Entry> entries, MergeRule rule) {
        String values = Merge.id(
                rule == MergeRule.YEARS && !entries.isEmpty() ? target + " by years" : target,
                entries,
                SupplementPublished.of(supplements(), 0).stream()
                        .map(SupplementPublished::entry)
                        .toList());
        String placed =
                whole == null ? values : new Digest().add(values).add(whole).hex();
        return removed.isEmpty()
                ? placed
                : new Digest()
                        .add(placed)
                        .add("without")
                        .add(String.join("\n", removed))
                        .hex();
    }
}
