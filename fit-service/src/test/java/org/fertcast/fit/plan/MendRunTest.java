package org.fertcast.fit.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.events.Event;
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
