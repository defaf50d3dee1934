package org.fertcast.demography.read.values;

import org.fertcast.demography.read.labels.Content;
import org.jspecify.annotations.Nullable;

/**
 * Which of a population's tables a value belongs to.
 *
 * @param order a birth order from 1, {@link #ALL} or {@link #SUM_OF_ORDERS}
 */
public record Slot(LexisShape shape, Content content, int order) {
    public static final int ALL = 0;

    /** The total in a file by birth order, which covers fewer years than the main file and so gives way to it. */
    public static final int SUM_OF_ORDERS = -1;

    /** Written out, since the generated methods are slow until compiled, and a slot is looked up for every cell. */
    @Override
    public int hashCode() {
        return 31 * (31 * order + shape.hashCode()) + content.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Slot that && shape == that.shape && content == that.content && order == that.order;
    }
}
