package org.fertcast.fit.work;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import org.fertcast.events.JobEnded;
import org.fertcast.events.JobKind;
import org.fertcast.events.JobRequested;
import org.fertcast.fit.FitStore;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.db.Database;
import org.fertcast.support.kafka.Publisher;
import org.jboss.logging.Logger;

/** Does one job, and publishes its result or the reason why it has none. */
@Singleton
public final class RunJob {
    private static final Logger LOG = Logger.getLogger(RunJob.class);

    private final Database database;
    private final Workbenches workbenches;
    private final Publisher publisher;
    private final MeterRegistry meters;

    RunJob(FitStore store, Workbenches workbenches, Publisher publisher, MeterRegistry meters) {
        this.database = store.database();
        this.workbenches = workbenches;
        this.publisher = publisher;
        this.meters = meters;
    }

    public void run(JobRequested job) {
        if (database.call(transaction -> JobBook.isOver(transaction, job))) {
            return;
        }
        Timer.Sample clock = Timer.start(meters);
        String outcome = "computed";
        try {
            publisher.publish(
                    workbenches.of(job.release(), job.borrowed()).perform(job, new ProgressReport(database, job)));
        } catch (UnavailableException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            JobEnded ended = JobEnded.of(job.id(), job.attempt(), e);
            if (ended.failed()) {
                LOG.errorf(e, "%s failed for %s at origin %d", job.recipe().id(), job.population(), job.origin());
            }
            publisher.publish(ended);
            outcome = ended.failed() ? "failed" : "skipped";
        }
        clock.stop(meters.timer(
                "fertcast.jobs",
                "stage",
                job.kind() == JobKind.SCHEDULES ? "schedules" : "fit",
                "method",
                job.recipe().id(),
                "outcome",
                outcome));
        // Only after the result is in Kafka: a crash in between repeats the job, which changes nothing.
        database.run(transaction -> JobBook.end(transaction, job));
    }
}
