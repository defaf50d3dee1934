package org.fertcast.system.chaos;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ReleaseWithdrawn;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Service;

/**
 * Sends a change again if a failover lost it before it reached Kafka, as its user would have to, and counts those. A
 * change that did reach Kafka is never sent again, so its loss shows in the final comparison.
 */
final class Resender implements Workload.Sender {
    private final ReplicatedSystem system;
    private final AtomicInteger lostUploads = new AtomicInteger();
    private final AtomicInteger lostWithdrawals = new AtomicInteger();
    private final AtomicInteger rebuilt = new AtomicInteger();
    private final AtomicInteger atRisk = new AtomicInteger();

    Resender(ReplicatedSystem system) {
        this.system = system;
    }

    @Override
    public String send(Supplier<String> change, boolean withdrawal) {
        Databases databases = system.databases();
        while (true) {
            int era = databases.era();
            String release = change.get();
            if (era % 2 == 0 && era == databases.era()) {
                return release;
            }
            atRisk.incrementAndGet();
            databases.awaitCaughtUp(Service.INGEST);
            if (isStored(release, withdrawal) || reachedKafka(release, withdrawal)) {
                return release;
            }
            (withdrawal ? lostWithdrawals : lostUploads).incrementAndGet();
        }
    }

    private boolean isStored(String release, boolean withdrawal) {
        Api.Answer answer = Workload.answer(() -> system.api().get("/api/releases/" + release), status -> status < 500);
        if (answer.status() == 404) {
            return false;
        }
        JsonNode stored = answer.expect(200).json();
        if (!withdrawal && stored.at("/upload/warnings").toString().contains("rebuilt from Kafka")) {
            rebuilt.incrementAndGet();
        }
        return !withdrawal || stored.get("withdrawn").asBoolean();
    }

    private boolean reachedKafka(String release, boolean withdrawal) {
        return system.brokers().everAnnounced().stream()
                .anyMatch(event -> withdrawal
                        ? event instanceof ReleaseWithdrawn withdrawn
                                && withdrawn.release().equals(release)
                        : event instanceof ReleasePublished published
                                && published.id().equals(release));
    }

    String summary() {
        return "of %s changes during a failover, %s uploads were rebuilt from Kafka, and %s uploads and %s withdrawals were lost before they reached Kafka"
                .formatted(atRisk, rebuilt, lostUploads, lostWithdrawals);
    }
}
