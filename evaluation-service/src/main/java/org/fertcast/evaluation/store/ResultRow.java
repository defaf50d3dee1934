package org.fertcast.evaluation.store;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Objects;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.model.FitSeries;
import org.fertcast.events.EventJson;
import org.fertcast.events.FitSeriesCodec;
import org.fertcast.events.ForecastProjected;
import org.fertcast.events.Label;
import org.jspecify.annotations.Nullable;

/**
 * A database row that holds a job's result. Only a computed result has data, and only a forecast has a label (a
 * description of how it was made).
 */
@Entity
@Table(name = "result", schema = "evaluation")
@NamedQuery(name = "ResultRow.computed", query = "from ResultRow where job = any_of(:jobs) and data is not null")
@NamedQuery(
        name = "ResultRow.labels",
        query = "select label from ResultRow where job = any_of(:jobs) and label is not null")
public class ResultRow {
    @Id
    String job;

    @Enumerated(EnumType.STRING)
    Ending outcome;

    int attempt;

    @Nullable
    String reason;

    @Column(name = "arrived_at")
    Instant arrivedAt;

    @Nullable
    String label;

    byte @Nullable [] data;

    public String job() {
        return job;
    }

    public Label label() {
        return EventJson.parse(Objects.requireNonNull(label), Label.class);
    }

    public Forecast forecast() {
        return ForecastProjected.toForecast(label(), parameters());
    }

    public FitSeries schedules() {
        return FitSeriesCodec.decode(parameters());
    }

    private Parameters parameters() {
        return Compact.read(Objects.requireNonNull(data));
    }
}
