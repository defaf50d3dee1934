package org.fertcast.fit;

import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.fertcast.events.Event;
import org.fertcast.events.JobRequested;
import org.fertcast.events.ResultsMissing;
import org.fertcast.fit.plan.MendRun;
import org.fertcast.fit.plan.Planner;
import org.fertcast.fit.work.JobPriority;
import org.fertcast.fit.work.PerformJob;
import org.fertcast.support.kafka.GroupCommit;
import org.fertcast.support.kafka.Inbox;
import org.fertcast.support.kafka.Outages;

/**
 * Consumes the fit service's Kafka channels. Each kind of job has its own channel, so that slow jobs never hold up
 * quick ones.
 */
@ApplicationScoped
class FitListeners {
    private static final String SERVICE = "fit";

    private final Inbox inbox;
    private final GroupCommit<Event> catalog;
    private final PerformJob performJob;
    private final MendRun mendRun;
    private final JobPriority defaults = new JobPriority();
    private final JobPriority currents = new JobPriority();

    FitListeners(Inbox inbox, Planner planner, PerformJob performJob, MendRun mendRun, Outages outages) {
        this.inbox = inbox;
        this.catalog = new GroupCommit<>("fit-catalog", outages, planner::receive);
        this.performJob = performJob;
        this.mendRun = mendRun;
    }

    @Incoming("fit-catalog")
    @Blocking("fit-catalog")
    CompletionStage<Void> catalog(Message<byte[]> message) {
        return inbox.begin(SERVICE, message, catalog::add);
    }

    @Incoming("fit-default")
    @Blocking(value = "fit-default", ordered = false)
    CompletionStage<Void> preferred(Message<byte[]> message) {
        return inbox.begin(
                SERVICE,
                message,
                event -> currents.urgent(() -> defaults.urgent(() -> performJob.run((JobRequested) event))));
    }

    @Incoming("fit-current")
    @Blocking(value = "fit-current", ordered = false)
    CompletionStage<Void> current(Message<byte[]> message) {
        return inbox.begin(
                SERVICE,
                message,
                event -> event instanceof ResultsMissing missing
                        ? mend(missing)
                        : currents.urgent(() -> defaults.whenClear(() -> performJob.run((JobRequested) event))));
    }

    private CompletionStage<Void> mend(ResultsMissing missing) {
        mendRun.mend(missing);
        return CompletableFuture.completedStage(null);
    }

    @Incoming("fit-backtest")
    @Blocking(value = "fit-backtest", ordered = false)
    CompletionStage<Void> backtest(Message<byte[]> message) {
        return inbox.begin(SERVICE, message, event -> currents.whenClear(() -> performJob.run((JobRequested) event)));
    }

    @Incoming("fit-slow")
    @Blocking("fit-slow")
    CompletionStage<Void> slow(Message<byte[]> message) {
        return inbox.begin(SERVICE, message, event -> currents.whenClear(() -> performJob.run((JobRequested) event)));
    }
}
