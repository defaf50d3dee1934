package org.fertcast.events;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/**
 * A message on one of the Kafka {@link Topics}, as JSON whose field {@code type} names the kind of event and the
 * version of its format. A version may gain optional fields; any other change needs a new version, and the old one
 * stays readable.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = ReleasePublished.class, name = "release-published.v1"),
    @JsonSubTypes.Type(value = CompressedRelease.class, name = "release-compressed.v1"),
    @JsonSubTypes.Type(value = ReleaseWithdrawn.class, name = "release-withdrawn.v1"),
    @JsonSubTypes.Type(value = DatasetDeleted.class, name = "dataset-deleted.v1"),
    @JsonSubTypes.Type(value = ProjectionSaved.class, name = "projection-saved.v1"),
    @JsonSubTypes.Type(value = OutsideForecastPublished.class, name = "outside-forecast-published.v1"),
    @JsonSubTypes.Type(value = SupplementPublished.class, name = "supplement-published.v1"),
    @JsonSubTypes.Type(value = ObservationsRemoved.class, name = "observations-removed.v1"),
    @JsonSubTypes.Type(value = ObservationsPublished.class, name = "observations-published.v1"),
    @JsonSubTypes.Type(value = RunPlanned.class, name = "run-planned.v1"),
    @JsonSubTypes.Type(value = RunSetAside.class, name = "run-set-aside.v1"),
    @JsonSubTypes.Type(value = BacktestsFreed.class, name = "backtests-freed.v1"),
    @JsonSubTypes.Type(value = ResultsFreed.class, name = "results-freed.v1"),
    @JsonSubTypes.Type(value = ResultsMissing.class, name = "results-missing.v1"),
    @JsonSubTypes.Type(value = JobRequested.class, name = "job-requested.v1"),
    @JsonSubTypes.Type(value = JobEnded.class, name = "job-ended.v1"),
    @JsonSubTypes.Type(value = SchedulesFitted.class, name = "schedules-fitted.v1"),
    @JsonSubTypes.Type(value = MethodFitted.class, name = "method-fitted.v1"),
    @JsonSubTypes.Type(value = ForecastProjected.class, name = "forecast-projected.v1")
})
public interface Event {
    String topic();

    /** Returns the Kafka record key. Events with the same key keep their order and go to the same replica. */
    String key();
}
