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
    CFR,
    /** Women by age, as years lived. */
    WOMEN,
    BIRTHS_BY_AGE,
    /** Total fertility without the chance in counts of births. */
    UNDERLYING_TFR,
    /** Period rates without that chance. */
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

    /** Whether it is given where no measure is named. The others have to be asked for. */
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
}
