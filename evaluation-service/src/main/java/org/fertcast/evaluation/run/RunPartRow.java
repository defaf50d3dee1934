package org.fertcast.evaluation.run;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;

/** Records that one population's part of a release's plan has arrived. */
@Entity
@Table(name = "run_part", schema = "evaluation")
@IdClass(RunPartRow.Key.class)
public class RunPartRow {
    /** Identifies a part by its plan and population. */
    public record Key(String release, int revision, String population) {}

    @Id
    String release;

    @Id
    int revision;

    @Id
    String population;
}
