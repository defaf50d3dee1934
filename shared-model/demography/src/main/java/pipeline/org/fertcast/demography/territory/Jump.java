package org.fertcast.demography.territory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.fertcast.demography.core.Range;

/**
 * The change of a place's women in one or two years, beyond their usual change.
 *
 * @param years the years into which the women change. There are two if the women are means of counts at the years'
 *     ends.
 * @param size the excess of the log change
 * @param deviation the standard deviation of such an excess in ordinary years
 * @param women the women gained, or lost if negative
 */
record Jump(String place, Range years, double size, double deviation, double women) {
    /** Returns whether the jump is at least so many standard deviations. */
    boolean exceeds(double deviations) {
        return Math.abs(size) >= deviations * deviation;
    }

    /** The standard deviation of {@link #women}. */
    double error() {
        return size == 0 ? 0 : Math.abs(women / size) * deviation;
    }

    /** Returns the jump without a log excess that all places share. */
    Jump less(double shared) {
        double own = size - shared;
        return new Jump(place, years, own, deviation, women * StrictMath.expm1(-own) / StrictMath.expm1(-size));
    }

    /**
     * Returns the jumps without those that only happen to lie in the same years, since the others cancel better without
     * them.
     *
     * @param certain tells the jumps that are kept in any case
     */
    static List<Jump> withoutBystanders(List<Jump> jumps, Predicate<Jump> certain) {
        double net = jumps.stream().mapToDouble(Jump::women).sum();
        List<Jump> kept = new ArrayList<>();
        for (Jump jump : jumps.stream()
                .sorted(Comparator.comparingDouble(one -> Math.abs(one.women)))
                .toList()) {
            if (certain.test(jump) || Math.abs(net - jump.women) >= Math.abs(net)) {
                kept.add(jump);
            } else {
                net -= jump.women;
            }
        }
        return kept;
    }

    boolean overlaps(Range other) {
        return years.first() <= other.last() && other.first() <= years.last();
    }

    /** Returns whether the women of some jumps cancel, to within a share of those who moved. */
    static boolean cancel(List<Jump> jumps, double share) {
        double moved = jumps.stream().mapToDouble(jump -> Math.abs(jump.women)).sum() / 2;
        return Math.abs(jumps.stream().mapToDouble(Jump::women).sum()) <= share * moved;
    }
}
