package org.fertcast.ingest.release;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.update.Doubt;
import org.fertcast.demography.update.Review;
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
import org.jspecify.annotations.Nullable;

/** Stores an upload as a release and queues its events, in one transaction. */
@Singleton
public final class AcceptRelease {
    private static final Logger LOG = Logger.getLogger(AcceptRelease.class);
    private static final int POPULATIONS_AT_ONCE = 200;

    /**
     * The outcome of an upload.
     *
     * @param fresh whether the upload changed anything
     * @param notices explanations for the user, such as why nothing changed
     */
    public record Accepted(String id, boolean fresh, List<String> notices) {}

    /** What accepting an upload would do, and the rule by which it would be merged. */
    public record Trial(UploadReport report, Review review, MergeRule rule) {}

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
    public Accepted accept(Upload upload) {
        return accept(upload, null);
    }

    /**
     * Accepts the upload of a held release, which then waits no longer. If the upload is to be held when doubtful, and
     * makes another release than that one, the other may wait in its place.
     */
    Accepted confirm(String held, Upload upload) {
        return accept(upload, held);
    }

    private synchronized Accepted accept(Upload upload, @Nullable String held) {
        String dataset = dataset(upload);
        try {
            Accepted accepted = database.call(transaction -> accept(transaction, dataset, upload, held));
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
    public synchronized Trial rehearse(Upload upload) {
        String dataset = dataset(upload);
        PendingRelease draft =
                database.call(transaction -> PendingRelease.of(upload, dataset, catalog, transaction, limit, 0));
        return new Trial(draft.report(), draft.review(), draft.rule());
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

    private Accepted accept(Transaction transaction, String dataset, Upload upload, @Nullable String held) {
        Change change = new Change(transaction);
        if (held != null && !HeldReleases.isWaiting(transaction, held)) {
            throw new BadInputException("Release " + held + " waits no longer. Nothing has changed.");
        }
        List<ReleasePublished.Entry> entries = upload.entries();
        MergeRule chosen = upload.rules().merge();
        String hash = upload.hash(
                dataset, entries, Objects.requireNonNullElseGet(chosen, () -> MergeRule.of(transaction, dataset)));
        // A source that reads an old file again after a change of rule must not lay it over later corrections.
        String replacing = upload.rules().hold() ? upload.hash(dataset, entries, MergeRule.POPULATIONS) : hash;
        // A repeated upload counts as new if the release that it first made was withdrawn, since the same files may be
        // right when merged into another release.
        Optional<String> seen = transaction
                .texts(
                        "select release from upload join release on id = release where (hash = ? or (hash = ? and rank > 0)) and not withdrawn order by hash = ? desc",
                        hash,
                        replacing,
                        hash)
                .stream()
                // An upload that was held and is now sent as never to be held is confirmed by that.
                .filter(id -> held == null && (upload.rules().hold() || !HeldReleases.isUnconfirmed(transaction, id)))
                .findFirst();
        Accepted accepted = seen.isPresent()
                ? new Accepted(seen.get(), false, noticesOfKnown(transaction, dataset, upload, seen.get()))
                : store(
                        transaction,
                        change,
                        upload,
                        hash,
                        PendingRelease.of(upload, dataset, catalog, transaction, limit, change.sequence()),
                        held);
        NewestDates.raise(transaction, dataset, entries);
        if (held != null) {
            HeldReleases.settle(transaction, held);
        }
        // The dataset learns nothing from an upload that is withdrawn or still in doubt.
        if (!Manifests.withdrawn(transaction).contains(accepted.id())
                && !HeldReleases.isUnconfirmed(transaction, accepted.id())) {
            if (upload.reading() != null) {
                RememberedMappings.add(transaction, dataset, upload.reading().mappings());
            }
            if (chosen != null) {
                Manifests.current(transaction, dataset)
                        .ifPresent(current -> chosen.rememberWith(transaction, current.id()));
            }
        }
        return accepted;
    }

    private List<String> noticesOfKnown(Transaction transaction, String dataset, Upload upload, String id) {
        Optional<String> current = Manifests.current(transaction, dataset).map(ReleasePublished::id);
        if (current.equals(Optional.of(id))) {
            return List.of();
        }
        if (HeldReleases.isWaiting(transaction, id)) {
            return List.of(heldNotice(id));
        }
        if (current.isPresent() && isIn(current.get(), transaction, dataset, upload)) {
            return List.of("These values are in the current release, " + current.get() + ", too.");
        }
        return List.of("These values were uploaded before, as release " + id
                + ", which is not current. Nothing has changed. " + howToMakeCurrent(id)
                + current.map(other -> " If the current release is a mistake, use 'fertcast withdraw " + other
                                + "', which also takes its forecasts out of the real-time record.")
                        .orElse(""));
    }

    private boolean isIn(String release, Transaction transaction, String dataset, Upload upload) {
        try {
            return PendingRelease.of(upload, dataset, catalog, transaction, limit, 0)
                    .id()
                    .equals(release);
        } catch (BadInputException doesNotFitIt) {
            return false;
        }
    }

    private static String heldNotice(String id) {
        return "The release is held, and the dataset has not changed. " + howToMakeCurrent(id)
                + " To discard it, withdraw it.";
    }

    private static String howToMakeCurrent(String id) {
        return "To make it current: 'fertcast current " + id + "', or POST /api/releases/" + id + "/current.";
    }

    private static Accepted store(
            Transaction transaction,
            Change change,
            Upload upload,
            String hash,
            PendingRelease draft,
            @Nullable String confirmed) {
        String id = draft.id();
        if (Manifests.withdrawn(transaction).contains(id)) {
            return new Accepted(
                    id,
                    false,
                    List.of("These values make release " + id + ", which was withdrawn. Nothing has changed. "
                            + howToMakeCurrent(id)));
        }
        Optional<ReleasePublished> known = Manifests.find(transaction, id);
        boolean isNews = !draft.merge().outdated() && draft.changes();
        List<String> doubts = draft.review().doubts().stream().map(Doubt::text).toList();
        boolean held = isNews && upload.rules().hold() && !doubts.isEmpty() && !id.equals(confirmed);
        boolean fresh = known.isEmpty() || isNews;
        if (fresh) {
            publishValues(transaction, change, draft);
            // An upload of only total births or TFRs must not replace the citation of the source of the rates by age.
            Reading reading = upload.reading();
            String citation = reading != null
                            && (!reading.release().populations().isEmpty()
                                    || draft.merge().base() == null)
                    ? reading.citation()
                    : "";
            ReleasePublished manifest = known.orElseGet(() -> draft.manifest(citation, change.sequence()));
            change.publish(
                    List.of(held ? manifest.heldFor(doubts) : manifest.withRank(isNews ? change.sequence() : 0)));
            change.log(
                    draft.dataset(),
                    held
                            ? "held"
                            : known.filter(one -> !one.held().isEmpty()).isPresent() ? "made-current" : "uploaded",
                    id);
            if (known.isEmpty() || !held) {
                draft.rule().rememberWith(transaction, id);
            }
        }
        if (held) {
            HeldReleases.add(transaction, draft, upload, change.sequence());
            LogContext.forRelease(id, () -> LOG.warnf("Release %s is held. %s", id, String.join(" ", doubts)));
        }
        if (!draft.merge().outdated()) {
            HeldReleases.settleCovered(transaction, draft, upload);
            NewestDates.raise(transaction, draft.dataset(), draft.taken());
        }
        // If this upload once made a release that was withdrawn, the old row is moved to another hash, so that the
        // report of that earlier upload is kept.
        transaction.update("update upload set hash = hash || ':' || gen_random_uuid() where hash = ?", hash);
        transaction.update(
                "insert into upload (hash, release, report) values (?, ?, ?)",
                hash,
                id,
                EventJson.text(draft.report()));
        // A known release shows the report of its first upload, which may not have raised these doubts.
        boolean unreported = isNews && known.filter(one -> one.held().isEmpty()).isPresent();
        return new Accepted(id, fresh, held ? List.of(heldNotice(id)) : unreported ? doubts : List.of());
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
