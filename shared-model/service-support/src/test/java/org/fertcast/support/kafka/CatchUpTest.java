package org.fertcast.support.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.runtime.ShutdownEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.events.Event;
import org.fertcast.events.ReleaseWithdrawn;
import org.fertcast.support.UnavailableException;
import org.junit.jupiter.api.Test;

class CatchUpTest {
    private static final List<Envelope> EVENTS = Stream.of("good", "bad", "better")
            .map(dataset -> Envelope.of(new ReleaseWithdrawn("release", dataset, 1)))
            .toList();

    private final List<String> stored = new ArrayList<>();
    private final Outages outages = new Outages();
    private final CatchUp catchUp =
            new CatchUp("ingest", null, null, outages, List.of(CatchUp.Feed.ofCatalog(null, this::store)), () -> {});

    private void store(List<Event> events) {
        List<String> keys = events.stream().map(Event::key).toList();
        if (keys.contains("bad")) {
            throw new IllegalStateException("It cannot be stored.");
        }
        stored.addAll(keys);
    }

    @Test
    void anEventThatCannotBeStoredHoldsUpNoOther() {
        catchUp.storeOwn(EVENTS);

        assertThat(stored).containsExactly("good", "better");
    }

    @Test
    void whileTheServiceStopsNoEventIsPassedOver() {
        outages.stop(new ShutdownEvent());

        assertThatThrownBy(() -> catchUp.storeOwn(EVENTS)).isInstanceOf(UnavailableException.class);
    }
}
