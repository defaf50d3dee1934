package org.fertcast.demography.scenario;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A user's assumptions about one population's future. It is no forecast: it has no probability and no bands. At most
 * one of {@code moments}, {@code topals}, {@code convergence} and {@code spline} is given; with none, the origin's
 * rates stay. Assumed values, such as TFRs, are given by year and joined by straight lines ({@link TimePath}).
 *
 * @param origin the last observed year; null for the population's last
 * @param horizon years ahead; null for 30
 * @param women the future numbers of women; null to project them from those at the origin
 */
public record Scenario(
        @Nullable String name,
        @Nullable String population,
        @Nullable Integer origin,
        @Nullable Integer horizon,
        @Nullable MomentPaths moments,
        @Nullable TopalsRatios topals,
        @Nullable Convergence convergence,
        @Nullable SplinePaths spline,
        @Nullable Variants variants,
        @Nullable Women women) {
    Assumption assumption() {
        List<Assumption> given = Stream.<@Nullable Assumption>of(moments, topals, convergence, spline)
                .filter(Objects::nonNull)
                .toList();
        if (given.size() > 1) {
            throw new BadInputException(
                    "A scenario takes one of moments, topals, convergence and spline, not " + given.size() + ".");
        }
        return given.isEmpty() ? new MomentPaths(null, null, null, null) : given.get(0);
    }
}
