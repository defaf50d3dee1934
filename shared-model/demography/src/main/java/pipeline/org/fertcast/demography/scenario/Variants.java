package org.fertcast.demography.scenario;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's low and high variants, which have the age pattern of its main variant but another TFR. With nothing
 * given, they lie half a child below and above it from the fifteenth year on.
 *
 * @param spread the distance from the main TFR by year, which starts at 0
 * @param low the low TFR itself by year, in place of the spread
 * @param high the high TFR itself by year, in place of the spread
 */
public record Variants(
        @Nullable Map<Integer, Double> spread,
        @Nullable Map<Integer, Double> low,
        @Nullable Map<Integer, Double> high) {
    private static final double USUAL_SPREAD = 0.5;
    private static final int USUAL_YEARS = 15;

    double[][] low(Start start, double[][] main) {
        return variant("low", low, -1, start, main);
    }

    double[][] high(Start start, double[][] main) {
        return variant("high", high, 1, start, main);
    }

    private double[][] variant(
            String name, @Nullable Map<Integer, Double> own, int side, Start start, double[][] main) {
        int origin = start.frame().origin();
        TimePath distance = start.path(
                "variants.spread", Objects.requireNonNullElse(spread, Map.of(origin + USUAL_YEARS, USUAL_SPREAD)), 0);

        TimePath given = start.path("variants." + name, own, start.observed().tfr());
        return start.byHorizon(h -> {
            double centre = Arrays.stream(main[h - 1]).sum();
            double tfr = own == null ? centre + side * distance.at(h) : given.at(h);
            if (tfr < 0 || side * (tfr - centre) < -1e-9) {
                throw new BadInputException(String.format(
                        Locale.ROOT,
                        "In %d the %s variant's TFR would be %.3f, and the main one's is %.3f.",
                        origin + h,
                        name,
                        tfr,
                        centre));
            }
            return Vectors.scaled(tfr / centre, main[h - 1]);
        });
    }
}
