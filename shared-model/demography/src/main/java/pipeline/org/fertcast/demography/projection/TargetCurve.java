package org.fertcast.demography.projection;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.fertcast.demography.joint.Reshaping;

/**
 * A curve over the years ahead that is 0 up to a start, passes through given values and then stays at the last. It is
 * the monotone cubic of Fritsch and Butland (1984), flat at both ends, so it has no kink and never overshoots.
 */
final class TargetCurve {
    private final NavigableMap<Integer, Double> values = new TreeMap<>();

    /** Creates a curve that is 0 up to the year {@code start}. All years are counted from the origin. */
    TargetCurve(int start) {
        values.put(start, 0.0);
    }

    void put(int year, double value) {
        values.put(year, value);
    }

    int start() {
        return values.firstKey();
    }

    /** The years after the curve's start in which it must pass through a given value. */
    Set<Integer> fixedYears() {
        return values.tailMap(start(), false).keySet();
    }

    /** Returns the curve's value in every year, with year h after the origin at index h - 1. */
    double[] curve() {
        double[] curve = new double[Reshaping.YEARS];
        for (int year = start() + 1; year <= curve.length; year++) {
            Map.Entry<Integer, Double> left = Objects.requireNonNull(values.floorEntry(year));
            Map.Entry<Integer, Double> right = values.higherEntry(year);
            curve[year - 1] = left.getValue();
            if (right != null) {
                double width = right.getKey() - left.getKey();
                double t = (year - left.getKey()) / width;
                curve[year - 1] += t * t * (3 - 2 * t) * (right.getValue() - left.getValue())
                        + width * t * (1 - t) * ((1 - t) * slope(left) - t * slope(right));
            }
        }
        return curve;
    }

    /**
     * Returns the curve's slope at a knot: a weighted harmonic mean of the slopes on both sides, or 0 at an end or a
     * turning point.
     */
    private double slope(Map.Entry<Integer, Double> knot) {
        Map.Entry<Integer, Double> before = values.lowerEntry(knot.getKey());
        Map.Entry<Integer, Double> after = values.higherEntry(knot.getKey());
        if (before == null || after == null) {
            return 0;
        }
        double left = knot.getKey() - before.getKey();
        double right = after.getKey() - knot.getKey();
        double in = (knot.getValue() - before.getValue()) / left;
        double out = (after.getValue() - knot.getValue()) / right;
        return in * out <= 0 ? 0 : 3 * (left + right) / ((left + 2 * right) / in + (2 * left + right) / out);
    }
}
