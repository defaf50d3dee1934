package org.fertcast.events;

/** What a release can hold beside rates by age. */
public enum SupplementKind {
    /** One population's yearly and monthly TFRs and births. */
    TOTALS,
    /** One population's future women, as the user projects them. */
    WOMEN,
    /** Which populations are parts of which. */
    HIERARCHY
}
