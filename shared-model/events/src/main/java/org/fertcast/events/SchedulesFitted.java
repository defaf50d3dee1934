package org.fertcast.events;

import java.util.Objects;
import org.fertcast.demography.model.FitSeries;

/** Carries the results of fitting one model of the age curve of fertility to each year of one population. */
public record SchedulesFitted(String job, int attempt, String population, String model, Packed data) implements Event {
    public SchedulesFitted {
        Objects.requireNonNull(job, "job");
        Objects.requireNonNull(data, "data");
    }

    public static SchedulesFitted of(JobRequested job, FitSeries series) {
        return new SchedulesFitted(
                job.id(), job.attempt(), series.population(), series.model(), Packed.of(FitSeriesCodec.encode(series)));
    }

    @Override
    public String topic() {
        return Topics.FITS;
    }

    @Override
    public String key() {
        return job;
    }
}
