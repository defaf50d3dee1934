package org.fertcast.demography.forecast;

import java.util.Map;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;

/**
 * A {@link Method} that can start its forecast of the TFR again from the last year that totals tell of. The forecast
 * then does not depend on how late the rates by age are.
 */
@Internal
public interface Restartable {
    /** Returns whether the model of the TFR as of {@code lastYear} covers a population's ages and its origin. */
    boolean canRestart(History history, int lastYear);

    /**
     * Learns the model of the TFR as of the pool's origin, which is the last known year.
     *
     * @param later by population, the years up to that origin which follow its last rates
     */
    Parameters learnTfr(Pool pool, Map<String, LaterTfrs> later);

    /**
     * Returns the fit with its TFR forecast from the last of the {@code later} years, or from the origin if there is
     * none. The TFR's errors are those of a forecast from that year once the caller has conditioned on the years up to
     * it. The notices replace the fit's notices about the long run.
     *
     * @param learnt what {@link #learnTfr} gave for that year
     * @param rates the rates that are expected in each year from the origin to that year
     */
    Estimate restart(History history, Parameters fit, Parameters learnt, LaterTfrs later, double[][] rates);
}
