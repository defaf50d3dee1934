package org.fertcast.demography.read.cells;

import java.util.EnumMap;
import java.util.Map;

/** How much of each limit one reading has used. */
public final class Budget {
    private final Map<Limit, Long> spent = new EnumMap<>(Limit.class);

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
        limit.check(spent.getOrDefault(limit, 0L) + amount, where);
    }
}
