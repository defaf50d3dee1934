package org.fertcast.ingest.release;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.data.Release;
import org.fertcast.events.ObservationsPublished;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ReleaseWithdrawn;
import org.fertcast.events.SupplementPublished;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.kafka.Outbox;

/** Publishes a stored release again, for a service that lost it. A service that still has it is not affected. */
@Singleton
public final class ResendRelease {
    private final IngestStore store;

    public ResendRelease(IngestStore store) {
        this.store = store;
    }

    public void resend(String id) {
        ReleasePublished release = store.catalog().resolve(null, id);
        List<Release> versions = Stream.of(release, release.asUploaded())
                .distinct()
                .map(store.catalog()::load)
                .toList();
        store.database().run(transaction -> {
            Outbox.add(
                    transaction,
                    versions.stream()
                            .flatMap(values -> values.populations().stream())
                            .distinct()
                            .map(one -> ObservationsPublished.of(one).at(release.sequence()))
                            .toList());
            versions.forEach(values ->
                    Outbox.add(transaction, SupplementPublished.of(values.supplements(), release.sequence())));
            Outbox.add(transaction, List.of(release));
            Outbox.add(
                    transaction,
                    transaction.list(
                            "select sequence from withdrawal where release = ?",
                            row -> new ReleaseWithdrawn(id, release.dataset(), row.getLong(1)),
                            id));
        });
    }
}
