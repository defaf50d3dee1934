package org.fertcast.ingest.release;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.fertcast.demography.change.ReleaseChanges;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.territory.TerritoryOptions;
import org.fertcast.events.ReleasePublished;
import org.jspecify.annotations.Nullable;

/**
 * A release as the API shows it.
 *
 * @param current whether this is its dataset's current release
 * @param previous the id of the release that the upload was merged into; null if there is none
 * @param upload the report of the first upload that led to this release
 * @param changes the differences from the previous release
 * @param populationCount the number of populations, which is given even if {@code populations} is left empty
 * @param notices messages for the user about the request that returned this view
 * @param held whether the release waits for a confirmation
 * @param doubts why it waits; empty if it does not
 * @param carried whether the current release builds on this one, and so may hold its values
 */
public record ReleaseView(
        String id,
        String dataset,
        boolean current,
        @Nullable String previous,
        Instant receivedAt,
        @Nullable LocalDate lastModified,
        boolean simulated,
        String citation,
        List<ReleasePublished.Entry> populations,
        UploadReport upload,
        ReleaseChanges changes,
        boolean withdrawn,
        int populationCount,
        SupplementsView supplements,
        List<String> notices,
        boolean held,
        List<DoubtView> doubts,
        boolean carried) {
    /**
     * Summarises what a release holds besides rates.
     *
     * @param women the codes of the populations whose future women the user has supplied
     * @param parts the number of populations that are subregions of another population
     * @param changes the places that were renamed, merged, dissolved or founded
     * @param breaks the breaks that are stated or follow from those changes, as {@code PLACE:YEAR} or
     *     {@code PLACE:none}
     */
    public record SupplementsView(
            List<TotalsView> totals, List<String> women, int parts, List<ChangeView> changes, List<String> breaks) {
        static SupplementsView of(Supplements supplements) {
            return new SupplementsView(
                    TotalsView.of(supplements),
                    List.copyOf(supplements.women().keySet()),
                    supplements.hierarchy().parents().size(),
                    supplements.territory().changes().stream()
                            .map(ChangeView::of)
                            .toList(),
                    TerritoryOptions.breaks(supplements.territory()));
        }
    }

    /**
     * What became of one place.
     *
     * @param kind {@code renamed}, {@code merged}, {@code absorbed}, {@code dissolved} or {@code founded}
     * @param successor the code that holds the place's data; null for a dissolved or founded place
     * @param year the first year after the change; null for a rename
     * @param found whether the change was found in the data, and not stated
     */
    public record ChangeView(
            String place,
            String kind,
            @Nullable String successor,
            @Nullable Integer year,
            boolean found) {
        static ChangeView of(Territory.Change change) {
            return new ChangeView(
                    change.place(),
                    change.kind().name().toLowerCase(Locale.ROOT),
                    change.successor().isEmpty() ? null : change.successor(),
                    change.kind() == Territory.Kind.RENAMED ? null : change.year(),
                    change.found());
        }
    }

    /** The last month, such as {@code 2021-06}, that a population's observed total births or TFRs cover. */
    public record TotalsView(String population, String through) {
        public static List<TotalsView> of(Supplements supplements) {
            return supplements.totals().entrySet().stream()
                    .flatMap(entry ->
                            entry.getValue().end().map(end -> new TotalsView(entry.getKey(), end.toString())).stream())
                    .toList();
        }
    }
}
