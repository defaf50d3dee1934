package org.fertcast.fit.plan;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.method.Methods;
import org.fertcast.events.JobKind;
import org.fertcast.events.JobRequested;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.RunPlanned;
import org.fertcast.fit.work.Jobs;
import org.fertcast.support.db.Batches;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.kafka.Outbox;
import org.fertcast.support.kafka.StoredOffsets;
import org.jspecify.annotations.Nullable;

/**
 * Stores each data release's plan, which is the list of jobs to compute for it. A change to a plan is saved in the same
 * transaction as the events that announce it.
 */
final class Plans {
    /** The number of populations that are planned in one batch, which limits how many jobs are in memory. */
    private static final int POPULATIONS_AT_ONCE = 100;

    /**
     * The order in which jobs are queued: current forecasts, then fitted schedules, then backtests, each with the
     * default method first. The other methods' backtests stay interleaved, so that the load on the services is even and
     * few events pile up between them.
     */
    private static final Comparator<JobRequested> QUEUE_ORDER = Comparator.<JobRequested, Boolean>comparing(
                    job -> job.kind() != JobKind.CURRENT)
            .thenComparing(job -> job.kind() == JobKind.BACKTEST)
            .thenComparing(job -> !job.recipe().id().equals(Methods.preferred().id()));

    private final Transaction transaction;

    /** The number of jobs in a published plan, and how many of those are new and not reused. */
    record Count(int jobs, int fresh) {}

    /** Takes the planning lock, which all replicas share, so that each job counts as new in exactly one plan. */
    Plans(Transaction transaction) {
        this.transaction = transaction;
        StoredOffsets.awaitCaughtUp(transaction);
        transaction.lock("plans");
    }

    /**
     * Has a release planned anew, in a revision above the given one. The plan counts as stopped until then. It loses
     * its hash, so that a release that was set aside can be set aside again. The caller must hold the planning lock.
     */
    static void outdate(Transaction transaction, String release, long sequence, int revision) {
        transaction.update("""
                insert into plan (release, sequence, revision, hash, state, unlisted) values (?, ?, ?, '', 'WITHDRAWN', false)
                on conflict (release) do update
                set revision = greatest(plan.revision, excluded.revision), hash = excluded.hash, state = excluded.state""", release, sequence, revision);
    }

    /**
     * Returns the stored state of every data release's plan (its list of jobs), by the release's id. It only reads, and
     * so does not take the planning lock.
     */
    static Map<String, Plan> all(Transaction transaction) {
        return transaction.map("select * from plan", Plans::read);
    }

    Optional<Plan> find(String release) {
        return transaction.first("select * from plan where release = ?", Plans::read, release);
    }

    /** Starts the next revision of a data release's plan (its list of jobs), and returns the revision's number. */
    int revise(ReleasePublished release, String hash, Plan.State state) {
        return transaction
                .first("""
                insert into plan (release, sequence, revision, hash, state, unlisted) values (?, ?, 1, ?, ?, false)
                on conflict (release) do update
                set sequence = excluded.sequence, revision = plan.revision + 1, hash = excluded.hash, state = excluded.state, backtests_freed = false
                returning revision""", row -> row.getInt(1), release.id(), release.sequence(), hash, state.name())
                .orElseThrow();
    }

    /**
     * Publishes a revision of a release's plan (its list of jobs) with one event for each population, and queues the
     * jobs that have no result to reuse.
     */
    Count publish(
            ReleasePublished release,
            int revision,
            List<Population> populations,
            Function<Population, List<PlannedJob>> jobsOf,
            @Nullable String note) {
        int jobs = 0;
        int reusedJobs = 0;
        for (List<Population> batch : Batches.of(populations, POPULATIONS_AT_ONCE)) {
            Map<String, List<PlannedJob>> parts = new LinkedHashMap<>();
            batch.forEach(population -> parts.put(population.code(), jobsOf.apply(population)));
            List<JobRequested> requests = parts.values().stream()
                    .flatMap(List::stream)
                    .map(PlannedJob::request)
                    .sorted(QUEUE_ORDER)
                    .toList();
            hold(release.id(), requests);
            Set<String> reused = Jobs.queueNew(transaction, requests);
            Outbox.add(
                    transaction,
                    parts.entrySet().stream()
                            .filter(part -> revision != RunPlanned.ON_REQUEST
                                    || !part.getValue().isEmpty())
                            .map(part -> new RunPlanned(
                                    release.id(),
                                    revision,
                                    populations.size(),
                                    part.getKey(),
                                    part.getValue().stream()
                                            .map(job -> job.line(reused.contains(
                                                    job.request().id())))
                                            .toList(),
                                    release.sequence(),
                                    note))
                            .toList());
            jobs += requests.size();
            reusedJobs += reused.size();
        }
        return new Count(jobs, jobs - reusedJobs);
    }

    void markPublished(String release, String projections) {
        transaction.update("update plan set repeat = false, projections = ? where release = ?", projections, release);
    }

    /**
     * Marks these releases' plans (lists of jobs) to be published again, if their runs have not been stopped and their
     * backtests have not been deleted.
     */
    void repeat(Collection<String> releases) {
        transaction.update(
                "update plan set repeat = true where release = any (?) and state = 'ACTIVE' and not backtests_freed",
                releases);
    }

    /**
     * Stops the work on a data release's jobs. Finished results are kept. Unfinished jobs are cancelled, unless another
     * release whose work has not been stopped also needs them.
     */
    void stop(String release, Plan.State state) {
        transaction.update("update plan set state = ?, repeat = false where release = ?", state.name(), release);
        transaction.update("""
                update job set ended = true, dropped = true
                where not ended and id in (select job from plan_job where release = ?)
                  and not exists (select from plan_job h join plan using (release) where h.job = job.id and state = 'ACTIVE')""", release);
    }

    /**
     * Cancels the unfinished jobs that would read their data from this release, for example because it was deleted.
     * Releases with equal data share jobs, so another active release may need a cancelled job. Such a release's list of
     * jobs is marked to be published again, which queues the job anew to read from that release.
     */
    void dropJobsThatLoad(String release) {
        transaction.update("""
                with dropped as (
                    update job set ended = true, dropped = true
                    where not ended and ? in (request::jsonb ->> 'release', request::jsonb ->> 'borrowed') returning id)
                update plan set repeat = true
                where state = 'ACTIVE' and release in (select release from plan_job where job in (select id from dropped))""", release);
    }

    /**
     * Records that the data release needs these jobs. Jobs that fit models to age schedules are flagged as backtests
     * too, because the flag marks what {@link Retention} may delete: everything except the forecasts from the last
     * observed year.
     */
    private void hold(String release, List<JobRequested> jobs) {
        transaction.update(
                "insert into plan_job (release, job, backtest) select ?, * from unnest(?, ?::boolean[]) on conflict do nothing",
                release,
                jobs.stream().map(JobRequested::id).toList(),
                jobs.stream()
                        .map(job -> Boolean.toString(job.kind() != JobKind.CURRENT))
                        .toList());
    }

    private static Plan read(ResultSet row) throws SQLException {
        return new Plan(
                row.getString("release"),
                row.getLong("sequence"),
                row.getInt("revision"),
                row.getString("hash"),
                Plan.State.valueOf(row.getString("state")),
                row.getBoolean("backtests_freed"),
                row.getBoolean("repeat"),
                row.getString("projections"));
    }
}
