package org.fertcast.ingest.api;

import java.util.Comparator;
import java.util.List;
import org.fertcast.demography.update.Review;
import org.fertcast.demography.update.TotalChange;
import org.fertcast.ingest.release.AcceptRelease;
import org.fertcast.ingest.release.DoubtView;
import org.jspecify.annotations.Nullable;

/**
 * Shows what an upload would do to its dataset.
 *
 * @param merge the rule by which it would be merged; null if it would be refused
 * @param doubts the reasons for which {@code hold=doubtful} would hold it
 * @param summary the totals that it would add or revise, in a few phrases
 * @param totals the latest 200 of those totals, newest first
 */
public record UpdateView(
        @Nullable String merge, List<DoubtView> doubts, List<String> summary, List<ChangedTotal> totals) {
    static final UpdateView REFUSED = new UpdateView(null, List.of(), List.of(), List.of());

    private static final int MOST_TOTALS = 200;

    /**
     * A total that would be added or revised.
     *
     * @param month 0 for a whole year
     * @param before its stored value; null if it is new
     * @param low the lowest expected value; null, as is {@code high}, if there is nothing to expect it from
     */
    public record ChangedTotal(
            String population,
            int year,
            int month,
            String measure,
            double value,
            @Nullable Double before,
            @Nullable Double low,
            @Nullable Double high) {}

    static UpdateView of(AcceptRelease.Trial trial) {
        Review review = trial.review();
        return new UpdateView(
                trial.rule().id(),
                DoubtView.of(review),
                review.summary(),
                review.totals().stream()
                        .sorted(Comparator.comparing(
                                        (TotalChange change) -> change.total().end())
                                .reversed())
                        .limit(MOST_TOTALS)
                        .map(change -> new ChangedTotal(
                                change.population(),
                                change.total().year(),
                                change.total().month(),
                                change.total().kind().id(),
                                change.total().value(),
                                change.before(),
                                change.low(),
                                change.high()))
                        .toList());
    }
}
