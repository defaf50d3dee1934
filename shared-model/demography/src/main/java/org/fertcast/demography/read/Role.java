package org.fertcast.demography.read;

/** What a column says of the values in its row. */
enum Role {
    POPULATION,
    NAME,
    YEAR,
    COHORT,
    AGE,
    LAST_AGE,
    WIDTH,
    DEFINITION,
    /** Whether the row holds rates, births or women. */
    MEASURE
}
