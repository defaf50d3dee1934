package org.fertcast.demography.region;

import java.util.List;
import org.fertcast.demography.core.Parameters;

/**
 * Fixes how the births of a year are divided between two groups of sibling regions, where some of them have reported
 * births of that year. The point forecast gets the estimated share, and the paths keep only the uncertainty that is
 * left.
 */
final class KnownSplit {
    private static final String YEARS = "years";

    /** A great surprise can widen the paths, but by no more than this factor. */
    private static final double WIDEST = 3;

    /**
     * For each year after the origin, the first group's share of the births and the factor that narrows the paths'
     * distances from it. The share is 0 in a year without reported births.
     */
    private final double[][] years;

    KnownSplit(Parameters stored) {
        years = stored.has(YEARS) ? stored.matrix(YEARS) : new double[0][];
    }

    /** Returns the stored form of two groups' shares by year; empty if neither has reported births. */
    static Parameters stored(List<KnownShares.Share> first, List<KnownShares.Share> second) {
        double[][] years = new double[first.size()][2];
        boolean any = false;
        for (int h = 0; h < years.length; h++) {
            KnownShares.Share one = first.get(h);
            KnownShares.Share other = second.get(h);
            if (one.reported() || other.reported()) {
                any = true;
                years[h][0] = one.share() / (one.share() + other.share());
                // Given the sum of two independent terms with the variances a and b, each has 1 / (1/a + 1/b).
                double left = (1 / one.prior() + 1 / other.prior()) / (1 / one.variance() + 1 / other.variance());
                years[h][1] = Math.min(WIDEST, Math.sqrt(left));
            }
        }
        return any ? Parameters.builder().putRounded(YEARS, years).build() : Parameters.NONE;
    }

    boolean isKnown(int h) {
        return h < years.length && years[h][0] > 0;
    }

    /**
     * Returns the factor by which the ratio of the first group's births to the second's must be multiplied at every
     * age, for the first to have its estimated share of the year's births.
     *
     * @param ratios those ratios by age
     * @param births both groups' births by age
     */
    double factor(int h, double[] ratios, double[] births) {
        double factor = 1;
        // Each round would be exact if the ratio were the same at all ages.
        for (int round = 0; round < 8; round++) {
            double first = 0;
            double second = 0;
            for (int x = 0; x < ratios.length; x++) {
                double ofSecond = births[x] / (1 + factor * ratios[x]);
                first += ofSecond * factor * ratios[x];
                second += ofSecond;
            }
            factor *= first > 0 && second > 0 ? years[h][0] / (1 - years[h][0]) * second / first : 1;
        }
        return factor;
    }

    /**
     * Moves births between the groups, so that on each path one group's share of the year lies nearer its estimate. The
     * group that has too many gives the same fraction at every age, so both groups come to the same result.
     *
     * @param own the births {@code [age][path]} of one group, which are changed in place
     * @param both those of both groups together
     * @param first whether {@code own} is the first group
     */
    void narrow(int h, float[][] own, float[][] both, boolean first) {
        double target = first ? years[h][0] : 1 - years[h][0];
        for (int i = 0; i < Shocks.BATCH; i++) {
            double ofOwn = 0;
            double ofBoth = 0;
            for (int x = 0; x < own.length; x++) {
                ofOwn += own[x][i];
                ofBoth += both[x][i];
            }
            double wanted = Math.max(0, Math.min(ofBoth, target * ofBoth + years[h][1] * (ofOwn - target * ofBoth)));
            for (int x = 0; x < own.length; x++) {
                if (wanted < ofOwn) {
                    own[x][i] = (float) (own[x][i] * wanted / ofOwn);
                } else if (wanted > ofOwn) {
                    own[x][i] = (float) (own[x][i] + (both[x][i] - own[x][i]) * (wanted - ofOwn) / (ofBoth - ofOwn));
                }
            }
        }
    }
}
