package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Internal;

/** A quantity that a forecast can report. */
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
    CFR,
    /** The number of women by age, as the woman-years lived in each year. */
    WOMEN,
    BIRTHS_BY_AGE,
    /** The TFR without the random variation in counts of births. */
    UNDERLYING_TFR,
    /** Period rates by age without the random variation in counts of births. */
    UNDERLYING_ASFR;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isByAge() {
        return switch (this) {
            case ASFR, COHORT_ASFR, WOMEN, BIRTHS_BY_AGE, UNDERLYING_ASFR -> true;
            case TFR, MAB, BIRTHS, CFR, UNDERLYING_TFR -> false;
        };
    }

    /** Returns whether this measure is reported when the user names no measure. */
    public boolean isDefault() {
        return compareTo(CFR) <= 0;
    }

    public static Measure of(String id) {
        return Arrays.stream(values())
                .filter(measure -> measure.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no measure '" + id + "'. The measures are "
                        + Arrays.stream(values()).map(Measure::id).collect(Collectors.joining(", ")) + "."));
    }

    /** Returns whether the measure counts women or their births, and so needs future numbers of women. */
    @Internal
    public boolean needsWomen() {
        return this == BIRTHS || this == BIRTHS_BY_AGE || this == WOMEN;
    }
}
