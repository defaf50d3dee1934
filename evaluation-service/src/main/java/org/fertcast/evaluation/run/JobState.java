package org.fertcast.evaluation.run;

import jakarta.persistence.EnumeratedValue;

/** How far a job of a run has come. */
public enum JobState {
    PENDING("pending"),
    COMPUTED("computed"),
    REUSED("reused"),
    SKIPPED("skipped"),
    FAILED("failed");

    @EnumeratedValue
    final String id;

    JobState(String id) {
        this.id = id;
    }

    /** Returns the name that the API and the database use. */
    public String id() {
        return id;
    }
}
