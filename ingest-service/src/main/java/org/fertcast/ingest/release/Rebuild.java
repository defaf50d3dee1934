package org.fertcast.ingest.release;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.fertcast.events.DatasetDeleted;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;
import org.fertcast.events.OutsideForecastPublished;
import org.fertcast.events.ProjectionSaved;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ReleaseWithdrawn;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.catalog.CatalogWriter;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.catalog.StoredValues;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.kafka.CatchUp;
import org.fertcast.support.kafka.Reconciler;
import org.jspecify.annotations.Nullable;

/**
 * Stores again the changes that this service sent to Kafka, and that its database has since lost. Kafka has their
 * values, but not their uploads' reports and mappings, nor a rule of merging that they chose.
 */
@Singleton
final class Rebuild {
    private static final String NOTE = "This release was rebuilt from Kafka after the database had lost it. The report"
            + " of its upload is gone. If the upload gave a mapping or a rule of merging, give that again.";

    private final IngestStore store;

    Rebuild(IngestStore store) {
        this.store = store;
    }

    void start(@Observes StartupEvent event, Reconciler reconciler) {
        reconciler.catchUp("ingest", store.database(), List.of(CatchUp.Feed.ofCatalog(null, this::store)), () -> {});
    }

    void store(List<Event> events) {
        store.database().run(transaction -> {
            transaction.lock("releases");
            List<ReleasePublished> before = Manifests.current(transaction);
            for (Event event : events) {
                if (!(event instanceof ProjectionSaved)) {
                    store(transaction, event);
                }
            }
            transaction
                    .texts(
                            "select id from release r where not exists (select from upload where release = r.id) order by sequence")
                    .forEach(id -> Manifests.find(transaction, id).ifPresent(release -> adopt(transaction, release)));
            for (ReleasePublished old : before) {
                Optional<ReleasePublished> now = Manifests.current(transaction, old.dataset());
                if (!now.equals(Optional.of(old))) {
                    NewestDates.reset(transaction, old, now.orElse(null));
                }
            }
        });
    }

    private static void store(Transaction transaction, Event event) {
        if (event instanceof ReleasePublished release) {
            log(
                    transaction,
                    release.sequence(),
                    release.dataset(),
                    release.held().isEmpty() ? "uploaded" : "held",
                    release.id());
            log(transaction, release.rank(), release.dataset(), "made-current", release.id());
        } else if (event instanceof ReleaseWithdrawn withdrawal) {
            log(transaction, withdrawal.sequence(), withdrawal.dataset(), "withdrawn", withdrawal.release());
        } else if (event instanceof OutsideForecastPublished forecast) {
            log(transaction, forecast.sequence(), forecast.dataset(), "outside-forecasts", null);
        } else if (event instanceof DatasetDeleted deletion
                && log(transaction, deletion.sequence(), deletion.dataset(), "deleted", null)) {
            Undo.forget(transaction, deletion.dataset(), deletion.releases());
        }
        new CatalogWriter(transaction).apply(List.of(event));
    }

    /** Adds a change to the history, whose highest number the next change follows. Returns whether it was missing. */
    private static boolean log(
            Transaction transaction, long sequence, String dataset, String action, @Nullable String release) {
        return sequence > 0
                && transaction.update(
                                "insert into history (sequence, dataset, action, release) select ?, ?, ?, ? where not exists (select from history where sequence = ?)",
                                sequence,
                                dataset,
                                action,
                                release,
                                sequence)
                        > 0;
    }

    /** Gives a rebuilt release what the API and later uploads need of it. A held one waits again. */
    private static void adopt(Transaction transaction, ReleasePublished release) {
        transaction.update(
                "insert into upload (hash, release, report) values (gen_random_uuid() || ':', ?, ?)",
                release.id(),
                EventJson.text(new UploadReport(List.of(), List.of(), List.of(), List.of(NOTE), List.of())));
        ReleasePublished base = Optional.ofNullable(release.previous())
                .flatMap(id -> Manifests.find(transaction, id))
                .orElse(null);
        MergeRule.ofRelease(transaction, base).rememberWith(transaction, release.id());
        NewestDates.raise(transaction, release.dataset(), release.populations());
        if (!release.held().isEmpty()) {
            Upload upload = new BroughtValues(release, base, new StoredValues(transaction)).toUpload(List.of());
            HeldReleases.add(transaction, release, upload.with(UpdateRules.DEFAULT));
        }
    }
}
