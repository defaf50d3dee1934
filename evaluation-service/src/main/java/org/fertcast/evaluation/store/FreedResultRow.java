package org.fertcast.evaluation.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** Records that a job's result was discarded up to an attempt, so that late events do not restore it. */
@Entity
@Table(name = "freed_result", schema = "evaluation")
public class FreedResultRow {
    @Id
    String job;

    int attempt;
}
