package org.fertcast.demography.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.fertcast.demography.data.Schedule;

/**
 * A model fitted to one schedule.
 *
 * @param parameters the parameters by name, in the order in which they are printed
 * @param fitted the fitted rates by single age
 * @param rmse root mean square error over the observed age groups, per woman
 * @param relativeError 100 x sum |fitted - observed| / sum observed
 */
public record ScheduleFit(
        Map<String, Double> parameters, Schedule fitted, double rmse, double relativeError, boolean converged) {
    public ScheduleFit {
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    }

    public double parameter(String name) {
        return Objects.requireNonNull(parameters.get(name), () -> "No parameter named " + name);
    }
}
