package org.fertcast.demography.read.mapping;

/** What becomes of a population's year and age that the input gives twice with different values. */
public enum Duplicates {
    REFUSE,
    FIRST,
    LAST
}
