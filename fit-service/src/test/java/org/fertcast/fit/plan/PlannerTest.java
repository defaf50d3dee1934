package org.fertcast.fit.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.events.BacktestsFreed;
import org.fertcast.events.DatasetDeleted;
import org.fertcast.events.Event;
import org.fertcast.events.JobKind;
import org.fertcast.events.JobRequested;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ReleaseWithdrawn;
import org.fertcast.events.ResultsFreed;
import org.fertcast.events.RunPlanned;
import org.fertcast.events.RunSetAside;
import org.fertcast.fit.work.JobRecovery;
import org.junit.jupiter.api.Test;

class PlannerTest extends FitFixture {
    private static final Release OTHER = SimulatedData.release(2, 30, 2);

    /**
     * The number of jobs for one data release: two populations, each with a forecast from its last year, two backtests
     * and a model fit.
     */
    private static final int JOBS = 8;

    private static Release withMonths(int months) {
        return DATA.with(Supplements.NONE.withTotals(Map.of(
                FIRST,
                new TotalSeries(IntStream.range(0, 12 + months)
                        .mapToObj(i -> new Total(LAST_YEAR + i / 12, 1 + i % 12, Total.Kind.BIRTHS, 9000))
                        .toList()))));
    }

    @Test
    void aMonthlyUpdateIssuesAForecastWithItsEvidenceAndRecomputesNothingElse() {
        start(Map.of("methods", Optional.of(List.of("ensemble", "rw"))));
        publish("march", "a", withMonths(3));
        RunPlanned.Job march = planned(sent()).stream()
                .filter(job -> job.through() != null)
                .findFirst()
                .orElseThrow();

        publish("april", "a", withMonths(4));
        List<Event> events = sent();

        assertThat(only(JobRequested.class, events)).isNotEmpty().allSatisfy(job -> {
            assertThat(job.kind()).isEqualTo(JobKind.CURRENT);
            assertThat(job.recipe().toSpecification().conditions().evidence()).isEqualTo(Evidence.ALL);
        });
        assertThat(only(RunPlanned.class, events).get(0).jobs())
                .filteredOn(job -> job.subject().equals("ensemble") && job.origin() == LAST_YEAR)
                .satisfiesExactly(
                        informed -> {
                            assertThat(informed.through()).isEqualTo((LAST_YEAR + 1) + "-04");
                            assertThat(informed.inputs().rates())
                                    .isEqualTo(march.inputs().rates());
                            assertThat(informed.inputs().totals())
                                    .isNotEqualTo(march.inputs().totals());
                        },
                        plain -> assertThat(plain.evidence()).isNull());
    }

    @Test
    void aWithdrawalDropsTheWaitingJobsThatNoOtherRunHolds() {
        start();
        publish("kept", "a", DATA);
        List<String> shared = waiting();
        publish("twin", "b", DATA);
        ReleasePublished wrong = publish("wrong", "a", OTHER);

        planner.receive(List.of(new ReleaseWithdrawn("wrong", "a", next()), new ReleaseWithdrawn("twin", "b", next())));
        assertThat(waiting()).containsExactlyInAnyOrderElementsOf(shared);

        sent();
        planner.receive(List.of(wrong.withRank(next())));
        assertThat(only(JobRequested.class, sent())).hasSize(JOBS).allMatch(job -> job.attempt() == 2);
    }

    @Test
    void aHeldReleaseGetsNoJobEvenOnRequestUntilItIsConfirmed() {
        start();
        ReleasePublished stored = publish("first", "a", DATA);
        sent();
        ReleasePublished held = new ReleasePublished(
                        "held", "a", 0, "first", Instant.now(), true, "", stored.populations(), next(), List.of())
                .heldFor(List.of("It looks wrong."));

        planner.receive(List.of(held));
        assertThatThrownBy(() ->
                        new Requests(store, settings, planner).order(new JobOrder(null, "held", FIRST, "rw", null)))
                .hasMessageContaining("is held");
        assertThat(sent()).isEmpty();

        planner.receive(List.of(held.withRank(next())));
        assertThat(planned(sent())).hasSize(JOBS);
    }

    @Test
    void freedBacktestsAreComputedAgainWhenTheirReleaseComesBack() {
        start(Map.of("keepReleases", Optional.of(1)));
        ReleasePublished old = publish("old", "a", DATA);
        List<String> backtests = planned(sent()).stream()
                .filter(job -> job.kind() != JobKind.CURRENT)
                .map(RunPlanned.Job::id)
                .toList();
        finishAll();

        publish("new", "a", OTHER);
        List<Event> events = sent();
        assertThat(only(BacktestsFreed.class, events)).containsExactly(new BacktestsFreed("old", 1, 1));
        assertThat(only(ResultsFreed.class, events))
                .flatMap(ResultsFreed::jobs)
                .map(ResultsFreed.Job::id)
                .containsExactlyInAnyOrderElementsOf(backtests);

        planner.receive(List.of(old));
        assertThat(sent()).isEmpty();
        planner.receive(List.of(old.withRank(next())));
        assertThat(only(JobRequested.class, sent()))
                .allMatch(job -> job.attempt() == 2)
                .map(JobRequested::id)
                .containsExactlyInAnyOrderElementsOf(backtests);
    }

    @Test
    void aForecastThatWasIssuedOutlivesTheBacktestThatItBecame() {
        start(Map.of("keepReleases", Optional.of(1)));
        publish(
                "first",
                "a",
                new Release(DATA.populations().stream()
                        .map(one -> one.within(new Range(0, LAST_YEAR - 1), null))
                        .toList()));
        List<String> issued = planned(sent()).stream()
                .filter(job -> job.kind() == JobKind.CURRENT)
                .map(RunPlanned.Job::id)
                .toList();
        publish("second", "a", DATA);
        assertThat(planned(sent())).map(RunPlanned.Job::id).containsAll(issued);

        publish("third", "a", OTHER);
        assertThat(only(ResultsFreed.class, sent()))
                .flatMap(ResultsFreed::jobs)
                .map(ResultsFreed.Job::id)
                .isNotEmpty()
                .doesNotContainAnyElementsOf(issued);
    }

    @Test
    void aDeletionFreesOnlyItsOwnAndHandsSharedJobsOver() {
        start();
        publish("a1", "a", DATA);
        publish("a2", "a", OTHER);
        publish("b1", "b", DATA);
        sent();

        planner.receive(List.of(new DatasetDeleted("a", next(), List.of("a1", "a2"))));
        List<Event> events = sent();
        assertThat(only(ResultsFreed.class, events)).flatMap(ResultsFreed::jobs).hasSize(JOBS);
        assertThat(only(JobRequested.class, events))
                .hasSize(JOBS)
                .allMatch(job -> job.release().equals("b1"));

        publish("a2", "a", OTHER);
        events = sent();
        assertThat(only(RunPlanned.class, events)).isNotEmpty().allMatch(part -> part.revision() == 2);
        assertThat(only(JobRequested.class, events)).hasSize(JOBS);
    }

    @Test
    void aReleaseTooLargeIsSetAsideOnceAndPlannedWhenThereIsRoom() {
        start(40, Map.of());
        publish("large", "a", DATA);
        assertThat(only(RunSetAside.class, sent()))
                .singleElement()
                .satisfies(run -> assertThat(run.reason()).contains("-Xmx"));

        publish("small", "b", new Release(List.of(OTHER.get(FIRST))));
        assertThat(sent()).noneMatch(RunSetAside.class::isInstance).anyMatch(JobRequested.class::isInstance);

        start(100, Map.of());
        assertThat(only(RunPlanned.class, sent()))
                .hasSize(2)
                .allMatch(part -> part.release().equals("large") && part.revision() == 2);
    }

    @Test
    void aLargeReleaseGetsASmallerPlanUnlessTheSettingsSayOtherwise() {
        start(Map.of("methods", Optional.empty(), "models", Optional.empty(), "backtests", Optional.empty()));
        assertThat(settings.scope(500).note()).isNull();
        assertThat(settings.scope(500).backtests()).isEqualTo(30);
        assertThat(settings.scope(3143).note()).contains("3,143", "ensemble, rw", "3 backtests");

        start(Map.of("backtests", Optional.of(10)));
        assertThat(settings.scope(3143).backtests()).isEqualTo(10);
    }

    @Test
    void afterARestoreTheJobsThatMayBeLostAreQueuedAgain() {
        start();
        publish("confirmed", "a", DATA);
        finishAll();
        Instant confirmed = Instant.now();
        publish("lost", "a", OTHER);
        List<String> lost = waiting();
        store.database()
                .run(transaction ->
                        transaction.update("update job set ended = true, ended_at = now() where id = ?", lost.get(0)));
        sent();

        store.database().run(transaction -> new JobRecovery().repeatAfter(transaction, confirmed));

        assertThat(only(JobRequested.class, sent())).map(JobRequested::id).containsExactlyInAnyOrderElementsOf(lost);
    }
}
