package org.fertcast.demography.read.values;

import org.fertcast.demography.read.labels.Content;
import org.jspecify.annotations.Nullable;

/**
 * Identifies one of a population's series by year and age: its Lexis shape, what it holds (such as rates or births),
 * and its birth order.
 *
 * @param order a birth order from 1, {@link #ALL} or {@link #SUM_OF_ORDERS}
 */
public record Slot(LexisShape shape, Content content, int order) {
    public static final int ALL = 0;

    /**
     * The {@code order} of the all-orders column in a file by birth order. That column is used only if there is no file
     * of all births regardless of order, since it covers fewer years.
     */
    public static final int SUM_OF_ORDERS = -1;

    /**
     * Replaces the record's generated hash, which is slow until the JIT compiles it. This record is a map key that is
     * looked up for every value read from a file.
     */
    @Override
    public int hashCode() {
        return 31 * (31 * order + shape.hashCode()) + content.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Slot that && shape == that.shape && content == that.content && order == that.order;
    }
}
