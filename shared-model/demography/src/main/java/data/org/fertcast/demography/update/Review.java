package org.fertcast.demography.update;

import java.util.List;

/**
 * What an update would do to a dataset.
 *
 * @param doubts the reasons to ask before it becomes current, the likeliest cause first
 * @param warnings the losses that are worth telling, but are no reason to wait
 * @param summary the years and totals that it adds or revises, in a few phrases
 * @param totals every total that it adds or revises
 */
public record Review(List<Doubt> doubts, List<String> warnings, List<String> summary, List<TotalChange> totals) {
    public static final Review NONE = new Review(List.of(), List.of(), List.of(), List.of());

    public Review {
        doubts = List.copyOf(doubts);
        warnings = List.copyOf(warnings);
        summary = List.copyOf(summary);
        totals = List.copyOf(totals);
    }
}
