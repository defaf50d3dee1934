package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;

/** What is forecast. */
public enum Measure {
    /** Period rates by age. */
    ASFR,
    /** Total fertility: the sum of a year's rates. */
    TFR,
    /** Mean age at birth, weighted by the rates. */
    MAB,
    BIRTHS,
    /** Rates by year and the age reached in that year. */
    COHORT_ASFR,
    /** Completed fertility. Its year is the cohort. */
    CFR;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isByAge() {
        return this == ASFR || this == COHORT_ASFR;
    }

    public static Measure of(String id) {
        return Arrays.stream(values())
                .filter(measure -> measure.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no measure '" + id + "'. The measures are "
                        + Arrays.stream(values()).map(Measure::id).collect(Collectors.joining(", ")) + "."));
    }
}
