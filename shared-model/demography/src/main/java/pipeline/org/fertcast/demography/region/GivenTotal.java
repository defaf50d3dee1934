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
 * Compares the future numbers of women that the user gave for a region's sub-regions with the women of the region
 * itself. Where they cannot add up, the sub-regions share out a different total, so that each keeps the number it was
 * given and no rate is distorted.
 */
final class GivenTotal {
    /**
     * Where the numbers of women that the user gave for some sub-regions exceed those of the whole region, the other
     * sub-regions keep this fraction of the share that they had at the origin.
     */
    private static final double LEAST_REST = 0.1;

    private static final String SUM = "sum";
    private static final String ALL_GIVEN = "all-given";
    private static final String REST = "rest";

    /**
     * The future numbers of women that the user gave, summed over the sub-regions that have any, as
     * {@code [h - 1][age]}.
     */
    private final double[][] sum;
    /** The number of years for which the user gave future numbers of women for every sub-region. */
    private final int allGiven;
    /**
     * For each future year, the combined size of the sub-regions for which the user gave no numbers of women in that
     * year. The size is their share of all the sub-regions' women at the origin.
     */
    private final double[] rest;
    /**
     * Whether the numbers of women that the user gave for sub-regions cannot add up to those of the whole region, for
     * each year and age, as {@code [h - 1][age]}.
     */
    private final boolean[][] apart;

    /**
     * Compares the future numbers of women that the user gave for a region's sub-regions, as {@link #stored} saved
     * them, with the point forecast of the whole region's women, which may cover fewer years.
     */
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
     * Returns the stored form of the future numbers of women that the user gave for the sub-regions of one region.
     *
     * @param given each sub-region's numbers as {@code [h - 1][age]}; at least one sub-region has some
     * @param sizes each sub-region's number of women at the origin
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

    /**
     * Whether, in this year and at this age, the numbers of women that the user gave for sub-regions cannot add up to
     * the whole region's, so that the sub-regions share out a different total.
     */
    boolean isApart(int h, int age) {
        return h < apart.length && apart[h][age];
    }

    /**
     * Returns the number of women to divide among the sub-regions, in a year and at an age where the numbers that the
     * user gave for them cannot add up to the whole region's ({@link #isApart}). It is the sum of the given numbers,
     * plus a small allowance for the sub-regions that have none.
     */
    double shared(int h, int age, double whole) {
        return sum[h][age] + LEAST_REST * rest[h] * whole;
    }

    /**
     * Returns a warning, with the first such year, if the numbers of women that the user gave for sub-regions cannot
     * add up to the whole region's; empty if they always can.
     */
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
