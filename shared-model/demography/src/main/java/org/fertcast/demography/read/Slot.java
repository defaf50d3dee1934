package org.fertcast.demography.read;

/**
 * Which of a population's tables a value belongs to.
 *
 * @param order a birth order from 1, {@link #ALL} or {@link #SUM_OF_ORDERS}
 */
record Slot(Shape shape, Quantity quantity, int order) {
    static final int ALL = 0;

    /** The total in a file by birth order, which covers fewer years than the main file and so gives way to it. */
    static final int SUM_OF_ORDERS = -1;
}
