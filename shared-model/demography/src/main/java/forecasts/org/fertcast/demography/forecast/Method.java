package org.fertcast.demography.forecast;

import java.util.List;
import java.util.Set;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;

/**
 * Forecasts a population's rates. A method is one stateless class, registered in {@code Methods}. It works in three
 * steps, each a pure function of its arguments: {@link #learn} from all populations, {@link #fit} one of them, and
 * {@link #project} from the fitted parameters alone.
 */
public interface Method {
    String id();

    /**
     * Returns the method's version. Raise it whenever the method's numbers change, so that stored results are computed
     * again.
     */
    int version();

    /** Returns a one-line description that helps a user choose among the methods. */
    String description();

    default List<Setting> settings() {
        return List.of();
    }

    /**
     * Throws {@link org.fertcast.demography.core.BadInputException} if a setting has a value that this method cannot
     * use. It is called before any data are read.
     */
    default void check(Settings settings) {}

    /** Returns the least number of consecutive years of data that the method needs. A job with fewer is skipped. */
    int yearsNeeded(Settings settings);

    /** Whether the method learns from other populations. Only then is {@link #learn} called. */
    default boolean isPooled() {
        return false;
    }

    /** Whether a fit takes so long that it runs only on request, and its jobs wait in a separate Kafka topic. */
    default boolean isSlow() {
        return false;
    }

    /**
     * Returns whether the method's prediction bands allow for interpolated years, and for age patterns borrowed from
     * elsewhere where only the TFR was observed. If they do not, a forecast from such data gets a warning.
     */
    default boolean allowsForSparseData() {
        return false;
    }

    /**
     * Whether the method models the random variation in small counts of births separately from real change in
     * fertility.
     */
    default boolean allowsForChance() {
        return false;
    }

    /**
     * Returns which optional steps can follow this method's fit: conditioning on data from after the origin, moving the
     * forecast to a user's targets, and forecasting subregions from it. Even Fertcast's default method gets only the
     * steps that it lists here.
     */
    default Set<Ability> abilities() {
        return Set.of();
    }

    /**
     * Estimates the parameters that are common to all populations, from their data up to one origin, for {@link #fit}
     * to use. The result stays in memory and can be large.
     */
    default Parameters learn(Pool pool) {
        return Parameters.NONE;
    }

    /**
     * Fits the method to one population. Throws {@link org.fertcast.demography.core.SkippedException} if the data lack
     * what the method needs.
     */
    Estimate fit(Training training);

    PredictiveDistribution project(Parameters parameters, Frame frame);
}
