package org.fertcast.demography.forecast;

import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * What a method's fit yields. It travels in one event, so the parameters must pack to under 700 kB, and to a few kB
 * for a method that runs at every origin.
 *
 * @param parameters all that the projection needs, and what a user would want to see of the fit
 * @param notes sentences for the user: what was learnt from, what was derived or filled in
 * @param warning why the fit should not be trusted, shown wherever the result is; null if nothing is wrong
 */
public record Estimate(
        Parameters parameters, List<String> notes, @Nullable String warning) {
    public Estimate {
        notes = List.copyOf(notes);
    }

    public static Estimate of(Parameters parameters) {
        return new Estimate(parameters, List.of(), null);
    }
}
