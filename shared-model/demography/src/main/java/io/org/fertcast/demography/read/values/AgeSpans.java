package org.fertcast.demography.read.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.read.labels.AgeLabel;
import org.jspecify.annotations.Nullable;

/**
 * The range of ages that each age label of a series covers, judged from all its labels together.
 *
 * @param spans each label's range of ages, from the narrowest to the widest, without the labels of totals
 * @param overlap whether some ages are given both on their own and within a group
 * @param notes notes for the user on how ambiguous labels were interpreted
 */
public record AgeSpans(Map<AgeLabel, Range> spans, boolean overlap, List<String> notes) {
    /** An age group whose last age exceeds its first by this many years or more is taken for a total over ages. */
    static final int TOTAL_WIDTH = 20;

    public static AgeSpans of(Collection<AgeLabel> labels) {
        List<String> notes = new ArrayList<>();
        Map<AgeLabel, Range> spans = closed(labels, notes);
        List<Range> closed = List.copyOf(spans.values());
        for (AgeLabel label : labels) {
            Range span = label.open() ? opened(label, closed) : null;
            if (span != null) {
                spans.put(label, span);
                if (span.size() > 1) {
                    notes.add("The open age group " + label + " was taken as " + span + ".");
                }
            }
        }
        Map<AgeLabel, Range> sorted = new LinkedHashMap<>();
        spans.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(
                        Comparator.comparingInt(Range::size).thenComparingInt(Range::first)))
                .forEach(entry -> sorted.put(entry.getKey(), entry.getValue()));
        long covered =
                spans.values().stream().flatMapToInt(Range::stream).distinct().count();
        return new AgeSpans(
                sorted, covered < spans.values().stream().mapToInt(Range::size).sum(), notes);
    }

    /** Returns the age ranges that contain no other range of the series, in order of age. */
    public List<Range> finest() {
        return spans.values().stream()
                .distinct()
                .filter(span -> !overlap || spans.values().stream().noneMatch(other -> holds(span, other)))
                .sorted(Comparator.comparingInt(Range::first))
                .toList();
    }

    /**
     * Returns a year's TFR in the series' own unit: the sum of group width x rate, counting each age once and skipping
     * missing rates.
     */
    public double total(SlotValues rates, int year) {
        double[] byAge = new double[AgeLabel.READ.last() + 1];
        spans.forEach((label, span) -> {
            double rate = rates.get(year, label);
            if (!Double.isNaN(rate)) {
                Arrays.fill(byAge, span.first(), span.last() + 1, rate);
            }
        });
        return Arrays.stream(byAge).sum();
    }

    /**
     * Returns the sum of a year's values, not weighted by width. A group counts unless a group within it has a value in
     * that year.
     */
    public double sum(SlotValues series, int year) {
        List<Map.Entry<AgeLabel, Range>> given = spans.entrySet().stream()
                .filter(span -> !Double.isNaN(series.get(year, span.getKey())))
                .toList();
        return given.stream()
                .filter(span -> !overlap || given.stream().noneMatch(other -> holds(span.getValue(), other.getValue())))
                .mapToDouble(span -> series.get(year, span.getKey()))
                .sum();
    }

    private static Map<AgeLabel, Range> closed(Collection<AgeLabel> labels, List<String> notes) {
        List<AgeLabel> closed = labels.stream()
                .filter(label -> !label.open() && label.last() - label.first() < TOTAL_WIDTH)
                .sorted(Comparator.comparingInt(AgeLabel::first).thenComparingInt(AgeLabel::last))
                .toList();
        boolean starts = closed.size() > 2 && closed.stream().allMatch(label -> label.first() == label.last());
        boolean sharedEnds = closed.size() > 2 && closed.stream().allMatch(label -> label.first() < label.last());
        for (int i = 1; i < closed.size(); i++) {
            starts &= closed.get(i).first() == closed.get(i - 1).first() + 5;
            sharedEnds &= closed.get(i).first() == closed.get(i - 1).last();
        }
        Map<AgeLabel, Range> spans = new LinkedHashMap<>();
        for (AgeLabel label : closed) {
            // Ages 15, 20, 25 are read as the starts of five-year groups, and 17, 22, 27 as the midpoints of such
            // groups.
            int first = starts && label.first() % 5 == 2 ? label.first() - 2 : label.first();
            int last = starts ? first + 4 : sharedEnds ? label.last() - 1 : label.last();
            spans.put(label, new Range(first, Math.min(last, AgeLabel.READ.last())));
        }
        if (starts || sharedEnds) {
            notes.add("The age " + closed.get(0) + " was taken as the group " + spans.get(closed.get(0))
                    + ", and so on.");
        }
        return spans;
    }

    /**
     * Returns the ages that an open group such as 50+ covers, making it as wide as the narrowest adjoining group.
     * Returns null if it overlaps other groups, as a total does.
     */
    private static @Nullable Range opened(AgeLabel label, List<Range> closed) {
        int age = label.first();
        if (closed.isEmpty()) {
            return new Range(age, age);
        }
        if (label.isYoung()) {
            Range next = Collections.min(
                    closed, Comparator.comparingInt(Range::first).thenComparingInt(Range::size));
            int last = Math.min(age, next.first() - 1);
            return age > next.first() || last < AgeLabel.READ.first()
                    ? null
                    : new Range(Math.max(AgeLabel.READ.first(), last - next.size() + 1), last);
        }
        Range before =
                Collections.max(closed, Comparator.comparingInt(Range::last).thenComparingInt(span -> -span.size()));
        int first = Math.max(age, before.last() + 1);
        return age < before.last() || first > AgeLabel.READ.last()
                ? null
                : new Range(first, Math.min(AgeLabel.READ.last(), first + before.size() - 1));
    }

    public static boolean holds(Range outer, Range inner) {
        return outer.contains(inner.first()) && outer.contains(inner.last()) && !outer.equals(inner);
    }
}
