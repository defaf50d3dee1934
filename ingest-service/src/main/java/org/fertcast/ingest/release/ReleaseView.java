package org.fertcast.ingest.release;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.fertcast.demography.change.ReleaseChanges;
import org.fertcast.events.ReleasePublished;
import org.jspecify.annotations.Nullable;

/**
 * A release as the API shows it.
 *
 * @param current whether it is its dataset's current release
 * @param previous the release that it was merged into; null if none
 * @param upload of the first upload that led to it
 * @param changes from the previous release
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
        ReleaseChanges changes) {}
