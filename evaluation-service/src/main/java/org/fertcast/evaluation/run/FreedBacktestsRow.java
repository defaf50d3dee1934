package org.fertcast.evaluation.run;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** Records that a release's backtests were discarded up to a revision, so that late events do not restore them. */
@Entity
@Table(name = "freed_backtests", schema = "evaluation")
public class FreedBacktestsRow {
    @Id
    String release;

    int revision;
}
