package org.fertcast.evaluation;

import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.fertcast.evaluation.intake.RecordEvent;
import org.fertcast.support.kafka.Inbox;

/** Consumes the evaluation service's Kafka channels. */
@ApplicationScoped
class EvaluationListeners {
    private static final String SERVICE = "evaluation";

    private final Inbox inbox;
    private final RecordEvent recordEvent;

    EvaluationListeners(Inbox inbox, RecordEvent recordEvent) {
        this.inbox = inbox;
        this.recordEvent = recordEvent;
    }

    @Incoming("evaluation-catalog")
    @Blocking("evaluation-catalog")
    CompletionStage<Void> catalog(Message<byte[]> message) {
        return inbox.begin(SERVICE, message, recordEvent::record);
    }

    /**
     * Stores the events of runs, fits and forecasts. They are handled in order, so that a new list of jobs which
     * computes results again cannot overtake the event that deleted the old results.
     */
    @Incoming("evaluation-results")
    @Blocking("evaluation-results")
    CompletionStage<Void> results(Message<byte[]> message) {
        return inbox.begin(SERVICE, message, recordEvent::record);
    }
}
