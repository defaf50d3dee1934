package org.fertcast.evaluation.webhook;

import static org.fertcast.evaluation.store.Await.await;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import org.fertcast.evaluation.store.Transactions;
import org.fertcast.events.Event;
import org.fertcast.events.ReleasePublished;
import org.jspecify.annotations.Nullable;

/** Tells the webhook's receiver of each release that waits for a confirmation. */
@Singleton
public final class HeldNotices {
    /**
     * The body of the message.
     *
     * @param previous the release that was current when this one arrived; null if there was none
     */
    public record Notice(
            String type,
            String dataset,
            String release,
            @Nullable String previous,
            boolean simulated,
            Instant receivedAt,
            List<String> reasons) {}

    private final Webhook webhook;
    private final Transactions transactions;

    HeldNotices(Webhook webhook, Transactions transactions) {
        this.webhook = webhook;
        this.transactions = transactions;
    }

    /** Queues a message for each held release among the events. A repeated event queues no second one. */
    public void announce(List<Event> events) {
        for (Event event : events) {
            if (event instanceof ReleasePublished release && !release.held().isEmpty()) {
                Notice notice = new Notice(
                        "release.held",
                        release.dataset(),
                        release.id(),
                        release.previous(),
                        release.simulated(),
                        release.receivedAt(),
                        release.held());
                webhook.queue("held_" + release.id() + "_" + release.sequence(), notice)
                        .forEach(insert -> await(transactions.execute(insert)));
                webhook.wake();
            }
        }
    }
}
