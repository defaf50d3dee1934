package org.fertcast.demography.region;

import java.util.List;
import org.fertcast.demography.numeric.Vectors;

/**
 * Projects the shares of a region's women that all its sub-regions have, together and year by year. At each age, what
 * the gaining sub-regions get is what the losing ones give: the larger of the two sums is scaled down to the smaller. So a
 * gain comes from the places that were losing, and a place without migration keeps its share whatever its siblings do.
 */
final class ShareProjection {
    private final List<NetMigration> places;

    /** The shares of the year reached, as {@code [place][age]}. They add up to 1 at each age. */
    private final double[][] shares;

    /** Each place's share of the latest cohort to reach the youngest age. */
    private final double[] entering;

    private int year;

    ShareProjection(List<NetMigration> places) {
        this.places = places;
        double[] total = new double[places.get(0).start().length];
        places.forEach(place -> Vectors.addScaled(total, 1, place.start()));
        shares = new double[places.size()][total.length];
        for (int i = 0; i < shares.length; i++) {
            for (int x = 0; x < total.length; x++) {
                shares[i][x] = places.get(i).start()[x] / total[x];
            }
        }
        double[] girls = places.stream().mapToDouble(NetMigration::entering).toArray();
        entering = Vectors.scaled(1 / Vectors.sum(girls), girls);
    }

    /** Returns the shares {@code [place][age]} of the year reached. The array is reused, so do not keep or change it. */
    double[][] shares() {
        return shares;
    }

    /** Returns each place's share of the latest cohort to reach the youngest age. Do not keep or change the array. */
    double[] entering() {
        return entering;
    }

    void nextYear() {
        year++;
        int ages = shares[0].length;
        double[][] flows = new double[shares.length][];
        double[] gains = new double[ages];
        double[] losses = new double[ages];
        for (int i = 0; i < shares.length; i++) {
            System.arraycopy(shares[i], 0, shares[i], 1, ages - 1);
            shares[i][0] = entering[i];
            flows[i] = places.get(i).changes(year);
            for (int x = 0; x < ages; x++) {
                flows[i][x] = shares[i][x] * StrictMath.expm1(flows[i][x]);
                gains[x] += Math.max(0, flows[i][x]);
                losses[x] -= Math.min(0, flows[i][x]);
            }
        }
        for (int i = 0; i < shares.length; i++) {
            for (int x = 0; x < ages; x++) {
                double flow = flows[i][x];
                shares[i][x] += flow == 0 ? 0 : flow * Math.min(gains[x], losses[x]) / (flow > 0 ? gains[x] : losses[x]);
            }
            entering[i] = shares[i][0];
        }
    }
}
