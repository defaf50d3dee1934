package org.fertcast.evaluation.run;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** A row of the view that adds its state to each {@link ActiveJobRow}, with the reason for a skip or failure. */
@Entity
@Immutable
@Table(name = "job_state", schema = "evaluation")
@NamedQuery(
        name = "JobStateRow.counts",
        query = "select state, count(*) from JobStateRow where release = :release group by state")
@NamedQuery(
        name = "JobStateRow.unsettledCounts",
        query = "select state, count(*) from JobStateRow where release = :release and not settled group by state")
@NamedQuery(
        name = "JobStateRow.anyPending",
        query = "select job from JobStateRow where release = :release and not settled and state = PENDING limit 1")
public class JobStateRow extends JobColumns {
    @Nullable
    String observed;

    @Enumerated(EnumType.STRING)
    JobState state;

    @Nullable
    String reason;
}
