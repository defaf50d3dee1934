package org.fertcast.demography.read;

import java.util.EnumMap;
import java.util.Map;

/** How much of each limit one reading has used. */
final class Budget {
    private final Map<Limits, Long> spent = new EnumMap<>(Limits.class);

    void spend(Limits limit, long amount, String where) {
        check(limit, amount, where);
        spent.merge(limit, amount, Long::sum);
    }

    /** Refuses an amount that does not fit, and spends nothing. */
    void check(Limits limit, long amount, String where) {
        limit.check(amount, where);
        limit.check(spent.getOrDefault(limit, 0L) + amount, where);
    }
}
