package org.fertcast.demography.read.mapping;

/** What a column says of the values in its row. */
public enum Role {
    POPULATION,
    /** The population's name for display. */
    NAME,
    /** Tells apart populations that have the same name. */
    CODE,
    YEAR,
    /** The end of a period that starts in the column of the year. */
    LAST_YEAR,
    MONTH,
    COHORT,
    AGE,
    LAST_AGE,
    WIDTH,
    DEFINITION,
    /** Whether the row holds rates, births, women or a TFR. */
    CONTENT,
    /** STFF's number of the territory. */
    AREA,
    /** Only chooses rows, or adds them up. */
    FILTER,
    VALUE,
    IGNORE
}
