package org.fertcast.demography.un;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;

/**
 * Spreads paths of total fertility over single ages. At five-year steps the UN's rules give the share of each five-year
 * group, and the shares within a group move straight towards the late age pattern that all populations tend to. Use it
 * in one thread.
 */
final class UnAgePatterns {
    private static final String EARLIER = "earlier";
    private static final String LAST = "last";
    private static final String TREND_STEPS = "trend_steps";
    private static final String TARGET = "target";

    /**
     * The main ages of childbearing. In the annual model, rates at younger ages may not rise, and rates at older ages
     * may rise to at most five times their last observed value.
     */
    private static final Range MAIN_AGES = new Range(20, 44);

    private static final double GREATEST_LATE_RISE = 5;

    /**
     * The ages that the UN's age patterns by five-year group cover. For age groups outside this range, the population's
     * past trend in their share of fertility is not extrapolated.
     */
    private static final Range FIVE_YEAR_AGES = new Range(15, 49);

    private final SteppedTfr observed;
    private final Range ages;
    private final int steps;
    private final double[] lastRates;
    private final double targetMeanAge;
    private final ShareBlend blend;
    private final ShareBlend withinGroups;

    /**
     * A cache of the shares of fertility by age at every future time step, keyed by the step at which they reach the
     * long-run age pattern.
     */
    private final Map<Integer, Shares[]> blends = new HashMap<>();

    private final class Shares {
        final double[] byAge;
        final double meanAge;

        Shares(double[] byAge) {
            this.byAge = byAge;
            meanAge = meanAge(byAge);
        }
    }

    UnAgePatterns(SteppedTfr observed, Range ages, Parameters stored, int steps) {
        this.observed = observed;
        this.ages = ages;
        this.steps = steps;
        lastRates = stored.vector(LAST);
        double[] earlier = stored.vector(EARLIER);
        double[] target = stored.vector(TARGET);
        targetMeanAge = meanAge(ShareBlend.floored(target));
        withinGroups = new ShareBlend(lastRates, lastRates, 1, target);
        if (observed.isAnnual()) {
            blend = new ShareBlend(earlier, lastRates, stored.integer(TREND_STEPS), target);
        } else {
            Arrays.setAll(earlier, x -> FIVE_YEAR_AGES.contains(ages.first() + x) ? earlier[x] : 0);
            blend = new ShareBlend(grouped(earlier), grouped(lastRates), stored.integer(TREND_STEPS), grouped(target));
        }
    }

    /**
     * Packs what a forecast needs for storage: the rates by single age at the last observed time step and
     * {@code trendSteps} steps earlier, and the long-run age pattern that they move towards.
     */
    static Parameters stored(double[] earlier, double[] last, int trendSteps, double[] target) {
        return Parameters.builder()
                .put(EARLIER, earlier)
                .put(LAST, last)
                .put(TREND_STEPS, trendSteps)
                .put(TARGET, target)
                .build();
    }

    /**
     * Returns the number of past time steps (of one or five years) over which a population's own trend in the age
     * pattern is measured.
     */
    static int trendSteps(SteppedTfr series) {
        return Math.min(series.last(), series.isAnnual() ? 14 : 2);
    }

    /**
     * Splits the future TFRs of a path into rates by age, and writes them into {@code rates[time step][age index]}.
     *
     * @param path the observed TFRs, followed by the future ones
     * @param finalMedian the median TFR of all paths after {@link TargetDate#YEARS_LOOKED_AT} years
     */
    void spread(double[] path, double finalMedian, double[][] rates) {
        TargetDate date = TargetDate.of(observed, path, finalMedian);
        Shares[] shares = blends.computeIfAbsent(date.reached(), this::blendUntil);
        int frozen = frozenFrom(shares, date.recovery());
        for (int t = 0; t < rates.length; t++) {
            double tfr = path[observed.values.length + t];
            double[] byAge = shares[Math.min(t, frozen)].byAge;
            for (int x = 0; x < byAge.length; x++) {
                rates[t][x] = tfr * byAge[x];
            }
            if (observed.isAnnual()) {
                limitEnds(rates[t], rates[Math.max(0, t - 1)], tfr);
            }
        }
    }

    /**
     * Returns the time step from which the age pattern is held constant, so that childbearing does not get younger
     * again. It is the step of the TFR's recovery with the highest mean age, if that mean age exceeds that of the
     * long-run pattern.
     */
    private int frozenFrom(Shares[] shares, int recovery) {
        int frozen = steps;
        // The margin keeps rounding errors from making an age pattern that equals the long-run one seem older, which
        // would hold it constant from then on.
        double oldest = targetMeanAge + 1e-9;
        for (int t = Math.max(recovery, 1) - 1; t < TargetDate.YEARS_LOOKED_AT / observed.step; t++) {
            if (shares[t].meanAge > oldest) {
                oldest = shares[t].meanAge;
                frozen = t;
            }
        }
        return frozen;
    }

    private void limitEnds(double[] rates, double[] before, double tfr) {
        double main = 0;
        double ends = 0;
        for (int x = 0; x < rates.length; x++) {
            int age = ages.first() + x;
            if (MAIN_AGES.contains(age)) {
                main += rates[x];
            } else {
                rates[x] = Math.min(rates[x], age < MAIN_AGES.first() ? before[x] : GREATEST_LATE_RISE * lastRates[x]);
                ends += rates[x];
            }
        }
        double factor = (tfr - ends) / main;
        for (int age = MAIN_AGES.first(); age <= MAIN_AGES.last(); age++) {
            rates[age - ages.first()] *= factor;
        }
    }

    private Shares[] blendUntil(int reached) {
        Shares[] all = new Shares[steps];
        for (int t = 0; t < steps; t++) {
            double[] shares = blend.shares(t + 1, reached);
            all[t] = new Shares(observed.isAnnual() ? shares : split(shares, withinGroups.shares(t + 1, reached)));
        }
        return all;
    }

    private double[] split(double[] groups, double[] weights) {
        double[] sums = grouped(weights);
        double[] singles = new double[weights.length];
        Arrays.setAll(singles, x -> groups[groupOf(x)] * weights[x] / sums[groupOf(x)]);
        return singles;
    }

    private double[] grouped(double[] singles) {
        double[] groups = new double[groupOf(singles.length - 1) + 1];
        for (int x = 0; x < singles.length; x++) {
            groups[groupOf(x)] += singles[x];
        }
        return groups;
    }

    private int groupOf(int x) {
        return (ages.first() + x) / 5 - ages.first() / 5;
    }

    /**
     * Returns the mean age at birth, up to an additive constant, for the given shares of fertility by age. In the
     * five-year model, all ages of a five-year group count as the same age.
     */
    private double meanAge(double[] shares) {
        double mean = 0;
        for (int x = 0; x < shares.length; x++) {
            mean += shares[x] * (observed.isAnnual() ? x : 5 * groupOf(x));
        }
        return mean;
    }
}
