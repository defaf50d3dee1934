package org.fertcast.demography.export;

import java.util.Locale;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;

/** How exports name units and age definitions. */
final class Labels {
    private Labels() {}

    static String unit(Measure measure) {
        return switch (measure) {
            case ASFR, COHORT_ASFR, UNDERLYING_ASFR -> "births per woman and year";
            case TFR, CFR, UNDERLYING_TFR -> "births per woman";
            case MAB -> "years";
            case BIRTHS, BIRTHS_BY_AGE -> "births";
            case WOMEN -> "women";
        };
    }

    static AgeDefinition definition(Forecast forecast, Measure measure) {
        return measure == Measure.COHORT_ASFR || measure == Measure.CFR ? AgeDefinition.REACHED : forecast.definition();
    }

    static String id(AgeDefinition definition) {
        return definition.name().toLowerCase(Locale.ROOT);
    }

    static String words(AgeDefinition definition) {
        return definition == AgeDefinition.COMPLETED ? "age in completed years" : "age reached during the year";
    }
}
