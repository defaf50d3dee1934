package org.fertcast.evaluation.run;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.evaluation.store.AnyOf;
import org.fertcast.evaluation.store.Sql;
import org.fertcast.evaluation.store.Transactions;
import org.fertcast.events.JobKind;
import org.fertcast.events.ResultsMissing;
import org.fertcast.events.RunPlanned;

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

    private final Transactions transactions;

    RunRepository(Transactions transactions) {
        this.transactions = transactions;
    }

    public Uni<PlanState> plan(String release) {
        return transactions.read(session -> RunQueries.plan(session, release));
    }

    /**
     * Returns the number of a release's jobs in each state. With {@code unsettledOnly}, only pending and failed jobs
     * are counted, which is quick when they are few.
     */
    Uni<Map<JobState, Long>> counts(String release, boolean unsettledOnly) {
        return transactions
                .read(session -> unsettledOnly
                        ? RunQueries.unsettledCounts(session, release)
                        : RunQueries.counts(session, release))
                .map(rows -> rows.stream()
                        .collect(Collectors.toMap(RunQueries.StateCount::state, RunQueries.StateCount::count)));
    }

    /**
     * Returns the jobs that match the filter and the states, whether or not they see data after their origin, sorted by
     * population, method or model, and origin. An empty set of states selects all.
     */
    public Uni<List<RunJob>> jobs(String release, JobFilter filter, Set<JobState> states) {
        return transactions.read(session -> new JobSearch(session, release, filter).jobs(states));
    }

    Uni<Boolean> hasBacktestsWith(String release, Evidence evidence) {
        return transactions
                .read(session -> RunQueries.anyBacktestWith(session, release, evidence.toString()))
                .map(jobs -> !jobs.isEmpty());
    }

    /**
     * Returns, by job id, the JSON of the {@link RunPlanned.Inputs} of the selected forecasts from the last observed
     * year. The caller parses it, away from the event loop. Jobs that version 1 of Fertcast created have none.
     */
    public Uni<Map<String, String>> inputs(String release, JobFilter filter) {
        return transactions
                .read(session -> new JobSearch(session, release, filter).inputs())
                .map(rows -> rows.stream()
                        .collect(Collectors.toMap(
                                JobSearch.JobInputs::job, JobSearch.JobInputs::inputs, (one, same) -> one)));
    }

    /**
     * Returns each population's numbers of scored and pending backtests, with a hash that changes when their scores do,
     * sorted by population code. Only backtests that saw no data after their origin count.
     */
    public Uni<List<Backtests>> backtests(String release) {
        Sql query = Sql.of("""
                select population,
                       md5(min(observed) || coalesce(string_agg(job, '' order by job collate "C") filter (where state in ('computed', 'reused')), '')) as hash,
                       count(*) filter (where state in ('computed', 'reused')) as scored,
                       count(*) filter (where state = 'pending') as pending
                from job_state where release = :release and kind = 'BACKTEST' and evidence is null
                group by population order by population collate "C"
                """).with("release", release);
        return transactions.read(session -> query.list(session, Backtests.class));
    }

    /**
     * Returns, for each method, the number of its backtests that saw no data after their origin and that carry a
     * warning.
     */
    public Uni<Map<String, Long>> warnedBacktests(String release) {
        return transactions
                .read(session -> RunQueries.warnedBacktests(session, release))
                .map(rows -> rows.stream()
                        .collect(Collectors.toMap(RunQueries.SubjectCount::subject, RunQueries.SubjectCount::count)));
    }

    /**
     * Returns the ids of the jobs that have a result but are not yet marked as settled (needing no more work).
     * Forecasts from the last observed year come first.
     */
    public Uni<List<String>> unsettledWithResult() {
        return transactions.read(RunQueries::unsettledWithResult);
    }

    /** Returns each pair of one of these jobs and a release against which the job's forecast has yet to be scored. */
    public Uni<List<Unscored>> unscored(List<String> jobs) {
        return transactions.read(session -> RunQueries.unscored(session, AnyOf.texts(jobs)));
    }

    /**
     * Returns the ids of the releases whose latest list of jobs is unfinished. Releases that a user withdrew, or whose
     * run the system gave up on, are left out.
     */
    public Uni<List<String>> unfinished() {
        return transactions.read(RunQueries::unfinished);
    }

    /**
     * Returns the ids of the releases that have unsettled jobs or lack a finished plan, newest first. Withdrawn
     * releases are left out.
     */
    Uni<List<String>> incomplete() {
        return transactions.read(RunQueries::incomplete);
    }

    /** Returns the first {@code most} of a release's jobs that have no result, in the order of their ids. */
    Uni<List<ResultsMissing.Job>> withoutResult(String release, int most) {
        return transactions.read(session -> RunQueries.withoutResult(session, release, most));
    }

    public Uni<Boolean> hasPending(String release) {
        return transactions
                .read(session -> RunQueries.anyPending(session, release))
                .map(jobs -> !jobs.isEmpty());
    }

    /**
     * Returns the seconds from the upload of a release of the data until the last result of this kind of job arrived,
     * or until now while results are missing. Only the first list of jobs planned for the release counts. Returns 0 if
     * every result existed before the upload.
     */
    public Uni<Double> secondsUntilResults(String release, JobKind kind) {
        return transactions
                .read(session -> RunQueries.waitForResults(session, release, kind))
                .map(waits -> waits.stream()
                        .mapToDouble(wait ->
                                Duration.between(wait.from(), wait.until()).toMillis() / 1000.0)
                        .reduce(0, Math::max));
    }
}
