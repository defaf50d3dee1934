package org.fertcast.demography.territory;

import org.fertcast.demography.core.Range;

/**
 * One change of a place's territory.
 *
 * @param years the years over which the step shows in the data. The last is the first that is wholly of the new
 *     territory.
 * @param basis how the change is known
 */
record Break(Range years, Basis basis) {
    /** How a change of territory is known. */
    enum Basis {
        STATED,
        /** Other places gain or lose the same women. */
        MATCHED,
        /** Only the size of the step shows it. An exodus looks the same, so a change in the rates may be real. */
        UNMATCHED
    }

    boolean found() {
        return basis != Basis.STATED;
    }

    Break joined(Range others) {
        return new Break(
                new Range(Math.min(years.first(), others.first()), Math.max(years.last(), others.last())), basis);
    }
}
