package org.fertcast.evaluation.run;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.evaluation.webhook.Webhook;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.db.Transaction;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Marks each run when it has finished, and queues its notice in the same transaction. */
@Singleton
final class RunWatcher {
    private static final Logger LOG = Logger.getLogger(RunWatcher.class);

    /**
     * The webhook's body.
     *
     * @param revision more than 1 where changed settings or algorithms made the release run again
     * @param previous the release before; null if none
     */
    public record Notice(
            String type,
            String dataset,
            String release,
            int revision,
            @Nullable String previous,
            boolean simulated,
            Instant finishedAt,
            RunStatus run) {}

    private record Open(String release, int revision) {}

    private final EvaluationStore store;
    private final Runs runs;
    private final Webhook webhook;

    RunWatcher(EvaluationStore store, Runs runs, Webhook webhook) {
        this.store = store;
        this.runs = runs;
        this.webhook = webhook;
    }

    @Scheduled(
            every = "2s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void watch() {
        try {
            for (Open run : store.database().call(RunWatcher::withEveryResult)) {
                RunStatus status = runs.status(run.release());
                if (status.done()) {
                    store.catalog().find(run.release()).ifPresent(release -> finish(release, run.revision(), status));
                }
            }
        } catch (UnavailableException e) {
            LOG.debug("Runs are marked when the database is back", e);
        }
    }

    /** A cheap first look: the latest revisions, not yet marked, that wait for no result. */
    private static List<Open> withEveryResult(Transaction transaction) {
        return transaction.list("""
                select release, revision from run
                where finished_at is null and revision > 0 and revision = (select max(revision) from run later where later.release = run.release)
                  and not exists (select from run_job j
                                  where j.release = run.release and j.revision = run.revision and not j.settled
                                    and not exists (select from result r where r.job = j.job))""", row -> new Open(row.getString(1), row.getInt(2)));
    }

    private void finish(ReleasePublished release, int revision, RunStatus status) {
        Instant now = Instant.now();
        store.database().run(transaction -> {
            if (transaction.update(
                            "update run set finished_at = ? where release = ? and revision = ? and finished_at is null",
                            now,
                            release.id(),
                            revision)
                    > 0) {
                webhook.queue(
                        transaction,
                        "run_" + release.id() + "_" + revision,
                        new Notice(
                                "run.finished",
                                release.dataset(),
                                release.id(),
                                revision,
                                release.previous(),
                                release.simulated(),
                                now,
                                status));
                LOG.infof("The run of release %s has finished, with %d failed jobs", release.id(), status.failed());
            }
        });
    }
}
