package org.fertcast.evaluation.run;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.evaluation.store.Sql;
import org.fertcast.evaluation.store.Transactions;
import org.fertcast.events.EventJson;
import org.fertcast.events.JobKind;
import org.fertcast.events.RunPlanned;
import org.jspecify.annotations.Nullable;

/**
 * Reads from the database the fitting and forecast jobs for each release (one version of a dataset), and their
 * progress.
 */
@Singleton
public final class RunRepository {
    /** A forecast that has yet to be scored against a release. */
    public record Unscored(String job, String release, String population, boolean current) {}

    /**
     * The numbers of one population's scored and pending backtests, among those that saw no data after their origin.
     *
     * @param hash the hash of the population's observations and of the jobs that have a result, which together
     *     determine the backtests' scores
     */
    public record Backtests(String population, String hash, long scored, long pending) {}

    record Count(String name, long count) {}

    record InputsRow(String job, String inputs) {}

    record JobRow(
            String job,
            String kind,
            String population,
            String subject,
            int origin,
            String state,
            @Nullable String reason,
            @Nullable String evidence,
            @Nullable String through,
            @Nullable Integer projection) {
        RunJob toJob() {
            return new RunJob(
                    job,
                    JobKind.valueOf(kind),
                    population,
                    subject,
                    origin,
                    state,
                    reason,
                    evidence,
                    through,
                    projection);
        }
    }

    private static final String PLAIN_BACKTESTS = "release = :release and kind = 'BACKTEST' and evidence is null";

    private final Transactions transactions;

    RunRepository(Transactions transactions) {
        this.transactions = transactions;
    }

    public PlanState plan(String release) {
        return transactions
                .first(Sql.of("""
                select coalesce(r.revision, 0) as revision, coalesce(r.sequence, 0) as sequence,
                       coalesce(r.parts = (select count(*) from run_part p where p.release = r.release and p.revision = r.revision), false) as whole,
                       r.finished_at is not null as finished,
                       exists (select from release where id = :release and withdrawn) as withdrawn,
                       exists (select from freed_backtests f where f.release = r.release and f.revision >= r.revision) as freed,
                       r.set_aside, r.note,
                       ordered.jobs as ordered, unsettled.jobs as unsettled, ordered.backtests || '/' || unsettled.backtests as backtests
                from (select count(*) + coalesce(sum(projection), 0) as jobs, count(*) filter (where kind = 'BACKTEST') as backtests
                      from run_job where release = :release and revision = 0) ordered
                cross join (select count(*) as jobs, count(*) filter (where kind = 'BACKTEST') as backtests
                            from run_job where release = :release and not settled) unsettled
                left join (select * from run where release = :release and revision > 0 order by revision desc limit 1) r on true
                """).with("release", release), PlanState.class)
                .orElseThrow();
    }

    /**
     * Returns the number of a release's jobs in each state. With {@code unsettledOnly}, only pending and failed jobs
     * are counted, which is quick when they are few.
     */
    Map<String, Long> counts(String release, boolean unsettledOnly) {
        return counts(Sql.of("select state, count(*) from job_state where release = :release"
                        + (unsettledOnly ? " and not settled" : "") + " group by state")
                .with("release", release));
    }

    /**
     * Returns the jobs that match the filter and the states, whether or not they see data after their origin, sorted by
     * population, method or model, and origin. An empty set of states selects all.
     */
    public List<RunJob> jobs(String release, JobFilter filter, Set<String> states) {
        // The extra SQL condition does not change the result. It lets PostgreSQL find the few failed and skipped jobs
        // without reading all the others.
        String narrowed = states.isEmpty() || states.contains("computed") || states.contains("reused")
                ? ""
                : !states.contains("skipped")
                        ? " and not settled"
                        : states.size() == 1 ? " and job in (select job from result where outcome <> 'computed')" : "";
        Sql query = Sql.of("""
                select job, kind, population, subject, origin, state, reason, evidence, through, projection from job_state j
                where release = :release %s
                order by population collate "C", subject collate "C", origin, revision, evidence nulls first, projection
                """.formatted(filter.conditions() + Sql.among("state", "states", states) + narrowed));
        return transactions
                .list(filter.bind(query).with("release", release).withTexts("states", states), JobRow.class)
                .stream()
                .map(JobRow::toJob)
                .toList();
    }

    boolean hasBacktestsWith(String release, Evidence evidence) {
        return transactions
                .first(
                        Sql.of(
                                        "select job from active_job where release = :release and kind = 'BACKTEST' and evidence = :evidence limit 1")
                                .with("release", release)
                                .with("evidence", evidence.toString()),
                        String.class)
                .isPresent();
    }

    /**
     * Returns, by job id, the hashes of the inputs of the selected forecasts from the last observed year. Jobs that
     * version 1 of Fertcast created have no such hashes.
     */
    public Map<String, RunPlanned.Inputs> inputs(String release, JobFilter filter) {
        Sql query = Sql.of("select job, inputs from active_job j where release = :release and inputs is not null"
                + filter.conditions());
        return transactions.list(filter.bind(query).with("release", release), InputsRow.class).stream()
                .collect(Collectors.toMap(
                        InputsRow::job,
                        row -> EventJson.parse(row.inputs(), RunPlanned.Inputs.class),
                        (one, same) -> one));
    }

    /**
     * Returns each population's numbers of scored and pending backtests, with a hash that changes when their scores do,
     * sorted by population code. Only backtests that saw no data after their origin count.
     */
    public List<Backtests> backtests(String release) {
        return transactions.list(Sql.of("""
                select population,
                       md5(min(observed) || coalesce(string_agg(job, '' order by job collate "C") filter (where state in ('computed', 'reused')), '')) as hash,
                       count(*) filter (where state in ('computed', 'reused')) as scored,
                       count(*) filter (where state = 'pending') as pending
                from job_state where %s group by population order by population collate "C"
                """.formatted(PLAIN_BACKTESTS)).with("release", release), Backtests.class);
    }

    /**
     * Returns, for each method, the number of its backtests that saw no data after their origin and that carry a
     * warning.
     */
    public Map<String, Long> warnedBacktests(String release) {
        return counts(Sql.of("select subject, count(*) from active_job join result using (job) where " + PLAIN_BACKTESTS
                        + " and label like '%\"warning\":\"%' group by subject")
                .with("release", release));
    }

    /**
     * Returns the ids of the jobs that have a result but are not yet marked as settled (needing no more work).
     * Forecasts from the last observed year come first.
     */
    public List<String> unsettledWithResult() {
        return transactions.list(Sql.of("""
                select j.job from run_job j join result r on r.job = j.job
                where not j.settled and r.outcome <> 'failed'
                order by j.kind <> 'CURRENT', j.population"""), String.class);
    }

    /** Returns each pair of one of these jobs and a release against which the job's forecast has yet to be scored. */
    public List<Unscored> unscored(List<String> jobs) {
        return transactions.list(Sql.of("""
                select j.job, j.release, j.population, bool_or(j.kind = 'CURRENT') as current
                from run_job j
                join result r on r.job = j.job and r.outcome = 'computed'
                join release_population p on p.release = j.release and p.population = j.population
                where j.job = any (:jobs) and not j.settled and j.kind <> 'SCHEDULES'
                  and not exists (select from score s where s.job = j.job and s.observed = p.hash)
                group by j.job, j.release, j.population""").withTexts("jobs", jobs), Unscored.class);
    }

    /**
     * Returns the ids of the releases whose latest list of jobs is unfinished. Releases that a user withdrew, or whose
     * run the system gave up on, are left out.
     */
    public List<String> unfinished() {
        return transactions.list(Sql.of("""
                select run.release from run join release on release.id = run.release
                where finished_at is null and set_aside is null and not withdrawn and revision > 0
                  and revision = (select max(revision) from run later where later.release = run.release)
                order by received_at"""), String.class);
    }

    public boolean hasPending(String release) {
        return transactions
                .first(
                        Sql.of(
                                        "select job from job_state where release = :release and not settled and state = 'pending' limit 1")
                                .with("release", release),
                        String.class)
                .isPresent();
    }

    /**
     * Returns the seconds from the upload of a release of the data until the last result of this kind of job arrived,
     * or until now while results are missing. Only the first list of jobs planned for the release counts. Returns 0 if
     * every result existed before the upload.
     */
    public double secondsUntilResults(String release, JobKind kind) {
        return transactions
                .first(Sql.of("""
                select cast(greatest(0, extract(epoch from max(coalesce(r.arrived_at, now()) - release.received_at))) as double precision)
                from run_job j join release on release.id = j.release left join result r on r.job = j.job
                where j.release = :release and j.kind = :kind and j.revision = 1
                """).with("release", release).with("kind", kind.name()), Double.class)
                .orElse(0.0);
    }

    private Map<String, Long> counts(Sql query) {
        return transactions.list(query, Count.class).stream().collect(Collectors.toMap(Count::name, Count::count));
    }
}
