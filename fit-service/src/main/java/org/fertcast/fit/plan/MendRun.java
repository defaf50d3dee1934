package org.fertcast.fit.plan;

import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.events.BacktestsFreed;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;
import org.fertcast.events.JobEnded;
import org.fertcast.events.JobRequested;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ResultsFreed;
import org.fertcast.events.ResultsMissing;
import org.fertcast.events.RunPlanned;
import org.fertcast.events.RunSetAside;
import org.fertcast.fit.FitStore;
import org.fertcast.fit.work.Jobs;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.kafka.Outbox;
import org.jboss.logging.Logger;

/** Brings the plans and jobs into agreement with what the evaluation service has, after either has lost something. */
@Singleton
public final class MendRun {
    private static final Logger LOG = Logger.getLogger(MendRun.class);

    private final FitStore store;
    private final Planner planner;
    private final Requests requests;

    public MendRun(FitStore store, Planner planner, Requests requests) {
        this.store = store;
        this.planner = planner;
        this.requests = requests;
    }

    /**
     * Runs again the jobs whose results evaluation lacks, and publishes the plan again if evaluation lacks part of it.
     * A new revision replaces a plan that this service has forgotten or stopped, or whose missing jobs are of an
     * earlier version.
     */
    public void mend(ResultsMissing missing) {
        ReleasePublished release = store.catalog().find(missing.release()).orElse(null);
        if (release == null || store.catalog().withdrawn().contains(release.id())) {
            return;
        }
        List<ResultsMissing.Job> orders = store.database().call(transaction -> {
            Plans plans = new Plans(transaction);
            // Whatever evaluation lacks may be on its way.
            return Outbox.isEmpty(transaction) ? mend(transaction, plans, release, missing) : List.of();
        });
        planner.reviewNow();
        orders.forEach(job -> orderAgain(release, job));
        // An order keeps its id if the upgrade does not change its result. It is then no longer outdated.
        store.database().run(transaction -> skipOutdated(transaction, ended(transaction, orders)));
    }

    /** Mends the plan and its jobs, and returns the users' orders that must be placed again. */
    private List<ResultsMissing.Job> mend(
            Transaction transaction, Plans plans, ReleasePublished release, ResultsMissing missing) {
        Set<String> known = Set.copyOf(
                transaction.texts("select id from job where id = any (?) and not dropped", ids(missing.jobs())));
        List<JobRequested> ended = ended(transaction, missing.jobs());
        Jobs.queue(
                transaction,
                ended.stream()
                        .filter(job -> !job.outdated())
                        .map(JobRequested::again)
                        .toList());
        Set<String> outdated = ended.stream()
                .filter(JobRequested::outdated)
                .map(JobRequested::id)
                .collect(Collectors.toSet());
        List<ResultsMissing.Job> unrunnable = missing.jobs().stream()
                .filter(job -> !known.contains(job.id()) || outdated.contains(job.id()))
                .toList();
        List<ResultsMissing.Job> planned =
                unrunnable.stream().filter(job -> !job.ordered()).toList();

        Plan plan = plans.find(release.id()).orElse(null);
        if (plan == null
                || plan.state() != Plan.State.ACTIVE
                || plan.revision() < missing.revision()
                || !known.containsAll(ids(planned))) {
            Plans.outdate(transaction, release.id(), release.sequence(), missing.revision());
        } else if (missing.planWhole() && plan.revision() == missing.revision()) {
            if (planner.canRepeat(release, plan)) {
                // The present plan has not replaced these jobs, which belong to older versions of a projection.
                skipOutdated(transaction, ended(transaction, planned));
            } else if (!planned.isEmpty()) {
                Plans.outdate(transaction, release.id(), release.sequence(), missing.revision());
            }
        } else if (planner.canRepeat(release, plan) && !plan.backtestsFreed()) {
            plans.repeat(List.of(release.id()));
        } else {
            Plans.outdate(transaction, release.id(), release.sequence(), missing.revision());
        }
        return unrunnable.stream().filter(ResultsMissing.Job::ordered).toList();
    }

    private static List<String> ids(List<ResultsMissing.Job> jobs) {
        return jobs.stream().map(ResultsMissing.Job::id).toList();
    }

    /** Returns the requests of those of the jobs that this service has finished with. */
    private static List<JobRequested> ended(Transaction transaction, List<ResultsMissing.Job> jobs) {
        return transaction.list(
                "select request from job where id = any (?) and ended and not dropped",
                row -> EventJson.parse(row.getString(1), JobRequested.class),
                ids(jobs));
    }

    private static void skipOutdated(Transaction transaction, List<JobRequested> jobs) {
        Outbox.add(
                transaction,
                jobs.stream()
                        .filter(JobRequested::outdated)
                        .map(job -> new JobEnded(job.id(), job.attempt(), false, Requests.outdated(job)))
                        .toList());
    }

    private void orderAgain(ReleasePublished release, ResultsMissing.Job job) {
        try {
            requests.order(new JobOrder(null, release.id(), job.population(), job.subject(), job.origin()));
        } catch (BadInputException | WebApplicationException e) {
            LOG.warnf("The lost job %s could not be ordered again: %s", job.id(), e.getMessage());
        }
    }

    /**
     * Learns from this service's own events in Kafka what its database has forgotten, so that it gives no revision or
     * attempt a number twice, and reuses no result that evaluation has deleted.
     */
    public void recall(List<Event> events) {
        store.database().run(transaction -> {
            transaction.lock("plans");
            for (Event event : events) {
                if (event instanceof RunPlanned part) {
                    recall(transaction, part.release(), part.sequence(), part.revision());
                } else if (event instanceof RunSetAside aside) {
                    recall(transaction, aside.release(), aside.sequence(), aside.revision());
                } else if (event instanceof BacktestsFreed freed) {
                    transaction.update(
                            "update plan set backtests_freed = true where release = ? and revision <= ?",
                            freed.release(),
                            freed.revision());
                } else if (event instanceof ResultsFreed freed) {
                    recall(transaction, freed);
                }
            }
        });
    }

    private static void recall(Transaction transaction, String release, long sequence, int revision) {
        if (revision > RunPlanned.ON_REQUEST
                && !transaction.exists("select from plan where release = ? and revision >= ?", release, revision)) {
            Plans.outdate(transaction, release, sequence, revision);
        }
    }

    private static void recall(Transaction transaction, ResultsFreed freed) {
        transaction.update(
                """
                with dropped as (
                    insert into job as old (id, attempt, request, unlisted, ended, dropped)
                    select *, '{}', false, true, true from unnest(?, ?::integer[])
                    on conflict (id) do update set attempt = excluded.attempt, ended = true, dropped = true
                    where excluded.attempt >= old.attempt returning id)
                update plan set repeat = true
                where state = 'ACTIVE' and not backtests_freed
                  and release in (select release from plan_job where job in (select id from dropped))""",
                freed.jobs().stream().map(ResultsFreed.Job::id).toList(),
                freed.jobs().stream()
                        .map(job -> Integer.toString(job.attempt()))
                        .toList());
    }
}
