package org.fertcast.ingest.source;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The status of a data source, as the API shows it. The last error stays visible after a later success.
 *
 * @param name {@code folder}, {@code url}, {@code hfd}, {@code stff}, or the name of a portal source
 * @param failing whether the last check failed
 * @param lastRelease the id of the last release that was imported from the source
 * @param nextCheck the time of the next check; null for the folder, which is watched continuously
 */
public record SourceStatus(
        String name,
        String address,
        boolean failing,
        @Nullable Instant lastCheck,
        @Nullable Instant lastSuccess,
        @Nullable String lastRelease,
        @Nullable String lastError,
        @Nullable Instant lastErrorAt,
        @Nullable Instant nextCheck) {}
