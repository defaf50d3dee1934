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
import org.jspecify.annotations.Nullable;

/** The stored plans, and the jobs that each holds. Every change is saved with its events. */
final class Plans {
    /** Populations whose jobs are in memory at once. */
    private static final int POPULATIONS_AT_ONCE = 100;

    /** The other methods' backtests stay mixed, so that the services' loads are even and little waits between them. */
    private static final Comparator<JobRequested> QUEUE_ORDER = Comparator.<JobRequested, Boolean>comparing(
                    job -> job.kind() != JobKind.CURRENT)
            .thenComparing(job -> job.kind() == JobKind.BACKTEST)
            .thenComparing(job -> !job.recipe().id().equals(Methods.preferred().id()));

    private final Transaction transaction;

    /** How many jobs were published, and how many of them are new. */
    record Count(int jobs, int fresh) {}

    /** Planning takes turns across replicas, so that each job is new in exactly one plan. */
    Plans(Transaction transaction) {
        this.transaction = transaction;
        transaction.lock("plans");
    }

    /** By release. It needs no turn. */
    static Map<String, Plan> all(Transaction transaction) {
        return transaction.map("select * from plan", Plans::read);
    }

    Optional<Plan> find(String release) {
        return transaction.first("select * from plan where release = ?", Plans::read, release);
    }

    /** Starts the next revision, and returns its number. */
    int revise(ReleasePublished release, String hash, Plan.State state) {
        return transaction
                .first("""
                insert into plan (release, sequence, revision, hash, state, unlisted) values (?, ?, 1, ?, ?, false)
                on conflict (release) do update
                set sequence = excluded.sequence, revision = plan.revision + 1, hash = excluded.hash, state = excluded.state, backtests_freed = false
                returning revision""", row -> row.getInt(1), release.id(), release.sequence(), hash, state.name())
                .orElseThrow();
    }

    /** Publishes each population's part of a revision, and queues the jobs that have no result to reuse. */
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

    /** Has active plans published again. */
    void repeat(Collection<String> releases) {
        transaction.update(
                "update plan set repeat = true where release = any (?) and state = 'ACTIVE' and not backtests_freed",
                releases);
    }

    /** Ends a run. Its results stay, and its waiting jobs are dropped unless an active run holds them too. */
    void stop(String release, Plan.State state) {
        transaction.update("update plan set state = ?, repeat = false where release = ?", state.name(), release);
        transaction.update("""
                update job set ended = true, dropped = true
                where not ended and id in (select job from plan_job where release = ?)
                  and not exists (select from plan_job h join plan using (release) where h.job = job.id and state = 'ACTIVE')""", release);
    }

    /** Drops the unfinished jobs that would load this release. Other runs that hold them queue them again, under their own. */
    void dropJobsThatLoad(String release) {
        transaction.update("""
                with dropped as (
                    update job set ended = true, dropped = true
                    where not ended and ? in (request::jsonb ->> 'release', request::jsonb ->> 'borrowed') returning id)
                update plan set repeat = true
                where state = 'ACTIVE' and release in (select release from plan_job where job in (select id from dropped))""", release);
    }

    /** Fitted schedules count as backtests here: retention frees all but the current forecasts. */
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
