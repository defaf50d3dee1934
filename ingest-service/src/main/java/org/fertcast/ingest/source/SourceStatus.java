package org.fertcast.ingest.source;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How a source has fared. The last error stays visible after a later success.
 *
 * @param name {@code folder}, {@code url}, {@code hfd} or {@code stff}
 * @param failing whether the last check failed
 * @param lastRelease the release that it last brought
 * @param nextCheck null for the folder, which is watched all the time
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
