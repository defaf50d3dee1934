package org.fertcast.forecast;

import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.kafka.Inbox;

/** The forecast service's channels. It keeps the releases for scenarios; projections need only their fit. */
@ApplicationScoped
class ForecastListeners {
    private static final String SERVICE = "forecast";

    private final Inbox inbox;
    private final Catalog catalog;
    private final ProjectFit projectFit;

    ForecastListeners(Inbox inbox, ForecastStore store, ProjectFit projectFit) {
        this.inbox = inbox;
        this.catalog = store.catalog();
        this.projectFit = projectFit;
    }

    @Incoming("forecast-catalog")
    @Blocking("forecast-catalog")
    CompletionStage<Void> catalog(Message<byte[]> message) {
        return inbox.handle(SERVICE, message, catalog::save);
    }

    @Incoming("forecast-fits")
    @Blocking(value = "forecast-fits", ordered = false)
    CompletionStage<Void> fits(Message<byte[]> message) {
        return inbox.begin(SERVICE, message, projectFit::receive);
    }
}
