package org.fertcast.evaluation.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;
import org.fertcast.demography.core.Parameters;
import org.fertcast.events.Packed;

/** One set of precomputed values. The key says what they were made from, and the name what they are. */
@Entity
@Table(name = "summary", schema = "evaluation")
@IdClass(SummaryRow.Key.class)
@NamedQuery(name = "SummaryRow.summaries", query = "from SummaryRow s where s.key = any_of(:keys) and s.name = :name")
public class SummaryRow {
    /** Identifies a summary by its source and kind. */
    public record Key(String key, String name) {}

    @Id
    String key;

    @Id
    String name;

    byte[] data;

    public String key() {
        return key;
    }

    public Parameters content() {
        return new Packed(data).unpack();
    }
}
