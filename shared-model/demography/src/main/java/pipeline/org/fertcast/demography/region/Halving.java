package org.fertcast.demography.region;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The way in which a sorted list of sibling regions is divided in two, again and again, until single ones are left.
 * Each region has a rank, and the ranks fall along the list. The regions of the highest rank are split off first, and
 * regions of one rank are halved.
 */
final class Halving {
    private final double[] ranks;

    /**
     * One division of the sorted regions. Its first side runs from {@code from} up to {@code middle}, and its second
     * from there up to {@code to}. No other division has the same {@code middle}.
     */
    record Cut(int from, int middle, int to) {}

    Halving(double[] ranks) {
        this.ranks = ranks.clone();
    }

    /** Returns the division of the regions from {@code from} up to {@code to}, of which there must be two or more. */
    Cut of(int from, int to) {
        int middle = ranks[from] == ranks[to - 1]
                ? (from + to) / 2
                : IntStream.range(from, to)
                        .filter(place -> ranks[place] < ranks[from])
                        .findFirst()
                        .orElseThrow();
        return new Cut(from, middle, to);
    }

    /** Returns the divisions that lead to one region, from the first down. */
    List<Cut> above(int place) {
        List<Cut> cuts = new ArrayList<>();
        int from = 0;
        int to = ranks.length;
        while (to - from > 1) {
            Cut cut = of(from, to);
            cuts.add(cut);
            from = place < cut.middle() ? from : cut.middle();
            to = place < cut.middle() ? cut.middle() : to;
        }
        return cuts;
    }

    /** Returns every division. */
    List<Cut> all() {
        List<Cut> cuts = new ArrayList<>();
        add(0, ranks.length, cuts);
        return cuts;
    }

    private void add(int from, int to, List<Cut> cuts) {
        if (to - from > 1) {
            Cut cut = of(from, to);
            cuts.add(cut);
            add(from, cut.middle(), cuts);
            add(cut.middle(), to, cuts);
        }
    }
}
