package org.fertcast.demography.read.values;

/** The Lexis shape of a table's cells. Shapes are never mixed; {@code Lexis} converts between them. */
public enum LexisShape {
    /** Calendar year by age in completed years: HFD's RR. */
    SQUARE,
    /** Calendar year by age reached in that year: HFD's VV. */
    VERTICAL,
    /** Birth cohort by age in completed years: HFD's VH. */
    HORIZONTAL,
    /** The half of a Lexis square after the birthday, where year - cohort = age. HFD's TR files hold both triangles. */
    LOWER_TRIANGLE,
    UPPER_TRIANGLE
}
