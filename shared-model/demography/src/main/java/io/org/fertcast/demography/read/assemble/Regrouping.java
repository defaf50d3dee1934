package org.fertcast.demography.read.assemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.values.AgeSpans;
import org.fertcast.demography.read.values.SlotValues;

/**
 * Splits one year of a series into single ages, from which any age group can be built. Where the file's groups overlap,
 * an age takes its value from the narrowest group.
 */
final class Regrouping {
    private final boolean rates;
    private final double[] byAge = new double[AgeLabel.READ.last() + 1];

    /** For each single age, the file's age group from which its value came. */
    private final Map<Integer, Range> sources = new HashMap<>();

    Regrouping(SlotValues series, int year, AgeSpans spans, Content content) {
        rates = content == Content.RATES;
        Arrays.fill(byAge, Double.NaN);
        Map<Range, Double> totals = new LinkedHashMap<>();
        spans.spans().forEach((label, span) -> {
            double value = series.get(year, label);
            if (!Double.isNaN(value)) {
                totals.putIfAbsent(span, rates ? value * span.size() : value);
            }
        });
        double[] weights = content == Content.WOMEN ? new double[byAge.length] : weights(totals);
        totals.forEach((span, total) -> share(span, total, weights));
    }

    /** Returns the mean rate, or the total count, over a range of ages. It is NaN if any of the ages is missing. */
    double over(Range span) {
        double sum = span.stream().mapToDouble(age -> byAge[age]).sum();
        return rates ? sum / span.size() : sum;
    }

    /** Returns whether the range of ages covers only part of one of the file's age groups, which had to be split. */
    boolean isSplit(Range span) {
        return span.stream()
                .mapToObj(age -> sources.getOrDefault(age, span))
                .anyMatch(source -> source.first() < span.first() || source.last() > span.last());
    }

    /**
     * Divides what is left of an age group's total, in proportion to the weights, among its ages that have no value
     * yet.
     */
    private void share(Range span, double total, double[] weights) {
        int[] open = span.stream().filter(age -> Double.isNaN(byAge[age])).toArray();
        double given = span.stream()
                .mapToDouble(age -> byAge[age])
                .filter(value -> !Double.isNaN(value))
                .sum();
        double weight = Arrays.stream(open).mapToDouble(age -> weights[age]).sum();
        for (int age : open) {
            byAge[age] = Math.max(0, total - given) * (weight > 0 ? weights[age] / weight : 1.0 / open.length);
            sources.put(age, span);
        }
    }

    /**
     * Returns the weights by which an age group's total is divided among its single ages. They come from a smooth split
     * of the widest age groups, which come last in {@code totals}.
     */
    private static double[] weights(Map<Range, Double> totals) {
        TreeMap<Integer, Range> cover = new TreeMap<>();
        List<Range> spans = new ArrayList<>(totals.keySet());
        Collections.reverse(spans);
        for (Range span : spans) {
            Map.Entry<Integer, Range> below = cover.floorEntry(span.last());
            if (below == null || below.getValue().last() < span.first()) {
                cover.put(span.first(), span);
            }
        }
        double[] weights = new double[AgeLabel.READ.last() + 1];
        if (!cover.isEmpty()) {
            AgeGroups groups = new AgeGroups(cover.values().stream()
                    .flatMap(span -> Stream.of(span.first(), span.last() + 1))
                    .distinct()
                    .toList());
            double[] means = IntStream.range(0, groups.count())
                    .mapToDouble(g -> totals.getOrDefault(groups.span(g), Double.NaN) / groups.width(g))
                    .toArray();
            double[] split = SingleAges.split(groups, means);
            System.arraycopy(split, 0, weights, groups.firstAge(), split.length);
        }
        return weights;
    }
}
