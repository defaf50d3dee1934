package org.fertcast.evaluation.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;

/** Records that a release needs the backtest summaries with a key, which are therefore kept. */
@Entity
@Table(name = "summary_use", schema = "evaluation")
@IdClass(SummaryUseRow.Key.class)
@NamedQuery(name = "SummaryUseRow.deleteUses", query = "delete from SummaryUseRow where release = :release")
public class SummaryUseRow {
    /** Identifies a use by the release and the key of the summaries. */
    public record Key(String release, String key) {}

    @Id
    String release;

    @Id
    String key;
}
