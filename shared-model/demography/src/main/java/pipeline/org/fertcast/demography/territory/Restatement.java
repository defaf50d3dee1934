package org.fertcast.demography.territory;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Scales a place's years before a break onto its later territory, so that the series goes on across the break as it
 * does beside it. Women are scaled by age, and rates by one factor for all ages. Later years stay as they are.
 */
final class Restatement {
    /** The factors for women of single ages are smoothed over this many ages on each side. */
    private static final int SMOOTHING = 3;

    /** The number of years beside a break from which the usual change of the women at each age is taken. */
    private static final int NEIGHBOURS = 4;

    /** The standard deviation of the log difference in fertility between a place and a piece that it gains or loses. */
    private static final double DIFFERENCE = 0.15;

    /** The standard deviation of the yearly change in log TFR that is assumed for a series too short to show it. */
    private static final double USUAL_DEVIATION = 0.025;

    private final Population place;

    /** The years from the one after the last of the old territory to the first of the new. */
    private final Range span;

    /** The factors for the women by age group, for the last year of the old territory and each year of transition. */
    private final double[][] women;

    /** The factors for the rates, for the same years. */
    private final double[] rates;

    private Restatement(
            Population place, Range span, Break.Basis basis, @Nullable Population whole, IntPredicate broken) {
        this.place = place;
        this.span = span;
        women = IntStream.range(span.first() - 1, span.last())
                .mapToObj(year -> womenFactors(year, broken))
                .toArray(double[][]::new);
        rates = basis == Break.Basis.UNMATCHED ? Vectors.filled(span.size(), 1) : rateFactors(whole);
    }

    /**
     * Measures a break; empty if the place has no complete year on one side of it.
     *
     * @param whole a region above the place whose own territory did not change then, and whose change in fertility the
     *     place is taken to share; null if there is none
     * @param broken tells the years that have any of the place's breaks
     */
    static Optional<Restatement> of(Population place, Break change, @Nullable Population whole, IntPredicate broken) {
        Range years = change.years();
        Surface rates = place.rates();
        IntPredicate known = year -> rates.isComplete(year) || Lifetime.women(place, year) > 0;
        OptionalInt before =
                IntStream.range(rates.firstYear(), years.first()).filter(known).max();
        OptionalInt after = IntStream.rangeClosed(years.last(), rates.lastYear())
                .filter(known)
                .min();
        return before.isEmpty() || after.isEmpty()
                ? Optional.empty()
                : Optional.of(new Restatement(
                        place, new Range(before.getAsInt() + 1, after.getAsInt()), change.basis(), whole, broken));
    }

    /** The factor for all women of the last year before the break; NaN if the place has no women. */
    double womenFactor() {
        double[] before = place.schedule(span.first() - 1).exposure();
        return IntStream.range(0, before.length)
                        .filter(g -> before[g] > 0)
                        .mapToDouble(g -> before[g] * women[0][g])
                        .sum()
                / Lifetime.women(place, span.first() - 1);
    }

    double rateFactor() {
        return rates[0];
    }

    Population restated() {
        LexisTable cohort = place.cohort();
        return new Population(
                place.code(),
                place.name(),
                place.definition(),
                scaled(place.period()),
                cohort == null ? null : scaled(cohort),
                List.of());
    }

    /** Returns, by age group, the women of the new territory over those that a year's women would have become. */
    private double[] womenFactors(int year, IntPredicate broken) {
        Surface counts = place.period().exposure();
        AgeGroups ages = place.rates().ages();
        if (counts == null) {
            return Vectors.filled(ages.count(), 1);
        }
        double[] usual = usualRatios(counts, broken);
        double[] expected = counts.row(year);
        for (int step = year; step < span.last(); step++) {
            for (int g = ages.count() - 1; g >= 0; g--) {
                expected[g] = expected[WomenGrowth.earlier(ages, g)] * usual[g];
            }
        }
        double[] observed = counts.row(span.last());
        int reach = ages.isSingle() ? SMOOTHING : 0;
        double overall = ratio(observed, expected, g -> 1, 1);
        return IntStream.range(0, ages.count())
                .mapToDouble(at -> ratio(observed, expected, g -> Math.max(0, reach + 1 - Math.abs(g - at)), overall))
                .toArray();
    }

    /** Returns the usual ratio of each group's women to the same women a year before. */
    private double[] usualRatios(Surface counts, IntPredicate broken) {
        int[] years = Changes.yearsAround(span)
                .filter(year -> !broken.test(year) && counts.isComplete(year) && counts.isComplete(year - 1))
                .limit(NEIGHBOURS)
                .toArray();
        return IntStream.range(0, counts.ages().count())
                .mapToDouble(g -> ratio(
                        Arrays.stream(years)
                                .mapToDouble(year -> counts.get(year, g))
                                .toArray(),
                        Arrays.stream(years)
                                .mapToDouble(year -> counts.get(year - 1, WomenGrowth.earlier(counts.ages(), g)))
                                .toArray(),
                        year -> 1,
                        1))
                .toArray();
    }

    private static double ratio(double[] above, double[] below, IntToDoubleFunction weight, double otherwise) {
        double numerator = 0;
        double denominator = 0;
        for (int i = 0; i < above.length; i++) {
            if (!Double.isNaN(above[i] + below[i])) {
                numerator += weight.applyAsDouble(i) * above[i];
                denominator += weight.applyAsDouble(i) * below[i];
            }
        }
        return numerator > 0 && denominator > 0 ? numerator / denominator : otherwise;
    }

    /**
     * Returns the factors for the rates. The step in log TFR, relative to the whole's and beyond its usual change, is
     * partly chance. So it is shrunk by v / (v + noise), where v is the variance that the share of moved women allows,
     * or what the step itself shows beyond two standard deviations if that is more. A year of transition is put on the
     * line between its neighbours, since its births and its women are of different territories.
     */
    private double[] rateFactors(@Nullable Population whole) {
        IntToDoubleFunction level = year -> StrictMath.log(place.schedule(year).tfr()
                / (whole == null ? 1 : whole.schedule(year).tfr()));
        Changes changes =
                new Changes(place.rates().years(), year -> level.applyAsDouble(year) - level.applyAsDouble(year - 1));
        int before = span.first() - 1;
        double change = level.applyAsDouble(span.last()) - level.applyAsDouble(before);
        double step = change - span.size() * changes.usual(span);
        double chance = 2 / place.schedule(span.last()).totalBirths();
        double noise = Math.max(
                span.size() * Math.pow(changes.deviation(span, USUAL_DEVIATION), 2), chance > 0 ? chance : 1e-12);
        double moved = womenFactor() > 0 ? DIFFERENCE * StrictMath.log(womenFactor()) : DIFFERENCE;
        double variance = Math.max(moved * moved, step * step - 4 * noise);
        double shift = step * variance / (variance + noise);
        return IntStream.range(0, span.size())
                .mapToDouble(t -> level.applyAsDouble(before)
                        + shift
                        + (change - shift) * t / span.size()
                        - level.applyAsDouble(before + t))
                .map(log -> Double.isFinite(log) ? StrictMath.exp(log) : 1)
                .toArray();
    }

    private LexisTable scaled(LexisTable table) {
        Surface births = table.births();
        Surface exposure = table.exposure();
        return new LexisTable(
                scaled(table.rates(), true, false),
                births == null ? null : scaled(births, true, true),
                exposure == null ? null : scaled(exposure, false, true));
    }

    private Surface scaled(Surface surface, boolean asRates, boolean asWomen) {
        AgeGroups own = place.rates().ages();
        double[][] values = surface.toArray();
        int group = 0;
        for (int g = 0; g < surface.ages().count(); g++) {
            while (group + 1 < own.count()
                    && own.start(group + 1) <= surface.ages().start(g)) {
                group++;
            }
            for (int t = 0; t < values.length && surface.firstYear() + t < span.last(); t++) {
                int row = Math.max(0, surface.firstYear() + t - span.first() + 1);
                values[t][g] *= (asRates ? rates[row] : 1) * (asWomen ? women[row][group] : 1);
            }
        }
        return new Surface(surface.firstYear(), surface.ages(), values);
    }
}
