package org.fertcast.fit.plan;

import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
     * If evaluation has a plan that this service has forgotten or stopped, a new revision replaces that. So it does
     * if jobs of an earlier version are missing, which no replica of this version runs.
     */
    public void mend(ResultsMissing missing) {
        ReleasePublished release = store.catalog().find(missing.release()).orElse(null);
        if (release == null || store.catalog().withdrawn().contains(release.id())) {
            return;
        }
        List<ResultsMissing.Job> unknown = store.database().call(transaction -> {
            Plans plans = new Plans(transaction);
            // Whatever evaluation lacks may be on its way.
            if (!Outbox.isEmpty(transaction)) {
                return List.of();
            }
            List<String> ids =
                    missing.jobs().stream().map(ResultsMissing.Job::id).toList();
            Set<String> known =
                    new HashSet<>(transaction.texts("select id from job where id = any (?) and not dropped", ids));
            List<JobRequested> ended = transaction.list(
                    "select request from job where id = any (?) and ended and not dropped",
                    row -> EventJson.parse(row.getString(1), JobRequested.class),
                    ids);
            Jobs.queue(
                    transaction,
                    ended.stream()
                            .filter(job -> !job.outdated())
                            .map(JobRequested::again)
                            .toList());
            List<JobRequested> outdated =
                    ended.stream().filter(JobRequested::outdated).toList();
            Optional<Plan> plan = plans.find(release.id());
            boolean renewed =
                    plan.filter(stored -> planner.canRepeat(release, stored)).isPresent();
            if (renewed && plan.orElseThrow().revision() == missing.revision()) {
                giveUp(transaction, outdated);
                missing.jobs().stream()
                        .filter(job -> job.ordered()
                                && outdated.stream().anyMatch(old -> old.id().equals(job.id())))
                        .forEach(job -> known.remove(job.id()));
            }
            List<ResultsMissing.Job> others = missing.jobs().stream()
                    .filter(job -> !known.contains(job.id()))
                    .toList();
            boolean agrees = plan.filter(
                            stored -> stored.state() == Plan.State.ACTIVE && stored.revision() >= missing.revision())
                    .filter(stored -> missing.planWhole() || (renewed && !stored.backtestsFreed()))
                    .filter(stored -> renewed || outdated.isEmpty())
                    .isPresent();
            if (!agrees || others.stream().anyMatch(job -> !job.ordered())) {
                Plans.outdate(transaction, release.id(), release.sequence(), missing.revision());
            } else if (!missing.planWhole()) {
                plans.repeat(List.of(release.id()));
            }
            return others;
        });
        planner.reviewNow();
        unknown.stream().filter(ResultsMissing.Job::ordered).forEach(job -> orderAgain(release, job));
    }

    /** Skips the jobs of an earlier version that the new plan does not replace, such as those that users ordered. */
    private static void giveUp(Transaction transaction, List<JobRequested> outdated) {
        Outbox.add(
                transaction,
                outdated.stream()
                        .map(job -> new JobEnded(
                                job.id(),
                                job.attempt(),
                                false,
                                "The job was planned under an earlier version of "
                                        + job.recipe().id() + "."))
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
