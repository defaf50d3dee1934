package org.fertcast.demography.read.labels;

/** The meanings that a word in a title, header or label can have. {@code vocabulary.txt} lists the words for each. */
public enum Term {
    YEAR,
    /** A word for a year that is not the year of the data, such as the year of a survey, a source or an update. */
    OTHER_YEAR,
    REGISTRATION,
    LAST_YEAR,
    MONTH,
    QUARTER,
    HALF_YEAR,
    WEEK,
    DAY,
    /** A word for sums over the twelve months that end in a month. */
    ROLLING,
    /** Words that say that births are dated by their conception. */
    BY_CONCEPTION,
    COHORT,
    BY_COHORT,
    AGE,
    AGE_UNIT,
    /** A word for something that is numbered like the mother's age, such as the weeks of gestation. */
    OTHER_AGE,
    LAST_AGE,
    WIDTH,
    DEFINITION,
    MEASURE,
    PLACE,
    RESIDENCE,
    /** A kind of place whose name has a word for a breakdown. */
    URBAN_AREA,
    /** A trait of a person that a word for a place can be part of, as in "region of birth" and "marital state". */
    PERSONAL,
    OCCURRENCE,
    CODE,
    SEX,
    ORDER,
    /** A word for a way to divide a population other than by place, sex or birth order. */
    BREAKDOWN,
    /** A breakdown of whose rates only the total is read. The rates of any other make a population each. */
    TOTAL_ONLY,
    VALUE,
    ANNOTATION,
    TFR,
    RATE,
    FERTILITY,
    BIRTHS,
    /** A word that sets live births apart from all births. */
    LIVE,
    POPULATION,
    EXPOSURE,
    /** A word for a measure of fertility that Fertcast does not read, such as the mean age. */
    SUMMARY,
    NOT_FERTILITY,
    SHARE,
    COUNT,
    PER,
    PER_THOUSAND,
    PER_TEN_THOUSAND,
    THOUSANDS,
    REACHED,
    COMPLETED,
    YEAR_END,
    FEMALE,
    MALE,
    GIRLS,
    BOYS,
    BOTH_SEXES,
    MOTHER,
    FATHER,
    ONE_ORDER,
    PROJECTION,
    VARIANT,
    OBSERVED,
    TOTAL,
    MEAN,
    UNKNOWN,
    OF_WHICH,
    OPEN_END,
    /** A word that excludes an age group's upper bound, as "under" does in "15 to under 20". */
    EXCLUSIVE,
    MISSING
}
