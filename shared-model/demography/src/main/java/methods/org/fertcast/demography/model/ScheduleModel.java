package org.fertcast.demography.model;

import java.util.List;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;

/** Describes one schedule with a few parameters. A model is one stateless class, registered in {@link Models}. */
public interface ScheduleModel {
    String id();

    /** Returns a one-line description that helps a user choose between models. */
    String description();

    /**
     * Returns the model's version. Raise it whenever the model's results change, so that stored fits are recomputed.
     */
    int version();

    default List<Setting> settings() {
        return List.of();
    }

    /** Whether a fit can depend on other populations, as it does through a standard. */
    default boolean isRelational() {
        return false;
    }

    /**
     * Checks the settings and does the work that all fits share.
     *
     * @param release all populations, limited to the ages in use; only a relational model may look at it
     */
    Fitter prepare(Release release, Settings settings);

    /** Fits one schedule at a time, from any thread. */
    @FunctionalInterface
    interface Fitter {
        /**
         * Fits the model to one year of a population. Throws {@link org.fertcast.demography.core.SkippedException} if
         * the schedule lacks what the model needs.
         */
        ScheduleFit fit(Population population, int year);
    }
}
