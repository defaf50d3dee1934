package org.fertcast.events;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Carries another forecaster's forecast of one population's TFR. It replaces a forecast with the same source,
 * population and date of issue that was imported earlier, and so has a lower {@code sequence} number.
 *
 * @param issued when the forecast was published, as given in the imported table
 */
public record OutsideForecastPublished(
        String dataset, long sequence, String source, String population, String issued, List<Value> values)
        implements Event {
    /** One year's TFR, with the bounds of the bands that were published. */
    public record Value(
            int year,
            double tfr,
            @Nullable Double lo80,
            @Nullable Double hi80,
            @Nullable Double lo95,
            @Nullable Double hi95) {}

    public OutsideForecastPublished {
        Objects.requireNonNull(dataset, "dataset");
        Objects.requireNonNull(source, "source");
        Objects.requireNonNull(population, "population");
        Objects.requireNonNull(issued, "issued");
        values = List.copyOf(values);
    }

    @Override
    public String topic() {
        return Topics.RELEASES;
    }

    @Override
    public String key() {
        return dataset;
    }
}
