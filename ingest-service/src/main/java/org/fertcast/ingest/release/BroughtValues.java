package org.fertcast.ingest.release;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Report;
import org.fertcast.demography.update.YearMerge;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.StoredValues;
import org.jspecify.annotations.Nullable;

/** Finds what a release brought to its dataset, by comparing its uploaded values with those of the release before. */
final class BroughtValues {
    private final ReleasePublished release;
    private final List<ReleasePublished.Entry> entries;
    private final List<Population> populations;
    private final Release before;
    private final Supplements after;

    /** Compares a release with {@code base}, which is null if there was no release before it. */
    BroughtValues(ReleasePublished release, @Nullable ReleasePublished base, StoredValues values) {
        this.release = release;
        List<ReleasePublished.Entry> earlier = base == null ? List.of() : uploaded(base);
        Set<String> known = earlier.stream().map(ReleasePublished.Entry::hash).collect(Collectors.toSet());
        entries = uploaded(release).stream()
                .filter(entry -> !known.contains(entry.hash()))
                .toList();
        populations = values.populations(entries);
        before = base == null ? Release.EMPTY : load(base, values);
        after = values.supplements(release.asUploaded().supplements());
    }

    /** Returns whether the release brought any rates or totals, and these data have every one of them. */
    boolean areAllIn(Release data) {
        Map<String, TotalSeries> totals = totals();
        List<Boolean> found = new ArrayList<>();
        for (Population brought : populations) {
            brought.rates().years().stream()
                    .filter(year -> YearMerge.has(brought.rates(), year) && !hasYear(before, brought, year))
                    .forEach(year -> found.add(hasYear(data, brought, year)));
        }
        totals.forEach((code, series) -> series.totals().forEach(total -> found.add(hasTotal(data, code, total))));
        return !found.isEmpty() && !found.contains(false);
    }

    /** Loads a release's uploaded supplements, and those of its populations that the compared release changed. */
    Release load(ReleasePublished other, StoredValues values) {
        Set<String> codes = entries.stream().map(ReleasePublished.Entry::code).collect(Collectors.toSet());
        return new Release(
                values.populations(uploaded(other).stream()
                        .filter(entry -> codes.contains(entry.code()))
                        .toList()),
                values.supplements(other.asUploaded().supplements()));
    }

    /**
     * Returns the smallest upload that makes the release when it is merged by populations. It stands in for an upload
     * that was not stored, but lacks the values which that upload only repeated.
     */
    Upload toUpload(List<String> files) {
        Supplements old = before.supplements();
        Map<String, LocalDate> dates = new TreeMap<>();
        entries.forEach(
                entry -> Optional.ofNullable(entry.lastModified()).ifPresent(date -> dates.put(entry.code(), date)));
        Reading reading = new Reading(
                new Release(populations, Supplements.NONE.withTotals(totals())),
                dates,
                false,
                release.simulated(),
                release.citation(),
                files,
                List.of(),
                List.of(),
                new Report(List.of(), Map.of()));
        return new Upload(
                release.dataset(),
                reading,
                null,
                after.hierarchy().equals(old.hierarchy()) ? null : after.hierarchy(),
                changed(after.women(), old.women()),
                new Territory(
                        changed(after.territory().renames(), old.territory().renames()),
                        changed(after.territory().breaks(), old.territory().breaks())),
                new UpdateRules(populations.isEmpty() ? null : MergeRule.POPULATIONS, false));
    }

    private Map<String, TotalSeries> totals() {
        Map<String, TotalSeries> brought = new TreeMap<>();
        after.totals()
                .forEach((code, series) -> brought.put(
                        code,
                        new TotalSeries(series.totals().stream()
                                .filter(total -> !hasTotal(before, code, total))
                                .toList())));
        brought.values().removeIf(TotalSeries::isEmpty);
        return brought;
    }

    private static boolean hasYear(Release data, Population population, int year) {
        return data.find(population.code())
                .filter(other -> Arrays.equals(
                        other.rates().row(year), population.rates().row(year)))
                .isPresent();
    }

    private static boolean hasTotal(Release data, String code, Total total) {
        return data.supplements()
                .totalsOf(code)
                .find(total.year(), total.month(), total.kind())
                .equals(Optional.of(total));
    }

    private static List<ReleasePublished.Entry> uploaded(ReleasePublished release) {
        return release.asUploaded().populations().stream()
                .filter(entry -> !entry.derived())
                .toList();
    }

    private static <T> Map<String, T> changed(Map<String, T> now, Map<String, T> before) {
        Map<String, T> changed = new TreeMap<>(now);
        changed.entrySet().removeIf(entry -> entry.getValue().equals(before.get(entry.getKey())));
        return changed;
    }
}
