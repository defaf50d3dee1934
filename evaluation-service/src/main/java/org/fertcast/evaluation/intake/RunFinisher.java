package org.fertcast.evaluation.intake;

import static org.fertcast.evaluation.store.Await.await;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicBoolean;
import org.fertcast.evaluation.run.PlanRepository;
import org.fertcast.evaluation.run.PlanState;
import org.fertcast.evaluation.run.RunProgress;
import org.fertcast.evaluation.run.RunRepository;
import org.fertcast.evaluation.run.RunStatus;
import org.fertcast.evaluation.store.SummaryRepository;
import org.fertcast.evaluation.store.Worker;
import org.fertcast.evaluation.study.StudyRunner;
import org.fertcast.evaluation.summary.BacktestSummaries;
import org.fertcast.evaluation.webhook.Webhook;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.catalog.Catalog;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Finishes each release of the data that has no pending job: stores the sums of its backtest errors, and then marks it
 * finished and queues its webhook message in one transaction.
 */
@Singleton
public final class RunFinisher {
    private static final Logger LOG = Logger.getLogger(RunFinisher.class);

    /**
     * The body of the webhook message that announces that all the jobs for a release of the data have ended.
     *
     * @param revision the number of the release's list of jobs, which is above 1 if changed settings or algorithms made
     *     the jobs run again
     * @param previous the id of the previous release; null if there is none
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

    private final Catalog catalog;
    private final RunRepository runs;
    private final PlanRepository plans;
    private final RunProgress progress;
    private final BacktestSummaries backtests;
    private final SummaryRepository summaries;
    private final Webhook webhook;
    private final StudyRunner studies;
    private final Event<Notice> observers;
    private final AtomicBoolean somethingRemoved = new AtomicBoolean();
    private final Worker worker = new Worker("finisher", Duration.ofMillis(500), this::catchUp);

    RunFinisher(
            Catalog catalog,
            RunRepository runs,
            PlanRepository plans,
            RunProgress progress,
            BacktestSummaries backtests,
            SummaryRepository summaries,
            Webhook webhook,
            StudyRunner studies,
            Event<Notice> observers) {
        this.observers = observers;
        this.catalog = catalog;
        this.runs = runs;
        this.plans = plans;
        this.progress = progress;
        this.backtests = backtests;
        this.summaries = summaries;
        this.webhook = webhook;
        this.studies = studies;
    }

    void start(@Observes StartupEvent event) {
        worker.start();
    }

    void stop(@Observes ShutdownEvent event) {
        worker.stop();
    }

    void wake() {
        worker.wake();
        studies.wake();
    }

    /**
     * Asks for the precomputed summaries of results that are no longer used to be deleted. Call it after backtests or a
     * dataset were removed.
     */
    void tidyUp() {
        somethingRemoved.set(true);
        worker.wake();
    }

    /**
     * Marks as finished each release of the data whose jobs have all ended, and returns the longest time to wait before
     * the next call.
     */
    public Duration catchUp() {
        for (String id : await(runs.unfinished())) {
            // The cheap check for pending jobs comes first, to avoid reading the state of the release's plan (its list
            // of jobs). The plan arrives in pieces, so the check is repeated once the plan is known to be complete.
            PlanState plan = await(runs.hasPending(id)) ? null : await(runs.plan(id));
            if (plan != null && plan.whole() && !await(runs.hasPending(id))) {
                catalog.find(id).ifPresent(release -> finish(release, plan));
            }
        }
        // A release's backtest errors are summed and stored when its jobs finish, but a job that a user requests later,
        // a retry or an upgrade of Fertcast can leave some sums still to make.
        catalog.currentReleases().stream()
                .filter(release -> await(runs.plan(release.id())).finished())
                .forEach(this::summarise);
        if (somethingRemoved.getAndSet(false)) {
            await(summaries.deleteUnused());
        }
        return Worker.WHEN_IDLE;
    }

    private void finish(ReleasePublished release, PlanState plan) {
        summarise(release);
        RunStatus status = await(progress.of(release.id())).finished();
        Instant now = Instant.now();
        Notice notice = new Notice(
                "run.finished",
                release.dataset(),
                release.id(),
                plan.revision(),
                release.previous(),
                release.simulated(),
                now,
                status);
        await(plans.markFinished(
                release.id(),
                plan.revision(),
                now,
                webhook.queue("run_" + release.id() + "_" + plan.revision(), notice)));
        webhook.wake();
        observers.fire(notice);
        LOG.infof("The run of release %s has finished, with %d failed jobs", release.id(), status.failed());
    }

    /**
     * Stores the summaries of a release's backtests. An error is only logged, so that the run can still finish; a
     * missing summary is computed when a request needs it.
     */
    private void summarise(ReleasePublished release) {
        try {
            backtests.prepare(release);
        } catch (UnavailableException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.errorf(e, "The backtests of release %s were not summarised", release.id());
        }
    }
}
