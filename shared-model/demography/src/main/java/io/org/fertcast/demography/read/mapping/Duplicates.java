package org.fertcast.demography.read.mapping;

/** What becomes of a cell that is given twice with different values. */
public enum Duplicates {
    REFUSE,
    FIRST,
    LAST
}
