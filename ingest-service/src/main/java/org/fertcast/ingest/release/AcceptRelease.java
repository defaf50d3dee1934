package org.fertcast.ingest.release;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.List;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.update.Review;
import org.fertcast.events.OversizeEventException;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.LogContext;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.db.Database;
import org.fertcast.support.memory.SizeLimit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Stores an upload as a release and queues its events, in one transaction. */
@Singleton
public final class AcceptRelease {
    private static final Logger LOG = Logger.getLogger(AcceptRelease.class);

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
     * Stores an upload as a release. Uploads are accepted one at a time, because each holds a whole release in
     * memory.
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
            Accepted accepted = database.call(transaction -> {
                Change change = new Change(transaction);
                return new Intake(transaction, dataset, upload, limit).accept(change, held);
            });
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
        PendingRelease draft = database.call(transaction -> new Intake(transaction, dataset, upload, limit).rehearse());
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
}
