package org.fertcast.evaluation.store;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.Immutable;

/** The columns of the catalog's table of releases that queries join. Only the catalog writes the table. */
@Entity
@Immutable
@Table(name = "release", schema = "evaluation")
public class CatalogReleaseRow {
    @Id
    String id;

    boolean withdrawn;

    @Column(name = "received_at")
    Instant receivedAt;
}
