package org.fertcast.demography.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Parameters;

/**
 * A part that adds up: on each path it takes what is left of the whole's women and births after the splits above it.
 * At a split the sides' women stand in a ratio w and their rates in a ratio r, so their births stand in the ratio w x r.
 */
final class Shares implements Relation {
    /** Stands in for no women, so that a rate is always defined. */
    private static final float LEAST_WOMEN = 1e-6f;

    private final List<Split> splits = new ArrayList<>();

    /** {@code first} tells on which side the part lies. */
    private record Split(String whole, int number, boolean first, WomenShare women, RateDifference rates) {
        /** The part's side's share, from the ratio of the first side to the second. */
        double share(double ratio) {
            return (first ? ratio : 1) / (1 + ratio);
        }
    }

    /** From the largest whole down. */
    Shares(List<Parameters> levels) {
        for (Parameters level : levels) {
            AgeBasis basis = new AgeBasis(level.vector(Siblings.SCHEDULE));
            for (int depth = 0; depth < level.integer(Siblings.SPLITS); depth++) {
                Parameters split = level.part(Siblings.SPLIT + depth);
                splits.add(new Split(
                        level.text(Siblings.WHOLE),
                        split.integer(Siblings.NUMBER),
                        split.integer(Siblings.FIRST) == 1,
                        new WomenShare(split.part(Siblings.WOMEN)),
                        new RateDifference(split.part(Siblings.RATES), basis, level.vector(Siblings.PERSISTENCE))));
            }
        }
    }

    @Override
    public WholePaths.Centre centre(WholePaths.Centre whole) {
        double[][] rates = Arrays.stream(whole.rates()).map(double[]::clone).toArray(double[][]::new);
        double[][] women = Arrays.stream(whole.women()).map(double[]::clone).toArray(double[][]::new);
        for (Split split : splits) {
            double[][] ofWomen = split.women().ratios(rates.length);
            for (int h = 0; h < rates.length; h++) {
                double[] ofRates = split.rates().ratios(h + 1, whole.rates()[h]);
                for (int x = 0; x < ofRates.length; x++) {
                    double share = split.share(ofWomen[h][x]);
                    rates[h][x] *= split.share(ofWomen[h][x] * ofRates[x]) / share;
                    if (h < women.length) {
                        women[h][x] *= share;
                    }
                }
            }
        }
        return new WholePaths.Centre(rates, women, whole.pathSeed());
    }

    @Override
    public void draw(
            WholePaths.Centre centre, WholePaths.Batch whole, int number, boolean chance, WholePaths.Batch part) {
        int years = part.rates().length;
        List<SplitPaths> paths = splits.stream()
                .map(split -> new SplitPaths(split, centre.pathSeed(), number, years))
                .toList();
        Cell cell = new Cell(paths);
        for (int h = 0; h < years; h++) {
            for (SplitPaths path : paths) {
                path.women.nextYear();
                path.rates.nextYear(centre.rates()[h]);
            }
            // Where the user's women end early, their last year sizes the chance in later rates.
            int known = Math.min(h, centre.women().length - 1);
            for (int x = 0; x < part.rates()[h].length; x++) {
                float[] rates = part.rates()[h][x];
                System.arraycopy(whole.rates()[h][x], 0, rates, 0, Shocks.BATCH);
                if (chance && known >= 0) {
                    cell.observe(x, centre.rates()[h][x] * centre.women()[known][x], whole.women()[known][x], rates);
                    if (h < part.women().length) {
                        System.arraycopy(cell.women, 0, part.women()[h][x], 0, Shocks.BATCH);
                    }
                } else {
                    cell.expect(x, rates);
                }
            }
        }
    }

    /** One split on one batch of paths. Every part below it draws the same numbers. */
    private static final class SplitPaths {
        final Split split;
        final WomenShare.Paths women;
        final RateDifference.Paths rates;
        final Shocks chance;

        SplitPaths(Split split, long seed, int batch, int years) {
            this.split = split;
            women = split.women().paths(shocks(split, seed, batch, "women"), years);
            rates = split.rates().paths(shocks(split, seed, batch, "rates"));
            chance = shocks(split, seed, batch, "chance");
        }

        private static Shocks shocks(Split split, long seed, int batch, String use) {
            return new Shocks(new Digest()
                    .add(seed)
                    .add(split.whole())
                    .add(split.number())
                    .add(batch)
                    .add(use));
        }

        /** Overwrites both arrays with this year's ratios of the first side to the second. */
        void ratiosAt(int age, float[] ofWomen, float[] ofBirths) {
            women.ratiosAt(age, ofWomen);
            rates.ratiosAt(age, ofBirths);
            PathArithmetic.multiply(ofBirths, ofWomen);
        }
    }

    /** Takes one year and age down through the splits. */
    private static final class Cell {
        final float[] women = new float[Shocks.BATCH];
        private final List<SplitPaths> paths;
        private final RandomBirths chance = new RandomBirths();
        private final float[] births = new float[Shocks.BATCH];
        private final float[] units = new float[Shocks.BATCH];
        private final float[] ofWomen = new float[Shocks.BATCH];
        private final float[] ofBirths = new float[Shocks.BATCH];

        Cell(List<SplitPaths> paths) {
            this.paths = paths;
        }

        /** Turns the whole's underlying rates into the part's. */
        void expect(int age, float[] rates) {
            for (SplitPaths path : paths) {
                path.ratiosAt(age, ofWomen, ofBirths);
                PathArithmetic.toShares(ofWomen, path.split.first());
                PathArithmetic.toShares(ofBirths, path.split.first());
                PathArithmetic.multiply(rates, ofBirths);
                PathArithmetic.divide(rates, ofWomen);
            }
        }

        /**
         * Turns the whole's rates into the part's, and leaves its women. The whole's births are dealt out one by one,
         * in units as near to one birth as divide them.
         */
        void observe(int age, double centralBirths, float[] wholeWomen, float[] rates) {
            for (int i = 0; i < rates.length; i++) {
                women[i] = wholeWomen[i] + LEAST_WOMEN;
                units[i] = rates[i] * women[i];
            }
            RandomBirths.toCounts(units, births);
            PathArithmetic.divide(units, births);
            double central = centralBirths;
            for (SplitPaths path : paths) {
                boolean first = path.split.first();
                double ratio = path.women.centre(age) * path.rates.centre(age);
                path.ratiosAt(age, ofWomen, ofBirths);
                PathArithmetic.toShares(ofWomen, first);
                PathArithmetic.multiply(women, ofWomen);
                PathArithmetic.toShares(ofBirths, true);
                chance.split(births, ofBirths, ratio / (1 + ratio), central, first, path.chance);
                central *= path.split.share(ratio);
            }
            for (int i = 0; i < rates.length; i++) {
                rates[i] = births[i] * units[i] / women[i];
            }
        }
    }
}
