package org.fertcast.evaluation.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.List;

/** A family of gauges that is replaced as a whole, so that a dataset or method that is gone leaves none behind. */
final class Gauges {
    private final MultiGauge family;
    private final List<MultiGauge.Row<?>> next = new ArrayList<>();

    Gauges(MeterRegistry meters, String name, String description) {
        family = MultiGauge.builder(name).description(description).register(meters);
    }

    /** The labels are names and values in turn. */
    void add(Number value, String... labels) {
        next.add(MultiGauge.Row.of(Tags.of(labels), value));
    }

    /** Shows what was added since the last call, and nothing else. */
    void publish() {
        family.register(List.copyOf(next), true);
        next.clear();
    }
}
