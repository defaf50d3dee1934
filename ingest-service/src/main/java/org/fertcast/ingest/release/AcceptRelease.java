package org.fertcast.ingest.release;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.read.Reading;
import org.fertcast.events.EventJson;
import org.fertcast.events.ObservationsPublished;
import org.fertcast.events.OversizeEventException;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ReleasePublished.Entry;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.LogContext;
import org.fertcast.support.catalog.CatalogWriter;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.kafka.Outbox;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Stores what was read as a release and queues its events, in one transaction. */
@Singleton
public final class AcceptRelease {
    private static final Logger LOG = Logger.getLogger(AcceptRelease.class);

    /** {@code fresh} is false if the upload changed nothing. */
    public record Accepted(String id, boolean fresh) {}

    private final Database database;
    private final MeterRegistry meters;

    AcceptRelease(IngestStore store, MeterRegistry meters) {
        this.database = store.database();
        this.meters = meters;
    }

    /** {@code named} is the dataset that the user chose, if any. */
    public Accepted accept(@Nullable String named, Reading reading) {
        String dataset = Datasets.choose(named, reading);
        try {
            Accepted accepted = database.call(transaction -> accept(transaction, dataset, reading));
            meters.counter("fertcast.uploads", "outcome", accepted.fresh() ? "accepted" : "known")
                    .increment();
            if (accepted.fresh()) {
                LogContext.forRelease(
                        accepted.id(), () -> LOG.infof("Accepted release %s of %s", accepted.id(), dataset));
            }
            return accepted;
        } catch (OversizeEventException e) {
            throw new BadInputException(e.getMessage() + " Import fewer years or populations.", e);
        }
    }

    private static Accepted accept(Transaction transaction, String dataset, Reading reading) {
        List<Entry> upload = reading.release().populations().stream()
                .map(population -> new Entry(
                        population.code(),
                        population.name(),
                        population.hash(),
                        population.rates().firstYear(),
                        population.lastYear(),
                        reading.lastModified().get(population.code())))
                .toList();
        // Uploads take turns, so that each merges into the result of the one before.
        transaction.lock("releases");
        Optional<String> seen = transaction.first(
                "select release from upload where hash = ?", row -> row.getString(1), Merge.id(dataset, upload));
        Accepted accepted =
                seen.map(id -> new Accepted(id, false)).orElseGet(() -> merge(transaction, dataset, reading, upload));
        NewestDates.raise(transaction, dataset, upload);
        return accepted;
    }

    private static Accepted merge(Transaction transaction, String dataset, Reading reading, List<Entry> upload) {
        List<ReleasePublished> all = Manifests.all(transaction);
        List<ReleasePublished> history = all.stream()
                .filter(release -> release.dataset().equals(dataset))
                .toList();
        if (history.stream().anyMatch(release -> release.simulated() != reading.simulated())) {
            throw Datasets.mixed(dataset, reading.simulated());
        }
        Merge merge = Merge.of(upload, history, NewestDates.of(transaction, dataset));
        ReleasePublished base = merge.base();
        String id = Merge.id(dataset, merge.populations());
        Optional<ReleasePublished> known =
                history.stream().filter(release -> release.id().equals(id)).findFirst();
        boolean becomesCurrent =
                !merge.outdated() && (base == null || !base.id().equals(id));
        boolean fresh = known.isEmpty() || becomesCurrent;
        if (fresh) {
            long rank = becomesCurrent
                    ? all.stream().mapToLong(ReleasePublished::rank).max().orElse(0) + 1
                    : 0;
            publish(
                    transaction,
                    reading,
                    known.orElseGet(() -> manifest(id, dataset, merge, reading)).withRank(rank));
        }
        transaction.update(
                "insert into upload (hash, release, report) values (?, ?, ?)",
                Merge.id(dataset, upload),
                id,
                EventJson.text(UploadReport.of(reading, merge)));
        return new Accepted(id, fresh);
    }

    private static ReleasePublished manifest(String id, String dataset, Merge merge, Reading reading) {
        ReleasePublished base = merge.base();
        String citation = reading.citation().isEmpty() && base != null ? base.citation() : reading.citation();
        return new ReleasePublished(
                id,
                dataset,
                0,
                base == null ? null : base.id(),
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                reading.simulated(),
                citation,
                merge.populations());
    }

    private static void publish(Transaction transaction, Reading reading, ReleasePublished release) {
        for (Population population : reading.release().populations()) {
            ObservationsPublished observations = ObservationsPublished.of(population);
            if (!transaction.exists("select from observation where hash = ?", observations.hash())) {
                new CatalogWriter(transaction).apply(List.of(observations));
                Outbox.add(transaction, List.of(observations));
            }
        }
        new CatalogWriter(transaction).apply(List.of(release));
        Outbox.add(transaction, List.of(release));
    }
}
