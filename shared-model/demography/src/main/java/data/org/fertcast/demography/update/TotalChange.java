package org.fertcast.demography.update;

import org.fertcast.demography.data.Total;
import org.jspecify.annotations.Nullable;

/**
 * A total that an update adds or revises.
 *
 * @param before its stored value; null if it is new
 * @param low the lowest value that was expected; null if there was nothing to expect it from, as is {@code high}
 */
public record TotalChange(
        String population,
        Total total,
        @Nullable Double before,
        @Nullable Double low,
        @Nullable Double high) {
    /** Returns the total's month or year in words. */
    public String period() {
        return Phrases.period(total);
    }
}
