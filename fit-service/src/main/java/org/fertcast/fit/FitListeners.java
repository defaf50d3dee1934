package org.fertcast.fit;

import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.fertcast.events.JobRequested;
import org.fertcast.fit.plan.Planner;
import org.fertcast.fit.work.RightOfWay;
import org.fertcast.fit.work.RunJob;
import org.fertcast.support.kafka.Inbox;

/** The fit service's channels. Each kind of job has its own, so that slow work never holds up quick work. */
@ApplicationScoped
class FitListeners {
    private static final String SERVICE = "fit";

    private final Inbox inbox;
    private final Planner planner;
    private final RunJob runJob;
    private final RightOfWay defaults = new RightOfWay();
    private final RightOfWay currents = new RightOfWay();

    FitListeners(Inbox inbox, Planner planner, RunJob runJob) {
        this.inbox = inbox;
        this.planner = planner;
        this.runJob = runJob;
    }

    @Incoming("fit-catalog")
    @Blocking("fit-catalog")
    CompletionStage<Void> catalog(Message<byte[]> message) {
        return inbox.handle(SERVICE, message, planner::receive);
    }

    @Incoming("fit-default")
    @Blocking(value = "fit-default", ordered = false)
    CompletionStage<Void> preferred(Message<byte[]> message) {
        return inbox.begin(
                SERVICE,
                message,
                event -> currents.urgent(() -> defaults.urgent(() -> runJob.run((JobRequested) event))));
    }

    @Incoming("fit-current")
    @Blocking(value = "fit-current", ordered = false)
    CompletionStage<Void> current(Message<byte[]> message) {
        return inbox.begin(
                SERVICE,
                message,
                event -> currents.urgent(() -> defaults.whenClear(() -> runJob.run((JobRequested) event))));
    }

    @Incoming("fit-backtest")
    @Blocking(value = "fit-backtest", ordered = false)
    CompletionStage<Void> backtest(Message<byte[]> message) {
        return inbox.begin(SERVICE, message, event -> currents.whenClear(() -> runJob.run((JobRequested) event)));
    }

    @Incoming("fit-slow")
    @Blocking("fit-slow")
    CompletionStage<Void> slow(Message<byte[]> message) {
        return inbox.begin(SERVICE, message, event -> currents.whenClear(() -> runJob.run((JobRequested) event)));
    }
}
