package org.fertcast.evaluation.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.fertcast.evaluation.store.Await.await;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.evaluation.TestDatabase;
import org.fertcast.evaluation.TestRun;
import org.fertcast.evaluation.TestService;
import org.fertcast.events.Event;
import org.fertcast.events.JobEnded;
import org.fertcast.events.JobKind;
import org.fertcast.events.ResultsMissing;
import org.junit.jupiter.api.Test;

/** Tests the queries on a run of six jobs: one each is pending, failed and skipped, and three are computed. */
class RunRepositoryTest {
    private static final JobFilter ALL = new JobFilter(Set.of(), Set.of(), Set.of(), null);

    private final TestRun run = new TestRun("queried", 1, null, SimulatedData.release(2, 16, 5)).plan(2, "rw");
    private final List<String> ids = run.results(1).stream().map(Event::key).toList();
    private final TestService service = TestService.empty()
            .receive(run.catalog())
            .receive(run.parts(1))
            .receive(List.of(
                    new JobEnded(ids.get(1), 1, true, "Broke"), new JobEnded(ids.get(2), 1, false, "Too short")))
            .receive(run.results(1).subList(3, 6));
    private final RunRepository runs = service.bean(RunRepository.class);

    @Test
    void jobsAreChosenByState() {
        assertThat(jobs(ALL)).map(RunJob::id).isEqualTo(ids);
        assertThat(jobs(ALL, JobState.PENDING, JobState.FAILED))
                .extracting(RunJob::state, RunJob::reason)
                .containsExactly(tuple("pending", null), tuple("failed", "Broke"));
        assertThat(jobs(ALL, JobState.SKIPPED)).map(RunJob::reason).containsExactly("Too short");
        assertThat(jobs(ALL, JobState.SKIPPED, JobState.FAILED)).map(RunJob::id).isEqualTo(ids.subList(1, 3));
        assertThat(jobs(ALL, JobState.COMPUTED)).map(RunJob::id).isEqualTo(ids.subList(3, 6));
    }

    @Test
    void jobsAreChosenByKindPopulationMethodAndOrigin() {
        RunJob wanted = jobs(ALL).get(4);
        Range origin = new Range(wanted.origin(), wanted.origin());

        assertThat(jobs(new JobFilter(
                        Set.of(JobKind.BACKTEST), Set.of(wanted.population(), "none"), Set.of("rw"), origin)))
                .containsExactly(wanted);
        assertThat(jobs(JobFilter.current(Set.of(), Set.of("other")))).isEmpty();
        assertThat(await(runs.inputs("queried", ALL))).containsOnlyKeys(ids.get(2), ids.get(5));
    }

    @Test
    void thePlanCountsWhatIsUnsettledAndAnUnknownReleaseHasNone() {
        assertThat(await(runs.plan("queried")))
                .isEqualTo(new PlanState(1, 1, true, false, false, false, null, null, 0, 2, "0/2"));
        assertThat(await(runs.plan("none")))
                .isEqualTo(new PlanState(0, 0, false, false, false, false, null, null, 0, 0, "0/0"));
    }

    @Test
    void onlyTheJobWithoutAResultIsMissingUntilItArrives() {
        MissingResults missing = service.bean(MissingResults.class);
        RunJob pending = jobs(ALL).get(0);
        assertThat(missing.find())
                .containsExactly(new ResultsMissing(
                        "queried",
                        1,
                        true,
                        List.of(new ResultsMissing.Job(
                                pending.id(), pending.population(), "rw", pending.origin(), false))));

        service.receive(run.results(2));
        assertThat(await(runs.incomplete())).isEmpty();
        service.receive(new TestRun("unplanned", 2, run, run.data()).catalog());
        assertThat(missing.find()).containsExactly(new ResultsMissing("unplanned", 0, false, List.of()));
    }

    @Test
    void theWaitForResultsEndsWithTheLastOneOrGoesOn() {
        TestDatabase.execute(
                "update result set arrived_at = (select received_at from release) + interval '90.5 seconds'");

        assertThat(await(runs.secondsUntilResults("queried", JobKind.CURRENT))).isEqualTo(90.5);
        assertThat(await(runs.secondsUntilResults("queried", JobKind.BACKTEST))).isGreaterThan(86_400);
        assertThat(await(runs.secondsUntilResults("queried", JobKind.SCHEDULES)))
                .isZero();
    }

    @Test
    void backtestsWithAWarningOrWithEvidenceAreFound() {
        TestDatabase.execute("update result set label = '{\"warning\":\"Odd\"}' where job = '" + ids.get(3) + "'");
        TestDatabase.execute("update run_job set evidence = 'all' where job = '" + ids.get(4) + "'");

        assertThat(await(runs.warnedBacktests("queried"))).isEqualTo(Map.of("rw", 1L));
        assertThat(await(runs.hasBacktestsWith("queried", Evidence.ALL))).isTrue();
        assertThat(await(runs.hasBacktestsWith("queried", Evidence.parse("6")))).isFalse();
    }

    private List<RunJob> jobs(JobFilter filter, JobState... states) {
        return await(runs.jobs("queried", filter, Set.of(states)));
    }
}
