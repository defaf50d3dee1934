package org.fertcast.demography.read.mapping;

/** The role of a column in a table: it holds values, or it says something about the values in its row. */
public enum Role {
    POPULATION,
    /** The population's name for display. */
    NAME,
    /** A code that tells apart populations that have the same name. */
    CODE,
    YEAR,
    /** The last year of a period whose first year is in the {@link #YEAR} column. */
    LAST_YEAR,
    MONTH,
    COHORT,
    AGE,
    LAST_AGE,
    WIDTH,
    DEFINITION,
    /** A label that says whether the row holds rates, births, women or a TFR. */
    CONTENT,
    /** The number of the country's territory, as in HFD's Short-Term Fertility Fluctuations (STFF) files. */
    AREA,
    /** A column whose labels serve only to select rows, or to add rows up. */
    FILTER,
    VALUE,
    IGNORE
}
