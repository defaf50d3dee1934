package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Surface;

/**
 * All the input that a method may use when it is fitted to one population at one forecast origin.
 *
 * @param history the population's history, whose complete rates end at the origin
 * @param learnt what {@link Method#learn} estimated from all populations together for this origin
 * @param seed a random seed that differs between populations, methods and origins
 * @param progress takes the fraction done, from 0 to 1; only slow methods report it
 */
public record Training(
        History history,
        Parameters learnt,
        Settings settings,
        long seed,
        Memo memo,
        java.util.function.DoubleConsumer progress) {
    /** Complete rates by single age, ending at the origin. */
    public Surface rates() {
        return history.rates();
    }

    public int origin() {
        return rates().lastYear();
    }
}
