package org.fertcast.demography.region;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.numeric.Vectors;

/**
 * Compares the women given for the parts of one whole with the women of the whole itself. Where they cannot add up, the
 * parts share out a different total, so that each keeps the women it was given and no rate is distorted.
 */
final class GivenTotal {
    /**
     * Where the given women exceed the women of the whole, the parts without given women keep this fraction of their
     * share at the origin.
     */
    private static final double LEAST_REST = 0.1;

    private static final String SUM = "sum";
    private static final String ALL_GIVEN = "all-given";
    private static final String REST = "rest";

    /** The sum of the women given for any of the parts, as {@code [h - 1][age]}. */
    private final double[][] sum;
    /** The number of years in which every part has given women. */
    private final int allGiven;
    /** By year, the share of the whole's women that the parts without given women had at the origin. */
    private final double[] rest;
    /** Whether the parts' women cannot add up to those of the whole, for each year and age, as {@code [h - 1][age]}. */
    private final boolean[][] apart;

    /** Compares the stored given women with the point forecast of the whole's women, which may cover fewer years. */
    GivenTotal(Parameters stored, double[][] whole) {
        sum = stored.matrix(SUM);
        allGiven = stored.integer(ALL_GIVEN);
        rest = stored.vector(REST);
        apart = new boolean[Math.min(sum.length, whole.length)][sum[0].length];
        for (int h = 0; h < apart.length; h++) {
            double distance = Arrays.stream(Vectors.difference(sum[h], whole[h]))
                    .map(Math::abs)
                    .sum();
            for (int x = 0; x < apart[h].length; x++) {
                apart[h][x] = h < allGiven
                        ? distance > Wholes.LEAST_GAP * Vectors.sum(whole[h])
                        : sum[h][x] > 0 && sum[h][x] >= whole[h][x];
            }
        }
    }

    /**
     * Returns the stored form of the women given for the parts of one whole.
     *
     * @param given each part's given women as {@code [h - 1][age]}; at least one part has some
     * @param sizes each part's number of women at the origin
     */
    static Parameters stored(List<double[][]> given, double[] sizes) {
        double[][] longest = given.stream()
                .max(Comparator.comparingInt(counts -> counts.length))
                .orElseThrow();
        double[][] sum = new double[longest.length][longest[0].length];
        double[] rest = new double[sum.length];
        for (int h = 0; h < sum.length; h++) {
            for (int part = 0; part < sizes.length; part++) {
                if (h < given.get(part).length) {
                    Vectors.addScaled(sum[h], 1, given.get(part)[h]);
                } else {
                    rest[h] += sizes[part];
                }
            }
        }
        return Parameters.builder()
                .putRounded(SUM, sum)
                .put(
                        ALL_GIVEN,
                        given.stream().mapToInt(counts -> counts.length).min().orElseThrow())
                .putRounded(REST, new double[][] {Vectors.scaled(1 / Vectors.sum(sizes), rest)})
                .build();
    }

    /** Whether the parts do not share out the whole's own number of women in this year and at this age. */
    boolean isApart(int h, int age) {
        return h < apart.length && apart[h][age];
    }

    /** Returns the number of women that the parts share out in a cell where {@link #isApart} is true. */
    double shared(int h, int age, double whole) {
        return sum[h][age] + LEAST_REST * rest[h] * whole;
    }

    /** Returns the warning that the parts do not add up, with the first such year; empty if they always do. */
    Optional<Notice> disagreement(String whole, int origin) {
        return IntStream.range(0, apart.length)
                .filter(h -> IntStream.range(0, apart[h].length).anyMatch(x -> apart[h][x]))
                .mapToObj(h -> (h < allGiven
                                ? ForecastNotice.GIVEN_WOMEN_DISAGREE
                                : ForecastNotice.GIVEN_WOMEN_EXCEED_WHOLE)
                        .with(origin + 1 + h, whole))
                .findFirst();
    }
}
