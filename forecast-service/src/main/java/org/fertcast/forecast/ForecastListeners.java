package org.fertcast.forecast;

import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.fertcast.events.Event;
import org.fertcast.support.kafka.GroupCommit;
import org.fertcast.support.kafka.Inbox;
import org.fertcast.support.kafka.Outages;

/**
 * The forecast service's Kafka listeners. One stores the data releases, from which users' what-if scenarios are
 * computed. The other turns a method's fitted parameters into a forecast, which needs no stored data.
 */
@ApplicationScoped
class ForecastListeners {
    private static final String SERVICE = "forecast";

    private final Inbox inbox;
    private final GroupCommit<Event> catalog;
    private final ProjectFit projectFit;

    ForecastListeners(Inbox inbox, ForecastStore store, ProjectFit projectFit, Outages outages) {
        this.inbox = inbox;
        this.catalog = new GroupCommit<>("forecast-catalog", outages, store.catalog()::saveAll);
        this.projectFit = projectFit;
    }

    @Incoming("forecast-catalog")
    @Blocking("forecast-catalog")
    CompletionStage<Void> catalog(Message<byte[]> message) {
        return inbox.begin(SERVICE, message, catalog::add);
    }

    @Incoming("forecast-fits")
    @Blocking(value = "forecast-fits", ordered = false)
    CompletionStage<Void> fits(Message<byte[]> message) {
        return inbox.begin(SERVICE, message, projectFit::receive);
    }
}
