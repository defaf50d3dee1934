package org.fertcast.evaluation.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import org.hibernate.annotations.Immutable;

/** The hash of a population's observations in a release, for queries to join. Only the catalog writes the table. */
@Entity
@Immutable
@Table(name = "release_population", schema = "evaluation")
@IdClass(CatalogPopulationRow.Key.class)
public class CatalogPopulationRow {
    /** Identifies a population within a release. */
    public record Key(String release, String population) {}

    @Id
    String release;

    @Id
    String population;

    String hash;
}
