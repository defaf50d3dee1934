package org.fertcast.ingest.release;

import java.util.List;
import org.fertcast.demography.update.Review;
import org.jspecify.annotations.Nullable;

/**
 * A reason to think that an upload would do harm, as the API shows it.
 *
 * @param population empty for a line that counts further cases
 * @param rename the statement {@code OLD=NEW} that would settle a likely renaming; null for other kinds
 */
public record DoubtView(
        String kind,
        String population,
        String text,
        @Nullable String rename) {
    public static List<DoubtView> of(Review review) {
        return review.doubts().stream()
                .map(doubt -> new DoubtView(doubt.kind().id(), doubt.population(), doubt.text(), doubt.rename()))
                .toList();
    }
}
