package org.fertcast.evaluation.store;

import io.smallrye.mutiny.Uni;
import org.hibernate.reactive.mutiny.Mutiny;

/** One statement of a transaction that writes. */
@FunctionalInterface
public interface Step {
    /** Runs the statement, and gives the number of rows that it changed. */
    Uni<Integer> execute(Mutiny.StatelessSession session);
}
