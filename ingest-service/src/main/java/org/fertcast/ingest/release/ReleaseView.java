package org.fertcast.ingest.release;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.fertcast.demography.change.ReleaseChanges;
import org.fertcast.demography.data.Supplements;
import org.fertcast.events.ReleasePublished;
import org.jspecify.annotations.Nullable;

/**
 * A release as the API shows it.
 *
 * @param current whether it is its dataset's current release
 * @param previous the release that it was merged into; null if none
 * @param upload of the first upload that led to it
 * @param changes from the previous release
 * @param populationCount also where {@code populations} is left empty
 * @param notices what the user should know of the request that this answers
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
        List<String> notices) {
    /**
     * What it holds beside rates.
     *
     * @param women the populations that have the user's own women
     * @param parts the count of populations that are part of a whole
     */
    public record SupplementsView(List<TotalsView> totals, List<String> women, int parts) {
        static SupplementsView of(Supplements supplements) {
            return new SupplementsView(
                    TotalsView.of(supplements),
                    List.copyOf(supplements.women().keySet()),
                    supplements.hierarchy().parents().size());
        }
    }

    /** A population's totals reach to the month {@code through}, as {@code 2021-06}. */
    public record TotalsView(String population, String through) {
        public static List<TotalsView> of(Supplements supplements) {
            return supplements.totals().entrySet().stream()
                    .flatMap(entry ->
                            entry.getValue().end().map(end -> new TotalsView(entry.getKey(), end.toString())).stream())
                    .toList();
        }
    }
}
