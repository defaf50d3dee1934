package org.fertcast.demography.region;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Derives a sub-region's forecast from that of the region to which it adds up. On each path, the region's women and
 * births are divided between two groups of sub-regions, again and again, until this one's share is left; see
 * {@link Siblings}.
 */
final class Shares implements Relation {
    /** A warning is given if a sub-region's share of the women is multiplied or divided by this within 30 years. */
    private static final double LARGE_FACTOR = 2;

    /**
     * A warning is given if the numbers of women that the user gave for other regions change this region's births by
     * more than this share, plus {@link #LARGE_CHANGE_A_YEAR} for each year ahead.
     */
    private static final double LARGE_CHANGE = 0.1;

    private static final double LARGE_CHANGE_A_YEAR = 0.01;

    private final WholePaths.Centre whole;
    private final boolean chance;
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

    /** The parameters of the region directly above the sub-region. */
    private final Parameters nearest;

    /** The point forecast of that region's women at all ages, by year. */
    private final double[] nearestWomen;

    /**
     * One region on the way down the hierarchy to the sub-region being forecast. {@code given} is null unless the user
     * gave future numbers of women for one of its sub-regions.
     */
    private record Level(String whole, @Nullable GivenTotal given, List<Split> splits) {}

    /**
     * Computes a sub-region's point forecast from that of the largest region to which it adds up.
     *
     * @param stored the parameters of each level of the hierarchy, from that region down
     * @param chance false for the underlying rates, which leave out the chance in the births that were reported
     */
    Shares(List<Parameters> stored, WholePaths.Centre whole, boolean chance) {
        this.whole = whole;
        this.chance = chance;
        rates = Arrays.stream(whole.rates()).map(double[]::clone).toArray(double[][]::new);
        women = Arrays.stream(whole.women()).map(double[]::clone).toArray(double[][]::new);
        undisturbed = Arrays.stream(whole.women()).map(double[]::clone).toArray(double[][]::new);
        double[] ofNearest = new double[0];
        for (Parameters level : stored) {
            GivenTotal given =
                    level.part(Siblings.GIVEN).isEmpty() ? null : new GivenTotal(level.part(Siblings.GIVEN), women);
            for (int h = 0; given != null && h < women.length; h++) {
                for (int x = 0; x < women[h].length; x++) {
                    women[h][x] = given.isApart(h, x) ? given.shared(h, x, women[h][x]) : women[h][x];
                }
            }
            ofNearest = Arrays.stream(women).mapToDouble(Vectors::sum).toArray();
            AgeBasis basis = new AgeBasis(level.vector(Siblings.SCHEDULE));
            List<Split> splits = new ArrayList<>();
            for (int depth = 0; depth < level.integer(Siblings.SPLITS); depth++) {
                splits.add(descend(new Split(level, level.part(Siblings.SPLIT + depth), basis, rates.length, women)));
            }
            // A warning is given when the women that the user gave for other regions change a sub-region's births.
            // Women given for the sub-region itself, or for a region that contains it, are meant to change them, so
            // they become the baseline from which that change is measured.
            for (int h = 0; level.has(Siblings.HAS_GIVEN) && h < women.length; h++) {
                undisturbed[h] = women[h].clone();
            }
            levels.add(new Level(level.text(Siblings.WHOLE), given, splits));
        }
        nearestWomen = ofNearest;
        nearest = stored.get(stored.size() - 1);
    }

    /**
     * Scales the point forecast of rates and women, from those of both groups of a split together to those of the group
     * that contains the region being forecast.
     */
    private Split descend(Split split) {
        for (int h = 0; h < rates.length; h++) {
            double[] ofWomen = split.ofWomen(h);
            double[] ofRates = split.rates.ratios(h + 1, whole.rates()[h]);
            if (chance && h < women.length && split.known.isKnown(h)) {
                double[] births = new double[ofRates.length];
                Vectors.addProducts(births, rates[h], women[h]);
                split.meetKnownBirths(h, ofRates, births);
            }
            for (int x = 0; x < ofRates.length; x++) {
                double share = split.share(ofWomen[x]);
                rates[h][x] *= split.share(ofWomen[x] * ofRates[x] * split.factor(h)) / share;
                if (h < women.length) {
                    women[h][x] *= share;
                    undisturbed[h][x] *= split.share(split.projected[h][x]);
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

    /**
     * Returns a warning for the first of the next {@code years} in which the sub-region's share of its region's women
     * has doubled or halved since the origin. Years for which the user gave its women are not judged.
     */
    Optional<Notice> shareChange(int origin, int years) {
        if (!nearest.has(Siblings.SHARE)) {
            return Optional.empty();
        }
        double start = nearest.number(Siblings.SHARE);
        int given = nearest.has(Siblings.HAS_GIVEN) ? nearest.integer(Siblings.HAS_GIVEN) : 0;
        for (int h = given; h < Math.min(years, women.length); h++) {
            double share = Vectors.sum(women[h]) / nearestWomen[h];
            if (share >= LARGE_FACTOR * start || share <= start / LARGE_FACTOR) {
                return Optional.of(
                        (share > start ? ForecastNotice.PART_SHARE_DOUBLES : ForecastNotice.PART_SHARE_HALVES)
                                .with(nearest.text(Siblings.WHOLE), origin + 1 + h, percent(start), percent(share)));
            }
        }
        return Optional.empty();
    }

    /** Returns a share as a percentage with two significant digits, since a village's share can be tiny. */
    private static String percent(double share) {
        return new BigDecimal(100 * share).round(new MathContext(2)).toPlainString() + "%";
    }

    @Override
    public void draw(WholePaths.Batch paths, int number, WholePaths.Batch part) {
        int years = part.rates().length;
        List<List<SplitPaths>> splits = levels.stream()
                .map(level -> IntStream.range(0, level.splits().size())
                        .mapToObj(depth ->
                                new SplitPaths(level.splits().get(depth), depth == 0, whole.pathSeed(), number, years))
                        .toList())
                .toList();
        List<SplitPaths> all = splits.stream().flatMap(List::stream).toList();
        float[][] errors = new float[SplitPaths.ERRORS][Shocks.BATCH];
        YearOfPaths year = new YearOfPaths(rates[0].length);
        for (int h = 0; h < years; h++) {
            for (SplitPaths split : all) {
                split.nextYear(whole.rates()[h], errors);
            }
            // The random variation in births depends on the number of women. If the user's future numbers of women end
            // before the horizon, those of their last year are used for the later years.
            int known = Math.min(h, whole.women().length - 1);
            if (chance && known >= 0) {
                year.start(paths.rates()[h], paths.women()[known], whole.rates()[h], whole.women()[known]);
                divide(year, splits, h);
                year.copyRatesTo(part.rates()[h]);
                if (h < part.women().length) {
                    year.copyWomenTo(part.women()[h]);
                }
            } else {
                for (int x = 0; x < rates[h].length; x++) {
                    System.arraycopy(paths.rates()[h][x], 0, part.rates()[h][x], 0, Shocks.BATCH);
                }
                for (SplitPaths split : all) {
                    year.divideUnderlying(split, h, part.rates()[h]);
                }
            }
        }
    }

    private void divide(YearOfPaths year, List<List<SplitPaths>> splits, int h) {
        for (int level = 0; level < splits.size(); level++) {
            GivenTotal given = levels.get(level).given();
            if (given != null) {
                year.resize(given, h);
            }
            for (SplitPaths split : splits.get(level)) {
                year.divide(split, h);
            }
        }
    }
}
