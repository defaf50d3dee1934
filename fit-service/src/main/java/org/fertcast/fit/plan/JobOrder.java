package org.fertcast.fit.plan;

import org.jspecify.annotations.Nullable;

/**
 * A user's request for one forecast beyond the plan, with the method's configured settings.
 *
 * @param origin null for the population's last year
 */
public record JobOrder(
        @Nullable String dataset,
        @Nullable String release,
        @Nullable String population,
        @Nullable String method,
        @Nullable Integer origin) {}
