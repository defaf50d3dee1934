package org.fertcast.demography.region;

/**
 * One year's women and births by age on a batch of paths. They start as a region's, and are narrowed down to one
 * sub-region's by dividing them between two groups again and again. Arrays are {@code [age][path]}.
 */
final class YearOfPaths {
    /** This number is added to every count of women, so that a rate is defined where there are none. */
    private static final float LEAST_WOMEN = 1e-6f;

    private final float[][] women;

    /**
     * Sharing births out at random needs a whole number, so the births are cut into equal units of about one birth: 2.4
     * births become 2 units of 1.2. These arrays hold the number of units and their size.
     */
    private final float[][] counts;

    private final float[][] units;

    /** By age, the births in the point forecast, which decide how the random division is drawn. */
    private final double[] central;

    private final RandomBirths chance = new RandomBirths();
    private final float[] ofWomen = new float[Shocks.BATCH];
    private final float[] ofBirths = new float[Shocks.BATCH];

    YearOfPaths(int ages) {
        women = new float[ages][Shocks.BATCH];
        counts = new float[ages][Shocks.BATCH];
        units = new float[ages][Shocks.BATCH];
        central = new double[ages];
    }

    /** Starts from a region's rates and women on each path, and in its point forecast. */
    void start(float[][] rates, float[][] wholeWomen, double[] centralRates, double[] centralWomen) {
        for (int x = 0; x < women.length; x++) {
            float[] atRisk = women[x];
            float[] births = units[x];
            float[] given = wholeWomen[x];
            float[] rate = rates[x];
            for (int i = 0; i < atRisk.length; i++) {
                atRisk[i] = given[i] + LEAST_WOMEN;
                births[i] = rate[i] * atRisk[i];
            }
            cutIntoUnits(x);
            central[x] = centralRates[x] * centralWomen[x];
        }
    }

    /**
     * Replaces the women by the total that follows from the user's numbers for the sub-regions, at the ages where the
     * two cannot agree. The births are scaled so that the rates stay unchanged.
     */
    void resize(GivenTotal given, int h) {
        for (int x = 0; x < women.length; x++) {
            for (int i = 0; given.isApart(h, x) && i < Shocks.BATCH; i++) {
                float shared = (float) given.shared(h, x, women[x][i]) + LEAST_WOMEN;
                units[x][i] *= shared / women[x][i];
                women[x][i] = shared;
            }
        }
    }

    /** Divides the women and births between two groups, and keeps those of the group that holds the sub-region. */
    void divide(SplitPaths paths, int h) {
        Split split = paths.split;
        float[][] both = split.known.isKnown(h) ? births() : null;
        for (int x = 0; x < women.length; x++) {
            double ratio = paths.centralBirths(h, x);
            paths.ratiosAt(h, x, women[x], ofWomen, ofBirths);
            PathArithmetic.toShares(ofWomen, split.first);
            PathArithmetic.multiply(women[x], ofWomen);
            PathArithmetic.toShares(ofBirths, true);
            chance.split(counts[x], ofBirths, ratio / (1 + ratio), central[x], split.first, paths.chance);
            central[x] *= split.share(ratio);
        }
        if (both != null) {
            float[][] own = births();
            split.known.narrow(h, own, both, split.first);
            for (int x = 0; x < women.length; x++) {
                units[x] = own[x];
                cutIntoUnits(x);
            }
        }
    }

    /** Multiplies underlying rates, which have no random variation in births, by one group's ratio to both groups'. */
    void divideUnderlying(SplitPaths paths, int h, float[][] rates) {
        for (int x = 0; x < rates.length; x++) {
            paths.ratiosAt(h, x, null, ofWomen, ofBirths);
            PathArithmetic.toShares(ofWomen, paths.split.first);
            PathArithmetic.toShares(ofBirths, paths.split.first);
            PathArithmetic.multiply(rates[x], ofBirths);
            PathArithmetic.divide(rates[x], ofWomen);
        }
    }

    void copyRatesTo(float[][] rates) {
        for (int x = 0; x < rates.length; x++) {
            System.arraycopy(counts[x], 0, rates[x], 0, Shocks.BATCH);
            PathArithmetic.multiply(rates[x], units[x]);
            PathArithmetic.divide(rates[x], women[x]);
        }
    }

    void copyWomenTo(float[][] others) {
        for (int x = 0; x < others.length; x++) {
            System.arraycopy(women[x], 0, others[x], 0, Shocks.BATCH);
        }
    }

    /** Turns the births that {@link #units} holds at one age into a whole number of units, and their size. */
    private void cutIntoUnits(int age) {
        RandomBirths.toCounts(units[age], counts[age]);
        PathArithmetic.divide(units[age], counts[age]);
    }

    private float[][] births() {
        float[][] births = new float[women.length][];
        for (int x = 0; x < births.length; x++) {
            births[x] = counts[x].clone();
            PathArithmetic.multiply(births[x], units[x]);
        }
        return births;
    }
}
