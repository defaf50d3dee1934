package org.fertcast.evaluation.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fertcast.evaluation.store.Await.await;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.evaluation.TestDatabase;
import org.fertcast.evaluation.TestRun;
import org.fertcast.evaluation.TestService;
import org.fertcast.evaluation.api.ForecastsResource;
import org.fertcast.evaluation.api.ScoresResource;
import org.fertcast.evaluation.issued.IssuedForecasts;
import org.fertcast.evaluation.run.ForecastJobs;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.JobState;
import org.fertcast.evaluation.run.PlanState;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.run.RunRepository;
import org.fertcast.evaluation.run.RunStatus;
import org.fertcast.events.BacktestsFreed;
import org.fertcast.events.DatasetDeleted;
import org.fertcast.events.Event;
import org.fertcast.events.JobEnded;
import org.fertcast.events.JobKind;
import org.fertcast.events.ReleaseWithdrawn;
import org.fertcast.events.ResultsFreed;
import org.fertcast.events.RunPlanned;
import org.fertcast.events.RunSetAside;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Tests what the service stores of each data release's jobs and results, when events arrive out of order or twice and
 * when data are removed.
 */
class StoreEventsTest {
    private static final Release DATA = SimulatedData.release(2, 16, 5);

    private final TestService service = TestService.empty();
    private final TestRun first = new TestRun("first", 1, null, TestRun.earlier(DATA, 1)).plan(2, "rw");
    private final TestRun second = new TestRun("second", 2, first, DATA).plan(2, "rw");

    @Test
    void aRunIsDoneOnlyWhenItsPlanAndEveryResultHaveCome() {
        service.receive(first.catalog())
                .receive(first.parts(1).subList(0, 1))
                .receive(first.results(1).subList(0, 5));
        assertThat(service.status("first"))
                .extracting(RunStatus::state, RunStatus::pending)
                .containsExactly("running", 0L);

        service.receive(first.parts(1));
        assertThat(service.status("first"))
                .extracting(RunStatus::state, RunStatus::pending)
                .containsExactly("running", 1L);

        service.receive(first.results(1));
        assertThat(service.status("first")).isEqualTo(new RunStatus("first", "done", 6, 0, 0, 0, 0, null, null));
    }

    @Test
    void theOrderAndRepeatingOfEventsChangeNothing() {
        String expected = scores(service.receive(second.events()), "");
        List<Event> shuffled = new ArrayList<>(second.events());
        shuffled.addAll(second.events());
        Collections.shuffle(shuffled, new Random(3));

        TestService other = TestService.empty();
        shuffled.forEach(event -> other.receive(List.of(event)));

        assertThat(other.status("second").done()).isTrue();
        assertThat(scores(other, "")).isEqualTo(expected).contains("rw,ALL,tfr,2,mafe");
    }

    @Test
    void aRetryReplacesAFailureAndAFailureNeverAResult() {
        List<Event> results = first.results(1);
        String job = results.get(0).key();
        service.receive(first.catalog()).receive(first.parts(1)).receive(results.subList(1, 6));
        service.receive(List.of(new JobEnded(job, 1, true, "Out of memory")));
        assertThat(service.status("first"))
                .extracting(RunStatus::state, RunStatus::failed)
                .containsExactly("done", 1L);
        assertThat(jobs(service, JobState.FAILED))
                .singleElement()
                .extracting(RunJob::reason)
                .isEqualTo("Out of memory");

        service.receive(List.of(first.results(2).get(0), new JobEnded(job, 3, true, "Late")));
        service.receive(List.of(new JobEnded(job, 4, true, "Later")));

        assertThat(service.status("first"))
                .extracting(RunStatus::computed, RunStatus::failed)
                .containsExactly(6L, 0L);
    }

    @Test
    void aWithdrawnReleaseLeavesTheRecordUntilItIsMadeCurrentAgain() {
        TestRun third =
                new TestRun("third", 4, first, new Release(DATA.populations().subList(0, 1))).plan(0, "rw");
        service.receive(first.events()).receive(second.events());
        assertThat(issuers(service, "second")).containsOnly("first", "second");

        service.receive(List.of(new ReleaseWithdrawn("second", "simulated", 3))).receive(second.events());
        assertThat(service.status("second").state()).isEqualTo("withdrawn");
        assertThat(service.json(ForecastsResource.class, "forecasts", "method=rw&measure=tfr")
                        .get("release")
                        .asText())
                .isEqualTo("first");
        assertThat(issuers(service.receive(third.events()), "third")).containsExactly("first", "third");

        service.receive(List.of(second.manifest().withRank(5)));
        assertThat(issuers(service, "third")).containsExactly("first", "second");
    }

    @Test
    void aDeletedDatasetLeavesNothingAndAReplayBringsNothingBack() {
        service.receive(first.events()).receive(second.events());
        List<Event> removal = List.of(
                new DatasetDeleted("simulated", 3, List.of("first", "second")), freed(1, first.jobs(), second.jobs()));

        service.receive(removal).receive(first.events()).receive(second.events());

        assertThat(List.of("release", "run", "run_part", "run_job", "result", "score", "summary_use"))
                .allSatisfy(
                        table -> assertThat(TestDatabase.count(table)).as(table).isZero());
        assertThat(TestDatabase.count("summary where key not in (select hash from observation)"))
                .isZero();
    }

    @Test
    void theSameValuesUploadedAfterADeletionSurviveItsLateArrival() {
        TestRun again = new TestRun("first", 4, null, first.data()).plan(2, "rw");
        service.receive(first.events())
                .receive(again.results(2))
                .receive(List.of(freed(1, first.jobs())))
                .receive(again.parts(2));

        service.receive(List.of(new DatasetDeleted("simulated", 3, List.of("first"))))
                .receive(again.catalog());

        assertThat(service.status("first"))
                .extracting(RunStatus::state, RunStatus::computed)
                .containsExactly("done", 6L);
        assertThat(scores(service, "population=ALL")).contains("rw,ALL,tfr,2,mafe");
    }

    @Test
    void freedBacktestsAreSaidToBeGoneAndComeBackWithANewPlan() {
        String before = scores(service.receive(first.events()), "population=ALL");
        service.receive(List.of(new BacktestsFreed("first", 1, 1), freed(1, backtests(first))))
                .receive(first.events());

        assertThat(service.status("first"))
                .isEqualTo(new RunStatus("first", "done", 2, 0, 0, 0, 0, null, PlanState.FREED));
        assertThat(service.json(ScoresResource.class, "scores", "population=ALL")
                        .get("warnings")
                        .get(0)
                        .asText())
                .isEqualTo(PlanState.FREED);
        assertThat(TestDatabase.count("result")).isEqualTo(2);
        assertThat(issuers(service, "first")).hasSize(2);

        service.receive(first.parts(2))
                .receive(first.results(2))
                .receive(List.of(new BacktestsFreed("first", 1, 1), freed(1, backtests(first))));
        assertThat(service.status("first").note()).isNull();
        assertThat(scores(service, "population=ALL")).isEqualTo(before);
    }

    @Tag("slow")
    @Test
    void withTwoReleasesKeptTheBacktestsBytesLevelOffOverThirtyUpdates() {
        List<TestRun> runs = new ArrayList<>();
        List<Long> bytes = new ArrayList<>();
        for (int update = 0; update < 30; update++) {
            // Every rate is revised, so that no backtest is reused.
            TestRun run =
                    new TestRun("r" + update, update + 1, null, SimulatedData.release(1, 12, update)).plan(3, "rw");
            runs.add(run);
            service.receive(run.events());
            if (update >= 2) {
                TestRun old = runs.get(update - 2);
                service.receive(List.of(
                        new BacktestsFreed(old.manifest().id(), old.manifest().sequence(), 1),
                        freed(1, backtests(old))));
            }
            bytes.add(TestDatabase.number("""
                    select sum(length(data)) from (select job as key, data from result union all select job, data from score
                                                   union all select key, data from summary) stored
                    where key not in (select job from run_job where kind = 'CURRENT' union select hash from observation union select id from release)"""));
        }

        assertThat(bytes.get(1)).isGreaterThan(bytes.get(0) * 3 / 2);
        assertThat(bytes.subList(2, 30))
                .allSatisfy(held -> assertThat(held).isBetween(bytes.get(1) * 9 / 10, bytes.get(1) * 11 / 10));
        assertThat(TestDatabase.count("run_job where kind = 'CURRENT'")).isEqualTo(30);
    }

    @Test
    void aRunThatWasSetAsideShowsWhyUntilALaterPlanReplacesIt() {
        service.receive(first.catalog())
                .receive(List.of(new RunSetAside("first", 1, 1, "It ran out of memory twice.")));
        assertThat(service.status("first"))
                .extracting(RunStatus::state, RunStatus::reason)
                .containsExactly("set-aside", "It ran out of memory twice.");
        assertThat(service.json(ForecastsResource.class, "forecasts", "")
                        .get("warnings")
                        .toString())
                .contains("out of memory twice");

        service.receive(first.parts(2)).receive(first.results(1));
        assertThat(service.status("first").done()).isTrue();
    }

    @Test
    void aReleaseFromBeforeThereWereSequencesGetsItsPlan() {
        TestRun old = new TestRun("old", 0, null, DATA).plan(1, "rw");

        assertThat(service.receive(old.events()).status("old"))
                .extracting(RunStatus::state, RunStatus::computed)
                .containsExactly("done", 4L);
    }

    @Test
    void versionsOfAProjectionThatShareAJobAllStayInTheRecord() {
        RunPlanned.Job job = first.jobs().get(2);
        String population = DATA.codes().get(0);
        service.receive(first.events());
        for (int version : List.of(1, 2, 1)) {
            RunPlanned.Job saved = new RunPlanned.Job(
                    job.id(), JobKind.CURRENT, "main", job.origin(), true, "all", null, version, null);
            service.receive(
                    List.of(new RunPlanned("first", RunPlanned.ON_REQUEST, 1, population, List.of(saved), 1, null)));
        }
        JobFilter main = JobFilter.current(Set.of(), Set.of("main"));

        assertThat(await(service.bean(IssuedForecasts.class).upTo(first.manifest(), main, true)))
                .map(one -> one.job().version())
                .containsExactly(1, 2);
        assertThat(service.bean(ForecastJobs.class).find("first", main, Evidence.ALL))
                .map(RunJob::version)
                .containsExactly(2);
        assertThat(service.status("first"))
                .extracting(RunStatus::state, RunStatus::reused)
                .containsExactly("done", 1L);
    }

    @SafeVarargs
    private static ResultsFreed freed(int attempt, List<RunPlanned.Job>... jobs) {
        List<ResultsFreed.Job> all = new ArrayList<>();
        for (List<RunPlanned.Job> some : jobs) {
            some.forEach(job -> all.add(new ResultsFreed.Job(job.id(), attempt)));
        }
        return new ResultsFreed(all);
    }

    private static List<RunPlanned.Job> backtests(TestRun run) {
        return run.jobs().stream().filter(job -> job.kind() == JobKind.BACKTEST).toList();
    }

    private static List<RunJob> jobs(TestService service, JobState state) {
        return await(service.bean(RunRepository.class)
                .jobs("first", new JobFilter(Set.of(), Set.of(), Set.of(), null), Set.of(state)));
    }

    private static String scores(TestService service, String query) {
        return service.csv(ScoresResource.class, "scores", query);
    }

    private static List<String> issuers(TestService service, String release) {
        return service.json(
                        ForecastsResource.class, "forecasts", "issued=true&method=rw&measure=tfr&release=" + release)
                .get("issued")
                .findValuesAsText("release");
    }
}
