package org.fertcast.evaluation.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.events.EventJson;
import org.fertcast.events.Label;
import org.fertcast.events.MethodFitted;
import org.fertcast.events.Packed;

/** A database row that holds the fitted parameters from which a job's forecast was made. */
@Entity
@Table(name = "method_fit", schema = "evaluation")
public class MethodFitRow {
    @Id
    String job;

    int attempt;

    String label;

    byte[] data;

    public FittedMethod fit() {
        return MethodFitted.toFit(EventJson.parse(label, Label.class), new Packed(data));
    }
}
