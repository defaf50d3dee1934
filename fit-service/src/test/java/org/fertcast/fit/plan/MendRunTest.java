package org.fertcast.fit.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.events.Event;
import org.fertcast.events.JobEnded;
import org.fertcast.events.JobRequested;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ResultsFreed;
import org.fertcast.events.ResultsMissing;
import org.fertcast.events.RunPlanned;
import org.fertcast.events.RunSetAside;
import org.junit.jupiter.api.Test;

class MendRunTest extends FitFixture {
    private MendRun mender() {
        return new MendRun(store, planner, new Requests(store, settings, planner));
    }

    @Test
    void aRunThatWasSetAsideIsReportedAgainIfEvaluationLacksTheReport() {
        start(40, Map.of());
        publish("large", "a", DATA);
        assertThat(only(RunSetAside.class, sent())).hasSize(1);

        mender().mend(new ResultsMissing("large", 0, false, List.of()));

        assertThat(only(RunSetAside.class, sent())).map(RunSetAside::revision).containsExactly(2);
        assertThat(store.database().call(Plans::all).values()).map(Plan::state).containsExactly(Plan.State.SET_ASIDE);
    }

    @Test
    void aLostResultIsComputedAgainUnderTheSamePlan() {
        start();
        publish("first", "a", DATA);
        RunPlanned.Job lost = planned(sent()).get(0);
        finishAll();
        ResultsMissing.Job missing = new ResultsMissing.Job(lost.id(), FIRST, lost.subject(), lost.origin(), false);

        mender().mend(new ResultsMissing("first", 1, true, List.of(missing)));

        List<Event> events = sent();
        assertThat(events).hasSize(1);
        assertThat(only(JobRequested.class, events))
                .singleElement()
                .matches(job -> job.id().equals(lost.id()) && job.attempt() == 2);
    }

    /** Makes the stored plans and jobs those of an earlier version, all of whose jobs have ended. */
    private void planUnderAnEarlierVersion(String idSuffix) {
        finishAll();
        store.database().run(transaction -> {
            transaction.update("update plan set hash = 'earlier'");
            transaction.update(
                    "update job set id = id || ?, request = request::jsonb || jsonb_build_object('version', 0, 'id', id || ?)",
                    idSuffix,
                    idSuffix);
        });
    }

    private static ResultsMissing.Job missing(RunPlanned.Job job, String idSuffix, boolean ordered) {
        return new ResultsMissing.Job(job.id() + idSuffix, FIRST, job.subject(), job.origin(), ordered);
    }

    @Test
    void anOlderReleaseWhoseJobsAnUpgradeLeftWithoutResultsIsPlannedAgain() {
        start();
        publish("old", "a", DATA);
        List<RunPlanned.Job> jobs = planned(sent());
        publish("new", "a", SimulatedData.release(2, 30, 2));
        planUnderAnEarlierVersion("-earlier");
        start();
        assertThat(only(RunPlanned.class, sent())).map(RunPlanned::release).containsOnly("new");

        mender().mend(new ResultsMissing("old", 1, true, List.of(missing(jobs.get(0), "-earlier", false))));

        List<Event> events = sent();
        assertThat(only(RunPlanned.class, events)).hasSize(2).allMatch(part -> part.revision() == 2);
        assertThat(only(JobRequested.class, events))
                .map(JobRequested::id)
                .containsExactlyInAnyOrderElementsOf(
                        jobs.stream().map(RunPlanned.Job::id).toList());
        assertThat(only(JobEnded.class, events)).isEmpty();
    }

    @Test
    void aJobThatKeepsItsIdThroughAnUpgradeIsRunUnderThePresentVersion() {
        start();
        publish("first", "a", DATA);
        RunPlanned.Job lost = planned(sent()).get(0);
        planUnderAnEarlierVersion("");
        start();
        assertThat(only(JobRequested.class, sent())).isEmpty();

        mender().mend(new ResultsMissing("first", 2, true, List.of(missing(lost, "", false))));

        assertThat(sent())
                .singleElement()
                .isInstanceOfSatisfying(
                        JobRequested.class,
                        job -> assertThat(job)
                                .returns(lost.id(), JobRequested::id)
                                .returns(false, JobRequested::outdated));
    }

    @Test
    void anOrderOfAnEarlierVersionIsSkippedAndPlacedAgain() {
        start();
        publish("first", "a", DATA);
        sent();
        new Requests(store, settings, planner).order(new JobOrder(null, "first", FIRST, "freeze-slope", null));
        RunPlanned.Job ordered = planned(sent()).get(0);
        planUnderAnEarlierVersion("-earlier");
        start();
        sent();

        mender().mend(new ResultsMissing("first", 2, true, List.of(missing(ordered, "-earlier", true))));

        List<Event> events = sent();
        assertThat(only(JobEnded.class, events)).map(JobEnded::job).containsExactly(ordered.id() + "-earlier");
        assertThat(only(JobRequested.class, events)).map(JobRequested::id).containsExactly(ordered.id());
    }

    @Test
    void anOrderThatKeepsItsIdIsRunAndNotSkipped() {
        start();
        publish("first", "a", DATA);
        sent();
        new Requests(store, settings, planner).order(new JobOrder(null, "first", FIRST, "freeze-slope", null));
        RunPlanned.Job ordered = planned(sent()).get(0);
        planUnderAnEarlierVersion("");
        start();
        sent();
        ResultsMissing report = new ResultsMissing("first", 2, true, List.of(missing(ordered, "", true)));

        mender().mend(report);
        List<Event> events = new ArrayList<>(sent());
        mender().mend(report);
        events.addAll(sent());

        assertThat(only(JobEnded.class, events)).isEmpty();
        assertThat(only(JobRequested.class, events)).map(JobRequested::id).containsExactly(ordered.id());
    }

    @Test
    void aRevisionThatEvaluationNeverGotIsSentAgain() {
        start();
        publish("first", "a", DATA);
        RunPlanned.Job job = planned(sent()).get(0);
        planUnderAnEarlierVersion("-earlier");
        start();
        sent();

        mender().mend(new ResultsMissing("first", 1, true, List.of(missing(job, "-earlier", false))));

        assertThat(only(RunPlanned.class, sent())).map(RunPlanned::revision).containsExactly(2, 2);
    }

    @Test
    void aJobOfAnEarlierVersionCannotBeRetried() {
        start();
        publish("first", "a", DATA);
        String job = planned(sent()).get(0).id();
        planUnderAnEarlierVersion("");

        assertThatThrownBy(() -> new Requests(store, settings, planner).retry(job))
                .hasMessageContaining("earlier version");
        assertThat(sent()).isEmpty();
    }

    @Test
    void aPlanOfAReplicaWithOtherSettingsIsLeftAlone() {
        start();
        publish("first", "a", DATA);
        Planner first = planner;
        start(Map.of("backtests", Optional.of(3)));
        sent();

        first.checkCurrentPlans();
        first.reviewIfDue();

        assertThat(sent()).isEmpty();
    }

    @Test
    void aPlanThatAnOlderReplicaPutBackIsReplacedWithNoRestart() {
        start();
        publish("first", "a", DATA);
        sent();
        planner.checkCurrentPlans();
        planner.reviewIfDue();
        assertThat(sent()).isEmpty();
        planUnderAnEarlierVersion("-earlier");

        planner.checkCurrentPlans();
        planner.reviewIfDue();

        assertThat(only(RunPlanned.class, sent())).map(RunPlanned::revision).containsExactly(2, 2);
    }

    @Test
    void recallingEventsThatWereNotLostChangesNothing() {
        start(Map.of("keepReleases", Optional.of(1)));
        ReleasePublished old = publish("old", "a", DATA);
        finishAll();
        publish("new", "a", SimulatedData.release(2, 30, 2));
        finishAll();
        planner.receive(List.of(old.withRank(next())));
        List<Event> history = sent();
        assertThat(only(ResultsFreed.class, history)).hasSize(2);
        List<String> before = plansAndJobs();

        mender().recall(history);
        planner.reviewNow();

        assertThat(sent()).isEmpty();
        assertThat(plansAndJobs()).isEqualTo(before);
    }

    private List<String> plansAndJobs() {
        return store.database()
                .call(transaction ->
                        transaction.texts("select plan::text from plan union select job::text from job order by 1"));
    }
}
