package org.fertcast.evaluation.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fertcast.evaluation.store.Await.await;

import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.evaluation.TestDatabase;
import org.fertcast.evaluation.TestRun;
import org.fertcast.evaluation.TestService;
import org.fertcast.evaluation.dashboard.ParametersResource;
import org.fertcast.evaluation.run.RunStatus;
import org.fertcast.evaluation.store.EventLoops;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.evaluation.study.StudiesResource;
import org.fertcast.support.catalog.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Calls the routes that return a {@code Uni} on an event loop, where the test database refuses blocking calls. */
@Timeout(120)
class EventLoopRoutesTest {
    private final TestRun run = new TestRun("looped", 1, null, SimulatedData.release(1, 16, 5)).plan(2, "rw");
    private final TestService service =
            TestService.empty().receive(run.events()).receive(run.fits());
    private final RunsResource runs = service.bean(RunsResource.class);

    @Test
    void aRunsStatusIsCountedAndStoredAndItsJobsAreListed() {
        TestDatabase.execute("delete from summary");

        assertThat(onEventLoop(() -> runs.status("looped", null)))
                .isEqualTo(new RunStatus("looped", "done", 3, 0, 0, 0, 0, null, null));
        assertThat(TestDatabase.count("summary where key = 'looped'")).isOne();
        assertThat(onEventLoop(() -> runs.jobs("looped", null, "computed", "backtest", null, "rw")))
                .hasSize(2);
    }

    @Test
    void aStatusWaitsForItsReleaseToArrive() {
        CompletableFuture<RunStatus> status = start(() -> runs.status("late", null));
        await(service.bean(EventLoops.class).pause(Duration.ofMillis(300)));
        assertThat(status).isNotDone();

        service.bean(Catalog.class).saveAll(new TestRun("late", 2, run, run.data()).catalog());
        assertThat(status.join().running()).isTrue();
    }

    @Test
    void aStudyAndAFitAreRead() {
        StudiesResource studies = service.bean(StudiesResource.class);
        ParametersResource fits = service.bean(ParametersResource.class);
        String population = run.data().codes().get(0);

        assertThat(onEventLoop(() -> studies.study("ediev", null, null, TestService.acceptingJson()))
                        .getHeaderString("Fertcast-State"))
                .isEqualTo("pending");
        assertThat(onEventLoop(() -> fits.parameters(null, null, population, "rw", null))
                        .label()
                        .recipe()
                        .id())
                .isEqualTo("rw");
        assertThat(onEventLoop(() -> fits.parameters(null, null, population, "ensemble", null)))
                .isNull();
    }

    @Test
    void aBlockingCallOnAnEventLoopIsCaught() {
        Catalog catalog = service.bean(Catalog.class);
        StoredResults results = service.bean(StoredResults.class);

        assertThatThrownBy(() -> onEventLoop(() -> Uni.createFrom().item(() -> catalog.find("looped"))))
                .hasMessageContaining("event loop");
        assertThatThrownBy(() -> onEventLoop(() -> Uni.createFrom().item(() -> results.fit("job"))))
                .hasMessageContaining("event loop");
    }

    private static <T> T onEventLoop(Supplier<Uni<? extends T>> route) {
        return EventLoopRoutesTest.<T>start(route).join();
    }

    private static <T> CompletableFuture<T> start(Supplier<Uni<? extends T>> route) {
        Context request = VertxContext.getOrCreateDuplicatedContext(TestDatabase.vertx());
        return Uni.createFrom()
                .<T>deferred(route)
                .runSubscriptionOn(start -> request.runOnContext(now -> start.run()))
                .subscribeAsCompletionStage();
    }
}
