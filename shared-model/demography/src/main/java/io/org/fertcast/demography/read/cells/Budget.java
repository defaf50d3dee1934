package org.fertcast.demography.read.cells;

import java.util.EnumMap;
import java.util.Map;

/** Tracks how much of each size limit has been used while a set of input files is read. */
public final class Budget {
    private Map<Limit, Long> spent = new EnumMap<>(Limit.class);

    private int weight;

    public Budget() {
        this(1);
    }

    /**
     * Creates a budget that may use only 1 / {@code shares} of each limit on input size, until {@link #adopt} merges it
     * into another budget.
     */
    public Budget(int shares) {
        weight = shares;
    }

    /**
     * Merges the budget of a separately read file into this one. A budget counts what has been used of the limits on
     * input size. Everything that {@code apart} has used, or uses later, is charged to this budget.
     */
    public void adopt(Budget apart, String where) {
        apart.spent.forEach((limit, amount) -> spend(limit, amount, where));
        apart.spent = spent;
        apart.weight = weight;
    }

    public void spend(Limit limit, long amount, String where) {
        check(limit, amount, where);
        spent.merge(limit, amount, Long::sum);
    }

    public long spent(Limit limit) {
        return spent.getOrDefault(limit, 0L);
    }

    /** Throws if spending the amount would exceed the limit. Nothing is spent. */
    public void check(Limit limit, long amount, String where) {
        limit.check(amount, where);
        limit.check(weight * (spent(limit) + amount), where);
    }
}
