package org.fertcast.ingest.release;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.read.Reading;
import org.fertcast.events.EventJson;
import org.fertcast.events.ObservationsPublished;
import org.fertcast.events.OversizeEventException;
import org.fertcast.events.ReleasePublished;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.LogContext;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.db.Batches;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.memory.SizeLimit;
import org.jboss.logging.Logger;

/** Stores an upload as a release and queues its events, in one transaction. */
@Singleton
public final class AcceptRelease {
    private static final Logger LOG = Logger.getLogger(AcceptRelease.class);
    private static final int POPULATIONS_AT_ONCE = 200;

    /**
     * The outcome of an upload.
     *
     * @param fresh whether the upload changed anything
     * @param notices explanations for the user of why nothing changed
     */
    public record Accepted(String id, boolean fresh, List<String> notices) {}

    private final Database database;
    private final Catalog catalog;
    private final SizeLimit limit;
    private final MeterRegistry meters;

    public AcceptRelease(IngestStore store, SizeLimit limit, MeterRegistry meters) {
        this.database = store.database();
        this.catalog = store.catalog();
        this.limit = limit;
        this.meters = meters;
    }

    /**
     * Stores an upload as a release. Uploads are accepted one at a time, because each holds a whole release in memory
     * and needs a second database connection to load it.
     */
    public synchronized Accepted accept(Upload upload) {
        String dataset = dataset(upload);
        try {
            Accepted accepted = database.call(transaction -> accept(transaction, dataset, upload));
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

    /**
     * Does a dry run of an upload: returns the report or throws the error that accepting it would, and stores nothing.
     */
    public synchronized UploadReport tryOut(Upload upload) {
        String dataset = dataset(upload);
        return database.call(transaction -> PendingRelease.of(upload, dataset, catalog, transaction, limit, 0))
                .report();
    }

    /**
     * Returns the name of the dataset that an upload goes to. An upload with no data files (only regions or future
     * women) needs a dataset with a current release: the one that it names, or else the API's default dataset.
     */
    public String dataset(Upload upload) {
        return upload.reading() == null
                ? catalog.resolve(upload.dataset(), null).dataset()
                : Datasets.choose(upload.dataset(), upload.reading());
    }

    private Accepted accept(Transaction transaction, String dataset, Upload upload) {
        Change change = new Change(transaction);
        List<ReleasePublished.Entry> entries = upload.entries();
        String hash = upload.hash(dataset, entries);
        // A repeated upload counts as new if the release that it first made was withdrawn, since the same files may be
        // right when merged into another release.
        Optional<String> seen = transaction
                .texts("select release from upload join release on id = release where hash = ? and not withdrawn", hash)
                .stream()
                .findFirst();
        Accepted accepted = seen.isPresent()
                ? new Accepted(seen.get(), false, noticesOfKnown(transaction, dataset, upload, seen.get()))
                : store(
                        transaction,
                        change,
                        upload,
                        hash,
                        PendingRelease.of(upload, dataset, catalog, transaction, limit, change.sequence()));
        NewestDates.raise(transaction, dataset, entries);
        if (upload.reading() != null && !Manifests.withdrawn(transaction).contains(accepted.id())) {
            RememberedMappings.add(transaction, dataset, upload.reading().mappings());
        }
        return accepted;
    }

    private List<String> noticesOfKnown(Transaction transaction, String dataset, Upload upload, String id) {
        Optional<String> current = Manifests.current(transaction, dataset).map(ReleasePublished::id);
        if (current.equals(Optional.of(id))) {
            return List.of();
        }
        if (current.isPresent() && isHeldBy(current.get(), transaction, dataset, upload)) {
            return List.of("These values are in the current release, " + current.get() + ", too.");
        }
        return List.of("These values were uploaded before, as release " + id
                + ", which is not current. Nothing has changed. " + howToMakeCurrent(id)
                + current.map(other -> " If the current release is a mistake, use 'fertcast withdraw " + other
                                + "', which also takes its forecasts out of the real-time record.")
                        .orElse(""));
    }

    private boolean isHeldBy(String release, Transaction transaction, String dataset, Upload upload) {
        try {
            return PendingRelease.of(upload, dataset, catalog, transaction, limit, 0)
                    .id()
                    .equals(release);
        } catch (BadInputException doesNotFitIt) {
            return false;
        }
    }

    private static String howToMakeCurrent(String id) {
        return "To make it current: 'fertcast current " + id + "', or POST /api/releases/" + id + "/current.";
    }

    private static Accepted store(
            Transaction transaction, Change change, Upload upload, String hash, PendingRelease draft) {
        String id = draft.id();
        if (Manifests.withdrawn(transaction).contains(id)) {
            return new Accepted(
                    id,
                    false,
                    List.of("These values make release " + id + ", which was withdrawn. Nothing has changed. "
                            + howToMakeCurrent(id)));
        }
        Optional<ReleasePublished> known = Manifests.find(transaction, id);
        boolean becomesCurrent = !draft.merge().outdated() && draft.changes();
        boolean fresh = known.isEmpty() || becomesCurrent;
        if (fresh) {
            publishValues(transaction, change, draft);
            // An upload of only total births or TFRs must not replace the citation of the source of the rates by age.
            Reading reading = upload.reading();
            String citation = reading != null
                            && (!reading.release().populations().isEmpty()
                                    || draft.merge().base() == null)
                    ? reading.citation()
                    : "";
            change.publish(List.of(known.orElseGet(() -> draft.manifest(citation, change.sequence()))
                    .withRank(becomesCurrent ? change.sequence() : 0)));
            change.log(draft.dataset(), "uploaded", id);
        }
        // If this upload once made a release that was withdrawn, the old row is moved to another hash, so that the
        // report of that earlier upload is kept.
        transaction.update("update upload set hash = hash || ':' || gen_random_uuid() where hash = ?", hash);
        transaction.update(
                "insert into upload (hash, release, report) values (?, ?, ?)",
                hash,
                id,
                EventJson.text(draft.report()));
        return new Accepted(id, fresh, List.of());
    }

    /**
     * Publishes the new release's populations and supplements (total births or TFRs, future women and the hierarchy of
     * regions), apart from those that are already stored.
     */
    private static void publishValues(Transaction transaction, Change change, PendingRelease draft) {
        Set<String> stored = Set.copyOf(transaction.texts(
                "select hash from observation where hash = any (?)",
                draft.manifest("", 0).hashes()));
        for (List<Population> batch : Batches.of(draft.published(), POPULATIONS_AT_ONCE)) {
            change.publish(batch.stream()
                    .filter(population -> !stored.contains(population.hash()))
                    .map(population -> ObservationsPublished.of(population).at(change.sequence()))
                    .toList());
        }
        change.publish(draft.contents().events().stream()
                .filter(event -> !stored.contains(event.hash()))
                .toList());
    }
}
