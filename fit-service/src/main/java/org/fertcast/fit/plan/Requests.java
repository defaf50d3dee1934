package org.fertcast.fit.plan;

import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Objects;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.engine.Job;
import org.fertcast.events.JobRequested;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.RunPlanned;
import org.fertcast.events.Topics;
import org.fertcast.fit.FitStore;
import org.fertcast.fit.work.JobView;
import org.fertcast.fit.work.Jobs;
import org.fertcast.support.db.Transaction;

/**
 * Queues the work that users ask for: a forecast besides those computed automatically for a data release, or a retry of
 * a job.
 */
@Singleton
public final class Requests {
    /** The maximum number of jobs that users may have waiting. There is a limit because each can take minutes. */
    private static final int MOST_WAITING = 200;

    private final FitStore store;
    private final RunSettings settings;
    private final Planner planner;

    public Requests(FitStore store, RunSettings settings, Planner planner) {
        this.store = store;
        this.settings = settings;
        this.planner = planner;
    }

    /**
     * Adds the requested forecast to the jobs to compute for its data release. Repeating a request queues no further
     * job.
     */
    public JobView order(JobOrder order) {
        if (order.population() == null || order.method() == null) {
            throw new BadInputException("Name a population and a method.");
        }
        ReleasePublished release = store.catalog().resolve(order.dataset(), order.release());
        if (!release.held().isEmpty()) {
            throw new BadInputException("The release is held, so nothing is run for it until it is made current.");
        }
        Population population = store.catalog().load(release, order.population());
        int origin = Objects.requireNonNullElse(order.origin(), population.lastYear());
        Range years = new Range(population.rates().firstYear(), population.lastYear());
        if (!years.contains(origin)) {
            throw new BadInputException("The origin must be one of " + population.code() + "'s years, " + years + ".");
        }
        List<PlannedJob> jobs = planner.contents(release)
                .forecasts(new Job(settings.method(order.method()), population.code(), origin));
        String id = jobs.get(0).request().id();
        store.database().run(transaction -> {
            Plans plans = new Plans(transaction);
            if (plans.find(release.id())
                    .filter(plan -> plan.state() != Plan.State.ACTIVE)
                    .isPresent()) {
                throw new BadInputException("The release is withdrawn or set aside, so nothing is run for it.");
            }
            if (!Jobs.isKnown(transaction, id)) {
                admit(transaction, id);
            }
            plans.publish(release, RunPlanned.ON_REQUEST, List.of(population), same -> jobs, null);
        });
        return view(id);
    }

    /**
     * Queues another attempt at a job, whatever its state. If the job already has a stored result, or a stored reason
     * why it was skipped, that is kept. A job of an earlier version is refused, since no replica would run it.
     */
    public JobView retry(String id) {
        store.database().run(transaction -> {
            JobRequested job = Jobs.find(transaction, id).orElseThrow(() -> unknown(id));
            if (job.outdated()) {
                throw new WebApplicationException(
                        outdated(job) + " It cannot be run again. Make its release current to have it computed anew.",
                        Response.Status.CONFLICT);
            }
            if (job.topic().equals(Topics.SLOW_JOBS)) {
                admit(transaction, id);
            }
            Jobs.queue(transaction, List.of(job.again()));
        });
        return view(id);
    }

    public JobView view(String id) {
        return store.database().call(transaction -> Jobs.view(transaction, id)).orElseThrow(() -> unknown(id));
    }

    static String outdated(JobRequested job) {
        return "The job was planned under an earlier version of " + job.recipe().id() + ".";
    }

    private static void admit(Transaction transaction, String id) {
        if (othersWaiting(transaction, id) >= MOST_WAITING) {
            throw new WebApplicationException(
                    MOST_WAITING + " requested jobs are waiting already. Ask again when some have ended.",
                    Response.Status.TOO_MANY_REQUESTS);
        }
        transaction.update("insert into job_order (job) values (?) on conflict do nothing", id);
    }

    private static long othersWaiting(Transaction transaction, String id) {
        return transaction
                .first(
                        "select count(*) from job_order join job on job.id = job_order.job where not ended and job.id <> ?",
                        row -> row.getLong(1),
                        id)
                .orElseThrow();
    }

    private static NotFoundException unknown(String id) {
        return new NotFoundException("There is no job '" + id + "'.");
    }
}
