package org.fertcast.evaluation.run;

import jakarta.persistence.Column;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.MappedSuperclass;
import java.time.Instant;
import org.fertcast.events.JobKind;
import org.jspecify.annotations.Nullable;

/** The columns that the table of runs' jobs shares with its two views. */
@MappedSuperclass
@IdClass(JobColumns.Key.class)
public abstract class JobColumns {
    /** Identifies a job within one revision of a release's plan. */
    public record Key(String release, int revision, String job) {}

    @Id
    String release;

    /** The plan's revision. It is 0 for a job that a user asked for, and the negated version for a projection's copy. */
    @Id
    int revision;

    @Id
    String job;

    long sequence;

    @Enumerated(EnumType.STRING)
    JobKind kind;

    String population;

    String subject;

    int origin;

    boolean reused;

    /** Whether the job needs no more work: it was skipped, or it was computed and, if it is a forecast, scored. */
    boolean settled;

    @Column(name = "planned_at")
    Instant plannedAt;

    @Nullable
    String evidence;

    @Nullable
    String through;

    @Nullable
    Integer projection;

    /** The hashes that say why a current forecast moved, as JSON. */
    @Nullable
    String inputs;
}
