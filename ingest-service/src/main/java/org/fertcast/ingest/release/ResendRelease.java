package org.fertcast.ingest.release;

import jakarta.inject.Singleton;
import java.util.List;
import org.fertcast.events.ObservationsPublished;
import org.fertcast.events.ReleasePublished;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.kafka.Outbox;

/** Publishes a stored release again, for a service that lost it. For one that has it, nothing changes. */
@Singleton
public final class ResendRelease {
    private final IngestStore store;

    ResendRelease(IngestStore store) {
        this.store = store;
    }

    public void resend(String id) {
        ReleasePublished release = store.catalog().resolve(null, id);
        List<ObservationsPublished> observations = store.catalog().load(release).populations().stream()
                .map(ObservationsPublished::of)
                .toList();
        store.database().run(transaction -> {
            Outbox.add(transaction, observations);
            Outbox.add(transaction, List.of(release));
        });
    }
}
