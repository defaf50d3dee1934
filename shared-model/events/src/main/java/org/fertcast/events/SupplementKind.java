package org.fertcast.events;

/** The kinds of data that a release can hold besides rates by age. */
public enum SupplementKind {
    /** One population's observed yearly and monthly TFRs and births. */
    TOTALS,
    /** One population's future numbers of women by age, as supplied by the user. */
    WOMEN,
    /** The hierarchy of regions, which says of which whole each population is a part, or the changes of territory. */
    HIERARCHY
}
