package org.fertcast.fit.work;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.fertcast.events.JobEnded;
import org.fertcast.events.JobKind;
import org.fertcast.events.JobRequested;
import org.fertcast.fit.FitStore;
import org.fertcast.support.JobClock;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.db.Database;
import org.fertcast.support.kafka.GroupCommit;
import org.fertcast.support.kafka.Outages;
import org.fertcast.support.kafka.Publisher;
import org.fertcast.support.kafka.RefusedException;
import org.fertcast.support.memory.CrashGuard;
import org.fertcast.support.memory.SetAsideException;
import org.jboss.logging.Logger;

/** Runs one job, and publishes its result or the reason why it has none. */
@Singleton
public final class PerformJob {
    private static final Logger LOG = Logger.getLogger(PerformJob.class);

    private final Database database;
    private final OpenJobs open;
    private final LoadedReleases releases;
    private final Publisher publisher;
    private final MeterRegistry meters;
    private final CrashGuard crashGuard;
    private final BlockedReleaseListener blockedReleases;
    private final GroupCommit<JobRequested> endings;

    PerformJob(
            FitStore store,
            LoadedReleases releases,
            BlockedReleaseListener blockedReleases,
            Publisher publisher,
            Outages outages,
            MeterRegistry meters) {
        this.crashGuard = store.crashGuard();
        this.blockedReleases = blockedReleases;
        this.database = store.database();
        open = new OpenJobs(database);
        this.releases = releases;
        this.publisher = publisher;
        this.meters = meters;
        endings = GroupCommit.ofJobs(
                "endings", outages, jobs -> database.run(transaction -> Jobs.end(transaction, jobs)));
    }

    /**
     * Runs the job on the caller's thread. The returned stage completes when the outcome is in Kafka and the job is
     * recorded as ended. A job of an earlier version ends with no outcome, since its run is planned again.
     */
    public CompletionStage<Void> run(JobRequested job) {
        if (!open.take(job)) {
            return CompletableFuture.completedStage(null);
        }
        if (job.outdated()) {
            return endings.add(job);
        }
        try {
            // The job is marked as ended only once its result is in Kafka. A crash in between merely repeats the job.
            return perform(job).thenCompose(sent -> endings.add(job));
        } catch (NotFoundException e) {
            blockedReleases.dataAreGone(job);
        } catch (SetAsideException e) {
            blockedReleases.setAside(job, String.valueOf(e.getMessage()));
        }
        return CompletableFuture.completedStage(null);
    }

    private CompletionStage<Void> perform(JobRequested job) {
        JobClock clock = new JobClock(meters, job.kind() == JobKind.SCHEDULES ? "schedules" : "fit");
        try {
            CompletionStage<Void> sent = publisher.publish(crashGuard.run(
                    job.release(),
                    () -> releases.of(job.release(), job.borrowed()).perform(job, new ProgressReport(database, job))));
            clock.computed(job.recipe().id());
            return RefusedException.orElse(
                    sent,
                    refusal -> publisher.publish(
                            new JobEnded(job.id(), job.attempt(), true, String.valueOf(refusal.getMessage()))));
        } catch (UnavailableException | NotFoundException | SetAsideException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            JobEnded ended = JobEnded.of(job.id(), job.attempt(), e);
            if (ended.failed()) {
                LOG.errorf(e, "%s failed for %s at origin %d", job.recipe().id(), job.population(), job.origin());
            }
            clock.ended(job.recipe().id(), ended);
            return publisher.publish(ended);
        }
    }
}
