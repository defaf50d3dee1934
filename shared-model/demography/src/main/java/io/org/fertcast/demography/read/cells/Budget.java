package org.fertcast.demography.read.cells;

import java.util.EnumMap;
import java.util.Map;

/** How much of each limit one reading has used. */
public final class Budget {
    private Map<Limit, Long> spent = new EnumMap<>(Limit.class);

    private int weight;

    public Budget() {
        this(1);
    }

    /** With one share in so many of each limit, until it is adopted. */
    public Budget(int shares) {
        weight = shares;
    }

    /** Takes over what a file that was read apart has used, and will use. */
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

    /** Refuses an amount that does not fit, and spends nothing. */
    public void check(Limit limit, long amount, String where) {
        limit.check(amount, where);
        limit.check(weight * (spent(limit) + amount), where);
    }
}
