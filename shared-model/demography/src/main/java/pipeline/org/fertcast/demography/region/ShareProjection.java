package org.fertcast.demography.region;

import java.util.List;
import org.fertcast.demography.numeric.Vectors;

/**
 * Projects the shares of a region's women that all its sub-regions have, year by year. Each one's cohorts follow its
 * own {@link NetMigration}, and the shares are then scaled alike to add up to 1 at each age. A place that has been
 * giving women goes on giving them, and the ratio between two places does not depend on any third.
 */
final class ShareProjection {
    private final List<NetMigration> places;

    /**
     * The shares of the year reached, as {@code [place][1 + age]}. The first column holds the shares from which those
     * of the next cohort to reach the youngest age are projected.
     */
    private final double[][] shares;

    private int year;

    ShareProjection(List<NetMigration> places) {
        this.places = places;
        shares = new double[places.size()][1 + places.get(0).start().length];
        for (int i = 0; i < shares.length; i++) {
            shares[i][0] = places.get(i).entering();
            System.arraycopy(places.get(i).start(), 0, shares[i], 1, shares[i].length - 1);
        }
        addUp();
    }

    /** Returns one place's row of {@link #shares}. The array is reused, so do not keep or change it. */
    double[] shares(int place) {
        return shares[place];
    }

    void nextYear() {
        year++;
        for (int i = 0; i < shares.length; i++) {
            double[] changes = places.get(i).changes(year);
            for (int x = changes.length - 1; x >= 0; x--) {
                shares[i][x + 1] = shares[i][x] * StrictMath.exp(changes[x]);
            }
            shares[i][0] = shares[i][1];
        }
        addUp();
    }

    private void addUp() {
        double[] total = Vectors.scaled(shares.length, Vectors.mean(shares));
        for (double[] place : shares) {
            for (int x = 0; x < place.length; x++) {
                place[x] /= total[x];
            }
        }
    }
}
