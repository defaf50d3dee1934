package org.fertcast.demography.data;

import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.jspecify.annotations.Nullable;

/**
 * Rates per woman of one Lexis shape, with the births and exposures (woman-years) behind them where those are known.
 * All three have the same years and ages. A group's rate is the mean of its single ages; its counts are their sums.
 */
public record LexisTable(
        Surface rates, @Nullable Surface births, @Nullable Surface exposure) {
    public LexisTable {
        births = aligned(rates, births);
        exposure = aligned(rates, exposure);
    }

    public static LexisTable ofRates(Surface rates) {
        return new LexisTable(rates, null, null);
    }

    public LexisTable select(Range years, Range groups) {
        return new LexisTable(
                rates.select(years, groups),
                births == null ? null : births.select(years, groups),
                exposure == null ? null : exposure.select(years, groups));
    }

    /**
     * Returns the smallest table that holds every rate within the given years and ages, or null if there is no such
     * rate. A null range sets no limit. An age group is kept only if all its ages are in the range.
     */
    public @Nullable LexisTable within(@Nullable Range years, @Nullable Range ages) {
        AgeGroups groups = rates.ages();
        int firstYear = Integer.MAX_VALUE;
        int lastYear = Integer.MIN_VALUE;
        int firstGroup = Integer.MAX_VALUE;
        int lastGroup = Integer.MIN_VALUE;
        for (int g = 0; g < groups.count(); g++) {
            if (!Range.allows(ages, groups.start(g)) || !Range.allows(ages, groups.start(g) + groups.width(g) - 1)) {
                continue;
            }
            int first = Math.max(rates.firstYear(), years == null ? Integer.MIN_VALUE : years.first());
            int last = Math.min(rates.lastYear(), years == null ? Integer.MAX_VALUE : years.last());
            while (first <= last && Double.isNaN(rates.get(first, g))) {
                first++;
            }
            while (last > first && Double.isNaN(rates.get(last, g))) {
                last--;
            }
            if (first <= last) {
                firstYear = Math.min(firstYear, first);
                lastYear = Math.max(lastYear, last);
                firstGroup = Math.min(firstGroup, g);
                lastGroup = g;
            }
        }
        return lastGroup < 0 ? null : select(new Range(firstYear, lastYear), new Range(firstGroup, lastGroup));
    }

    public Digest addTo(Digest digest) {
        rates.addTo(digest);
        if (births != null) {
            births.addTo(digest.add("births"));
        }
        if (exposure != null) {
            exposure.addTo(digest.add("exposure"));
        }
        return digest;
    }

    private static @Nullable Surface aligned(Surface rates, @Nullable Surface counts) {
        if (counts == null || !counts.hasValues()) {
            return null;
        }
        if (!counts.years().equals(rates.years()) || !counts.ages().equals(rates.ages())) {
            throw new IllegalArgumentException(counts + " does not match the rates' " + rates);
        }
        return counts;
    }
}
