package org.fertcast.demography.region;

import java.util.Map;
import java.util.function.Supplier;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.evidence.PartBirths;

/**
 * The births after the origin that the sub-regions of one region have reported.
 *
 * @param hash the hash of all that {@code byPart} depends on, beside the sub-regions' rates and women; empty if no
 *     sub-region has such births
 * @param byPart computes the births by the sub-region's code. It is called only if no cached fit has this hash.
 */
@Internal
public record LaterBirths(String hash, Supplier<Map<String, PartBirths>> byPart) {
    public static final LaterBirths NONE = new LaterBirths("", Map::of);
}
