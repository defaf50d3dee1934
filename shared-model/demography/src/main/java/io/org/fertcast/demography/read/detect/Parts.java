package org.fertcast.demography.read.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fertcast.demography.read.labels.AgeLabel;
import org.jspecify.annotations.Nullable;

/**
 * The numbers under the labels of one breakdown, such as the child's sex. They show what the labels are where their
 * words are unknown: a total is the sum of others, and boys are a little over half of all births.
 */
final class Parts {
    /** With more labels than this, subtotals are not looked for. */
    static final int MOST_LABELS_IN_RUNS = 60;

    private static final int MOST_NUMBERS = 200_000;

    /** Smaller numbers are often equal by chance, and so are no evidence of a sum. */
    private static final int SMALLEST_SUM = 10;

    private static final int MOST_MISSES = 5;
    private static final double SHARE_OF_BOYS = 0.513;

    private final List<String> labels;
    private final Map<String, Integer> positions = new HashMap<>();
    private final Map<Object, double[]> cells = new HashMap<>();
    private final double[] sums;
    private final AgeCurve[] curves;

    Parts(List<String> labels) {
        this.labels = labels;
        labels.forEach(label -> positions.put(label, positions.size()));
        sums = new double[labels.size()];
        curves = labels.stream().map(label -> new AgeCurve()).toArray(AgeCurve[]::new);
    }

    /** Records a label's number. {@code cell} is equal for numbers that differ only in this breakdown. */
    void add(String label, Object cell, @Nullable AgeLabel age, double number) {
        Integer at = positions.get(label);
        if (at == null || Double.isNaN(number)) {
            return;
        }
        sums[at] += number;
        curves[at].add(age, number);
        if (cells.size() * labels.size() < MOST_NUMBERS || cells.containsKey(cell)) {
            cells.computeIfAbsent(cell, key -> new double[labels.size()])[at] += number;
        }
    }

    /** Returns whether some other of these labels has clearly more than this one, which then is not their total. */
    boolean isExceeded(String label, List<String> among) {
        int own = at(label);
        List<double[]> given =
                cells.values().stream().filter(cell -> cell[own] > 0).toList();
        return among.stream()
                .mapToInt(this::at)
                .anyMatch(other -> given.isEmpty()
                        ? sums[other] > 0
                        : given.stream()
                                                        .filter(cell -> cell[other] > 1.02 * cell[own] + 5)
                                                        .count()
                                                * 10
                                        > given.size()
                                || given.stream()
                                                .mapToDouble(cell -> cell[other] - 1.1 * cell[own])
                                                .sum()
                                        > 0);
    }

    boolean areEqual(List<String> among) {
        return among.stream().map(label -> sums[at(label)]).distinct().count() == 1;
    }

    /**
     * Returns the largest of these labels if it is the sum of all the others or of some adjacent ones, or else null.
     */
    @Nullable
    String total(List<String> among) {
        String largest = among.stream()
                .reduce((one, other) -> sums[at(other)] > sums[at(one)] ? other : one)
                .orElse(null);
        return largest != null
                        && !isExceeded(largest, among)
                        && !summands(largest, among).isEmpty()
                ? largest
                : null;
    }

    /**
     * Returns the labels that add up to this one: all the others, a run of adjacent ones, or any two. It may be empty.
     */
    List<String> summands(String label, List<String> among) {
        List<String> others = new ArrayList<>(among);
        others.remove(label);
        if (isSum(label, others)) {
            return others;
        }
        for (int from = 0; from < others.size() && among.size() <= MOST_LABELS_IN_RUNS; from++) {
            for (int to = from + 2; to <= others.size(); to++) {
                if (isSum(label, others.subList(from, to))) {
                    return others.subList(from, to);
                }
                if (isSum(label, List.of(others.get(from), others.get(to - 1)))) {
                    return List.of(others.get(from), others.get(to - 1));
                }
            }
        }
        return List.of();
    }

    /**
     * Returns the first labels if the next ones have the same sum, as when births are divided in two ways side by
     * side. Otherwise it returns them all.
     */
    List<String> firstDivision(List<String> among) {
        for (int end = 2; end < among.size() && among.size() <= MOST_LABELS_IN_RUNS; end++) {
            for (int to = end + 2; to <= among.size(); to++) {
                if (haveOneSum(among.subList(0, end), among.subList(end, to))) {
                    return among.subList(0, end);
                }
            }
        }
        return among;
    }

    /**
     * Returns whether the labels, apart from a total and a rare third one, are boys and girls: one has the share of
     * boys in every cell, as far as chance allows, and they are too many for halves to look so.
     */
    boolean areSexes(List<String> among) {
        String total = total(among);
        double all = among.stream()
                .filter(label -> !label.equals(total))
                .mapToDouble(label -> sums[at(label)])
                .sum();
        int[] two = among.stream()
                .filter(label -> !label.equals(total) && sums[at(label)] > 0.01 * all)
                .mapToInt(this::at)
                .toArray();
        if (two.length != 2 || among.size() > 4 || cells.size() < 6) {
            return false;
        }
        int boys = sums[two[0]] > sums[two[1]] ? two[0] : two[1];
        double both = sums[two[0]] + sums[two[1]];
        // Two counts of the same births differ by a steady share, which may be near that of the sexes.
        double allowed = areAlike(two[0], two[1]) ? 0.003 : 0.005 + 1 / Math.sqrt(both);
        return Math.abs(sums[boys] / both - SHARE_OF_BOYS) < allowed
                && both > 5000
                && cells.values().stream().allMatch(cell -> {
                    double births = cell[two[0]] + cell[two[1]];
                    return Math.abs(cell[boys] - SHARE_OF_BOYS * births) <= 2 * Math.sqrt(births) + 0.01 * births + 1;
                });
    }

    /**
     * Returns whether two of the labels have nearly the same numbers in every cell, closer than chance allows for
     * different births. Provisional and final counts are such a pair.
     */
    boolean repeat(List<String> among) {
        return among.size() <= MOST_LABELS_IN_RUNS
                && IntStream.range(0, among.size())
                        .anyMatch(one -> IntStream.range(0, one)
                                .anyMatch(other -> areAlike(at(among.get(one)), at(among.get(other)))));
    }

    private boolean areAlike(int one, int other) {
        double share = sums[one] / (sums[one] + sums[other]);
        DoubleSummaryStatistics chiSquare = cells.values().stream()
                .filter(cell -> cell[one] + cell[other] >= SMALLEST_SUM)
                .mapToDouble(cell -> {
                    double both = cell[one] + cell[other];
                    return Math.pow(cell[one] - share * both, 2) / (both * share * (1 - share));
                })
                .summaryStatistics();
        return Math.abs(share - 0.5) < 0.03 && chiSquare.getCount() >= 10 && chiSquare.getAverage() < 0.2;
    }

    /**
     * Returns whether the labels count from 1, their mothers are older at each step, and the third has fewer births
     * than the first two, as with birth orders.
     */
    boolean areOrders(List<String> among) {
        List<String> numbered =
                among.stream().filter(label -> label.matches("\\D*0?[1-9]\\D*")).toList();
        return numbered.size() >= 3
                && IntStream.range(0, 3).allMatch(i -> numbered.get(i).contains(Integer.toString(i + 1)))
                && IntStream.of(0, 1).allMatch(i -> sums[at(numbered.get(2))] < sums[at(numbered.get(i))])
                && sums[at(numbered.get(1))] < 1.5 * sums[at(numbered.get(0))]
                && IntStream.of(1, 2)
                        .allMatch(i -> curves[at(numbered.get(i))].meanAge()
                                > curves[at(numbered.get(i - 1))].meanAge() + 0.5);
    }

    /** Returns whether every label's numbers have the shape of births by age, apart from labels with very few. */
    boolean areBirths(List<String> among) {
        double all = Arrays.stream(sums).sum();
        return all > 0
                && among.stream().mapToInt(this::at).allMatch(at -> curves[at].isOfBirths() || sums[at] < 0.02 * all);
    }

    private boolean isSum(String label, List<String> others) {
        return haveOneSum(List.of(label), others);
    }

    private boolean haveOneSum(List<String> some, List<String> others) {
        int[] own = some.stream().mapToInt(this::at).toArray();
        int[] parts =
                others.stream().mapToInt(this::at).filter(at -> sums[at] > 0).toArray();
        double sum = sum(sums, parts);
        // A total can have cells that its parts lack, where two breakdowns are not crossed.
        if (parts.length < 2 || sum(sums, own) < 0.9 * sum) {
            return false;
        }
        int tried = 0;
        int met = 0;
        for (double[] cell : cells.values()) {
            double ours = sum(cell, parts);
            double whole = sum(cell, own);
            if (whole >= SMALLEST_SUM && ours > 0) {
                // Offices round each count on its own, and leave the few of an unknown kind out of the parts.
                double allowed = whole < 100 && whole % 1 == 0 ? 0 : Math.min(5, 0.02 * ours) + 0.003 * ours;
                tried++;
                met += Math.abs(whole - ours) <= allowed ? 1 : 0;
                if (tried - met > met + MOST_MISSES) {
                    return false;
                }
            }
        }
        return tried >= 3 && met >= 0.8 * tried;
    }

    private static double sum(double[] numbers, int[] positions) {
        double sum = 0;
        for (int at : positions) {
            sum += numbers[at];
        }
        return sum;
    }

    private int at(String label) {
        return positions.getOrDefault(label, 0);
    }
}
