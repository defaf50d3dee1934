package org.fertcast.evaluation.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.List;

/**
 * A family of gauges whose values are all replaced together, so that a removed dataset or method leaves no stale gauge
 * behind.
 */
final class Gauges {
    private final MultiGauge family;
    private final List<MultiGauge.Row<?>> next = new ArrayList<>();

    Gauges(MeterRegistry meters, String name, String description) {
        family = MultiGauge.builder(name).description(description).register(meters);
    }

    /** Adds a gauge for the next {@link #publish}. The labels alternate between a name and its value. */
    void add(Number value, String... labels) {
        next.add(MultiGauge.Row.of(Tags.of(labels), value));
    }

    /** Forgets the gauges that were added since the last {@link #publish}, and keeps the published ones. */
    void discard() {
        next.clear();
    }

    /** Replaces the published gauges with the gauges that were added since the last call. */
    void publish() {
        family.register(List.copyOf(next), true);
        next.clear();
    }
}
