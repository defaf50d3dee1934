package org.fertcast.fit.plan;

import org.jspecify.annotations.Nullable;

/**
 * A user's request for one forecast besides those computed automatically for a data release. The method runs with its
 * configured settings.
 *
 * @param origin the last year of rates that the forecast may see; null for the population's last year
 */
public record JobOrder(
        @Nullable String dataset,
        @Nullable String release,
        @Nullable String population,
        @Nullable String method,
        @Nullable Integer origin) {}
