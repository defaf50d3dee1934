package org.fertcast.demography.territory;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;

/**
 * The yearly growth of one place's women, in which a moved border shows as a jump. Single ages are followed by cohort,
 * so that the sizes of the cohorts that enter and leave add no noise.
 */
final class WomenGrowth {
    /** About a fifth of a place's N women move in or out in a year, so chance gives its growth the variance 0.2 / N. */
    private static final double TURNOVER = 0.2;

    private static final double LEAST_DEVIATION = 0.002;

    /** The standard deviation of the yearly growth that is assumed for a series that is too short to show it. */
    private static final double USUAL_DEVIATION = 0.015;

    /** A change within this many standard deviations of the usual one is ordinary. */
    static final double ORDINARY = 3;

    /** A neighbouring year belongs to a jump if it has at least this share of it. */
    private static final double SPILL = 0.15;

    /** In a plain jump, the youngest and the oldest third of the ages each change by at least this share of it. */
    private static final double AT_ALL_AGES = 0.4;

    /** The least log size of a step that is looked for. A smaller one moves a forecast little. */
    static final double LEAST_STEP = 0.02;

    /** The least standard deviations of a step. */
    static final double STEP = 5;

    private final Population place;
    private final Changes changes;

    WomenGrowth(Population place) {
        this(place, changes(place, place.rates().ages().range()));
    }

    private WomenGrowth(Population place, Changes changes) {
        this.place = place;
        this.changes = changes;
    }

    /** Returns the growth as it is known at an origin. */
    WomenGrowth through(int origin) {
        return new WomenGrowth(place, changes.through(origin));
    }

    /** Returns the plain jumps that are large enough to be taken for steps. */
    List<Jump> steps() {
        return IntStream.rangeClosed(place.rates().firstYear(), changes.lastYear())
                .filter(year -> turnsAt(year, LEAST_STEP / 3))
                .mapToObj(this::at)
                .filter(jump -> Math.abs(jump.size()) >= LEAST_STEP && jump.exceeds(STEP))
                .distinct()
                .filter(this::isPlain)
                .toList();
    }

    /** Returns whether the growth into a year differs from that beside it by {@code least}, and by more than chance. */
    private boolean turnsAt(int year, double least) {
        double growth = changes.at(year);
        double limit = Math.max(least, 2 * Math.sqrt(TURNOVER / Lifetime.women(place, year)));
        return Math.abs(growth - changes.at(year - 1)) >= limit || Math.abs(growth - changes.at(year + 1)) >= limit;
    }

    /** Returns the jump over exactly these years. Its size is NaN if women are missing. */
    Jump over(Range years) {
        double size = changes.excess(years);
        double after = Lifetime.women(place, years.last());
        double chance = Math.sqrt(TURNOVER / Math.min(after, Lifetime.women(place, years.first() - 1)));
        double yearly = Math.max(Math.max(LEAST_DEVIATION, chance), changes.deviation(years, USUAL_DEVIATION));
        return new Jump(place.code(), years, size, yearly * Math.sqrt(years.size()), -after * StrictMath.expm1(-size));
    }

    /** Returns the jump at a year, together with the year before or after if both have a part of it. */
    Jump at(int year) {
        Jump near = near(year);
        double own = changes.at(year) - changes.usual(near.years());
        return own / near.size() >= SPILL ? near : over(new Range(year, year));
    }

    /** Returns the jump at a year, together with the year before or after if that has a part of it, or all. */
    Jump near(int year) {
        Jump best = over(new Range(year, year));
        double own = best.size();
        double largest = 0;
        for (int other : new int[] {year - 1, year + 1}) {
            Jump both = over(new Range(Math.min(year, other), Math.max(year, other)));
            double spill = (changes.at(other) - changes.usual(both.years())) * Math.signum(both.size());
            if (spill > largest
                    && spill >= SPILL * Math.abs(both.size())
                    && spill >= ORDINARY * both.deviation() / Math.sqrt(2)
                    && Math.abs(both.size()) > Math.abs(own)) {
                best = both;
                largest = spill;
            }
        }
        return best;
    }

    /**
     * Returns whether a jump is a plain step: the years beside it are ordinary, unlike those of a boom, and it reaches
     * the young and the old, unlike a wave of migrants.
     */
    boolean isPlain(Jump jump) {
        Range years = jump.years();
        double limit = Math.max(SPILL * Math.abs(jump.size()), ORDINARY * jump.deviation()) / years.size();
        double usual = changes.usual(years);
        if (!changes.isKnownAround(years)
                || Math.abs(changes.at(years.first() - 1) - usual) > limit
                || Math.abs(changes.at(years.last() + 1) - usual) > limit) {
            return false;
        }
        return isAtAllAges(jump);
    }

    /** Returns whether the youngest and the oldest women share in a jump. */
    boolean isAtAllAges(Jump jump) {
        Population seen = place.within(new Range(0, changes.lastYear()), null);
        if (seen == null) {
            return false;
        }
        Range ages = seen.rates().ages().range();
        int third = (ages.size() - 1) / 3;
        return Stream.of(new Range(ages.first(), ages.first() + third), new Range(ages.last() - third, ages.last()))
                .noneMatch(some -> changes(seen, some).excess(jump.years()) / jump.size() < AT_ALL_AGES);
    }

    /** Returns whether the births step with the women, so that the rates change by less than half as much. */
    boolean birthsFollow(Jump jump) {
        double rates = place.schedule(jump.years().last()).tfr()
                / place.schedule(jump.years().first() - 1).tfr();
        return Math.abs(StrictMath.log(rates)) < Math.abs(jump.size()) / 2;
    }

    /** Returns the women that the place would have had in a year after its last, had it grown as usual. */
    double carriedOn(int from, int to) {
        Changes totals = new Changes(
                place.rates().years(),
                year -> StrictMath.log(Lifetime.women(place, year) / Lifetime.women(place, year - 1)));
        return Lifetime.women(place, from) * StrictMath.exp((to - from) * totals.usual(new Range(from + 1, to)));
    }

    /** Returns the index of the age group in which the women of a group were a year before, as far as it is known. */
    static int earlier(AgeGroups ages, int group) {
        return ages.isSingle() && group > 0 ? group - 1 : group;
    }

    private static Changes changes(Population place, Range ages) {
        Surface women = place.period().exposure();
        return new Changes(place.rates().years(), year -> women == null ? Double.NaN : growth(women, year, ages));
    }

    private static double growth(Surface women, int year, Range ages) {
        AgeGroups groups = women.ages();
        int lag = groups.isSingle() ? 1 : 0;
        double now = 0;
        double before = 0;
        for (int g = lag; g < groups.count(); g++) {
            if (ages.contains(groups.start(g)) && !Double.isNaN(women.get(year, g) + women.get(year - 1, g - lag))) {
                now += women.get(year, g);
                before += women.get(year - 1, g - lag);
            }
        }
        return StrictMath.log(now / before);
    }
}
