package org.fertcast.ingest.release;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.read.Reading;
import org.fertcast.events.ObservationsPublished;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.db.Batches;
import org.fertcast.support.db.Transaction;

/** Publishes a pending release's values, and makes its manifest. */
final class ReleaseEvents {
    private static final int POPULATIONS_AT_ONCE = 200;

    private ReleaseEvents() {}

    /**
     * Publishes the release's populations and supplements, apart from those that are stored already. Returns its
     * manifest, which is the stored one if the same release was made before. The caller publishes that with its rank.
     */
    static ReleasePublished prepare(
            Transaction transaction, Change change, PendingRelease draft, Upload upload, Instant receivedAt) {
        // An upload of only total births or TFRs must not replace the citation of the source of the rates by age.
        Reading reading = upload.reading();
        boolean cites = reading != null
                && (!reading.release().populations().isEmpty() || draft.merge().base() == null);
        ReleasePublished manifest =
                draft.manifest(reading != null && cites ? reading.citation() : "", change.sequence(), receivedAt);
        Set<String> stored =
                Set.copyOf(transaction.texts("select hash from observation where hash = any (?)", manifest.hashes()));
        for (List<Population> batch : Batches.of(draft.published(), POPULATIONS_AT_ONCE)) {
            change.publish(batch.stream()
                    .filter(population -> !stored.contains(population.hash()))
                    .map(population -> ObservationsPublished.of(population).at(change.sequence()))
                    .toList());
        }
        change.publish(draft.contents().events().stream()
                .filter(event -> !stored.contains(event.hash()))
                .toList());
        return Manifests.find(transaction, draft.id()).orElse(manifest);
    }
}
