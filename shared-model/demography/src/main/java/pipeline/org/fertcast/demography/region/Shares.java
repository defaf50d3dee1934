package org.fertcast.demography.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Derives a sub-region's forecast from that of the region to which it adds up. On each path, the region's women and
 * births are divided between two groups of sub-regions, again and again, until this one's share is left; see
 * {@link Siblings}. At each division the two groups' women stand in a ratio w and their rates in a ratio r, so their
 * births stand in the ratio w x r.
 */
final class Shares implements Relation {
    /** This number is added to every count of women, so that a rate is defined where there are none. */
    private static final float LEAST_WOMEN = 1e-6f;

    /**
     * A warning is given if the numbers of women that the user gave for other regions change this region's births by
     * more than this share, plus {@link #LARGE_CHANGE_A_YEAR} for each year ahead.
     */
    private static final double LARGE_CHANGE = 0.1;

    private static final double LARGE_CHANGE_A_YEAR = 0.01;

    private final WholePaths.Centre whole;
    private final List<Level> levels = new ArrayList<>();

    /**
     * The sub-region's point forecast of rates and women. The constructor starts from those of the whole region, and
     * divides them between two groups of sub-regions again and again until this one is left.
     */
    private final double[][] rates;

    private final double[][] women;

    /**
     * The point forecast of the sub-region's women as it would be if the user had given no numbers of women for any
     * sub-region.
     */
    private final double[][] undisturbed;

    /**
     * One region on the way down the hierarchy to the sub-region being forecast. {@code given} is null unless the user
     * gave future numbers of women for one of its sub-regions.
     */
    private record Level(String whole, @Nullable GivenTotal given, List<Split> splits) {}

    /**
     * One division of sibling regions into two groups. {@code first} tells whether the sub-region being forecast is in
     * the first group.
     */
    private record Split(
            String whole,
            int number,
            boolean first,
            WomenShare women,
            @Nullable GivenShare given,
            RateDifference rates) {
        /**
         * Returns the share of whichever of two groups of regions contains the region being forecast, given the ratio
         * of the first group to the second.
         */
        double share(double ratio) {
            return (first ? ratio : 1) / (1 + ratio);
        }
    }

    /**
     * Computes a sub-region's point forecast from that of the largest region to which it adds up. {@code stored} has
     * the parameters of each level of the hierarchy, from that region down.
     */
    Shares(List<Parameters> stored, WholePaths.Centre whole) {
        this.whole = whole;
        rates = Arrays.stream(whole.rates()).map(double[]::clone).toArray(double[][]::new);
        women = Arrays.stream(whole.women()).map(double[]::clone).toArray(double[][]::new);
        undisturbed = Arrays.stream(whole.women()).map(double[]::clone).toArray(double[][]::new);
        for (Parameters level : stored) {
            GivenTotal given =
                    level.part(Siblings.GIVEN).isEmpty() ? null : new GivenTotal(level.part(Siblings.GIVEN), women);
            for (int h = 0; given != null && h < women.length; h++) {
                for (int x = 0; x < women[h].length; x++) {
                    women[h][x] = given.isApart(h, x) ? given.shared(h, x, women[h][x]) : women[h][x];
                }
            }
            AgeBasis basis = new AgeBasis(level.vector(Siblings.SCHEDULE));
            List<Split> splits = new ArrayList<>();
            for (int depth = 0; depth < level.integer(Siblings.SPLITS); depth++) {
                splits.add(descend(level, level.part(Siblings.SPLIT + depth), basis));
            }
            // A warning is given when the women that the user gave for other regions change a sub-region's births.
            // Women given for the sub-region itself, or for a region that contains it, are meant to change them, so
            // they become the baseline from which that change is measured.
            for (int h = 0; level.has(Siblings.HAS_GIVEN) && h < women.length; h++) {
                undisturbed[h] = women[h].clone();
            }
            levels.add(new Level(level.text(Siblings.WHOLE), given, splits));
        }
    }

    /**
     * Restores one split of sibling regions into two groups, with its models of how women and rates divide between them.
     * It also scales the point forecast of rates and women, from those of both groups together to those of the group
     * that contains the region being forecast.
     */
    private Split descend(Parameters level, Parameters stored, AgeBasis basis) {
        WomenShare model = new WomenShare(stored.part(Siblings.WOMEN));
        double[][] projected = model.ratios(rates.length);
        GivenShare given = stored.part(Siblings.GIVEN).isEmpty()
                ? null
                : new GivenShare(stored.part(Siblings.GIVEN), projected, women);
        Split split = new Split(
                level.text(Siblings.WHOLE),
                stored.integer(Siblings.NUMBER),
                stored.integer(Siblings.FIRST) == 1,
                model,
                given,
                new RateDifference(stored.part(Siblings.RATES), basis, level.vector(Siblings.PERSISTENCE)));
        double[][] ofWomen = given == null ? projected : given.central();
        for (int h = 0; h < rates.length; h++) {
            double[] ofRates = split.rates().ratios(h + 1, whole.rates()[h]);
            for (int x = 0; x < ofRates.length; x++) {
                double share = split.share(ofWomen[h][x]);
                rates[h][x] *= split.share(ofWomen[h][x] * ofRates[x]) / share;
                if (h < women.length) {
                    women[h][x] *= share;
                    undisturbed[h][x] *= split.share(projected[h][x]);
                }
            }
        }
        return split;
    }

    @Override
    public WholePaths.Centre centre() {
        return new WholePaths.Centre(rates, women, whole.pathSeed());
    }

    /**
     * Returns a warning for each region above this one whose sub-regions cannot add up to it, because of the future
     * numbers of women that the user gave for them.
     */
    List<Notice> disagreements(int origin) {
        return levels.stream()
                .flatMap(level -> Stream.ofNullable(level.given())
                        .flatMap(given -> given.disagreement(level.whole(), origin).stream()))
                .toList();
    }

    /**
     * Returns a warning for the first year in which the numbers of women that the user gave for other regions change
     * this region's births by much.
     */
    Optional<Notice> displacement(int origin) {
        return IntStream.range(0, women.length)
                .filter(h -> Math.abs(Math.log(Vectors.dot(rates[h], women[h]) / Vectors.dot(rates[h], undisturbed[h])))
                        > LARGE_CHANGE + LARGE_CHANGE_A_YEAR * h)
                .mapToObj(h -> ForecastNotice.PART_WOMEN_DISPLACED.with(
                        Notices.grouped(Vectors.sum(women[h]), 0),
                        origin + 1 + h,
                        Notices.grouped(Vectors.sum(undisturbed[h]), 0)))
                .findFirst();
    }

    @Override
    public void draw(WholePaths.Batch paths, int number, boolean chance, WholePaths.Batch part) {
        int years = part.rates().length;
        List<List<SplitPaths>> splits = levels.stream()
                .map(level -> level.splits().stream()
                        .map(split -> new SplitPaths(split, whole.pathSeed(), number, years))
                        .toList())
                .toList();
        Cell cell = new Cell(splits);
        for (int h = 0; h < years; h++) {
            for (List<SplitPaths> level : splits) {
                for (SplitPaths split : level) {
                    split.women.nextYear();
                    split.rates.nextYear(whole.rates()[h]);
                }
            }
            // The random variation in births depends on the number of women. If the user's future numbers of women end
            // before the horizon, those of their last year are used for the later years.
            int known = Math.min(h, whole.women().length - 1);
            for (int x = 0; x < part.rates()[h].length; x++) {
                float[] drawn = part.rates()[h][x];
                System.arraycopy(paths.rates()[h][x], 0, drawn, 0, Shocks.BATCH);
                if (chance && known >= 0) {
                    cell.observe(h, x, whole.rates()[h][x] * whole.women()[known][x], paths.women()[known][x], drawn);
                    if (h < part.women().length) {
                        System.arraycopy(cell.women, 0, part.women()[h][x], 0, Shocks.BATCH);
                    }
                } else {
                    cell.expect(h, x, drawn);
                }
            }
        }
    }

    /**
     * Simulates, on one batch of paths, one division of women and births between two groups of sibling regions. Every
     * region in either group draws the same random numbers for it, so the regions add up.
     */
    private static final class SplitPaths {
        final Split split;
        final WomenShare.Paths women;
        final RateDifference.Paths rates;
        final Shocks chance;
        private final GivenShare.@Nullable Paths given;

        SplitPaths(Split split, long seed, int batch, int years) {
            this.split = split;
            women = split.women().paths(shocks(split, seed, batch, "women"), years);
            rates = split.rates().paths(shocks(split, seed, batch, "rates"));
            chance = shocks(split, seed, batch, "chance");
            GivenShare share = split.given();
            given = share == null ? null : share.new Paths();
        }

        private static Shocks shocks(Split split, long seed, int batch, String use) {
            return new Shocks(new Digest()
                    .add(seed)
                    .add(split.whole())
                    .add(split.number())
                    .add(batch)
                    .add(use));
        }

        /** Returns the point forecast of the ratio of births between two groups of sibling regions, first to second. */
        double centralBirths(int h, int age) {
            GivenShare share = split.given();
            return (share == null ? women.centre(age) : share.central()[h][age]) * rates.centre(age);
        }

        /**
         * Overwrites {@code ofWomen} and {@code ofBirths} with each path's ratios of women and of births between two
         * groups of sibling regions, first to second, at one year and age.
         *
         * @param both the women of both groups together on each path; null where only rates are drawn
         */
        void ratiosAt(int h, int age, float @Nullable [] both, float[] ofWomen, float[] ofBirths) {
            women.ratiosAt(age, ofWomen);
            if (given != null) {
                given.apply(h, age, ofWomen, both);
            }
            rates.ratiosAt(age, ofBirths);
            PathArithmetic.multiply(ofBirths, ofWomen);
        }
    }

    /**
     * Narrows a region's values for one year and age down to one sub-region's, on every path of a batch, by dividing
     * them between two groups of sub-regions again and again.
     */
    private final class Cell {
        final float[] women = new float[Shocks.BATCH];
        private final List<List<SplitPaths>> splits;
        private final RandomBirths chance = new RandomBirths();
        private final float[] births = new float[Shocks.BATCH];
        private final float[] units = new float[Shocks.BATCH];
        private final float[] ofWomen = new float[Shocks.BATCH];
        private final float[] ofBirths = new float[Shocks.BATCH];

        Cell(List<List<SplitPaths>> splits) {
            this.splits = splits;
        }

        /**
         * Turns a region's underlying rates (those without random variation in births) into the sub-region's, in place.
         */
        void expect(int h, int age, float[] rates) {
            for (List<SplitPaths> level : splits) {
                for (SplitPaths path : level) {
                    path.ratiosAt(h, age, null, ofWomen, ofBirths);
                    PathArithmetic.toShares(ofWomen, path.split.first());
                    PathArithmetic.toShares(ofBirths, path.split.first());
                    PathArithmetic.multiply(rates, ofBirths);
                    PathArithmetic.divide(rates, ofWomen);
                }
            }
        }

        /**
         * Turns a region's rates into the sub-region's, with random variation in births, and leaves the sub-region's
         * numbers of women in {@link #women}. Sharing births out at random needs a whole number, so the region's births
         * are cut into equal units of about one birth: 2.4 births become 2 units of 1.2.
         */
        void observe(int h, int age, double centralBirths, float[] wholeWomen, float[] rates) {
            for (int i = 0; i < rates.length; i++) {
                women[i] = wholeWomen[i] + LEAST_WOMEN;
                units[i] = rates[i] * women[i];
            }
            RandomBirths.toCounts(units, births);
            PathArithmetic.divide(units, births);
            double central = centralBirths;
            for (int level = 0; level < splits.size(); level++) {
                GivenTotal given = levels.get(level).given();
                if (given != null && given.isApart(h, age)) {
                    resize(given, h, age);
                }
                for (SplitPaths path : splits.get(level)) {
                    boolean first = path.split.first();
                    double ratio = path.centralBirths(h, age);
                    path.ratiosAt(h, age, women, ofWomen, ofBirths);
                    PathArithmetic.toShares(ofWomen, first);
                    PathArithmetic.multiply(women, ofWomen);
                    PathArithmetic.toShares(ofBirths, true);
                    chance.split(births, ofBirths, ratio / (1 + ratio), central, first, path.chance);
                    central *= path.split.share(ratio);
                }
            }
            for (int i = 0; i < rates.length; i++) {
                rates[i] = births[i] * units[i] / women[i];
            }
        }

        /**
         * Replaces a region's number of women by the total that follows from the user's numbers for its sub-regions,
         * and scales the births so that the rates stay unchanged.
         */
        private void resize(GivenTotal given, int h, int age) {
            for (int i = 0; i < women.length; i++) {
                float shared = (float) given.shared(h, age, women[i]) + LEAST_WOMEN;
                units[i] *= shared / women[i];
                women[i] = shared;
            }
        }
    }
}
