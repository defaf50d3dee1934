package org.fertcast.evaluation;

import io.agroal.api.AgroalDataSource;
import io.quarkus.agroal.DataSource;
import jakarta.inject.Singleton;
import org.fertcast.support.catalog.Store;

/** The evaluation schema. */
@Singleton
public final class EvaluationStore extends Store {
    EvaluationStore(@DataSource("evaluation") AgroalDataSource source) {
        super(source);
    }
}
