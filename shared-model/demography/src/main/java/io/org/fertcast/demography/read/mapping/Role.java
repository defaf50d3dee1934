package org.fertcast.demography.read.mapping;

/** The role of a column in a table: it holds values, or it says something about the values in its row. */
public enum Role {
    POPULATION,
    /** The population's name for display. */
    NAME,
    /** The office's code. Of populations with one name, the first keeps the name and the others add their code. */
    CODE,
    /** The region that the population lies in. Populations of one name are all called by name and parent. */
    PARENT,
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
