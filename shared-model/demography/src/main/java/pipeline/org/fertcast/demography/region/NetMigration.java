package org.fertcast.demography.region;

import java.util.Arrays;
import org.fertcast.demography.numeric.Vectors;

/**
 * The yearly change in the log share of a region's women that one sub-region's cohorts will have, by age. A cohort's
 * past change at an age is the sum of two terms. The first keeps the sub-region's age profile as it is, such as
 * students who come at 19 and leave at 25, and lasts. The second is growth of the share at a fixed age. It is a trend,
 * which fades slowly, as far as it has been slow, steady and more than chance, and has not stopped. The rest is a boom
 * or a bust, which fades fast.
 */
final class NetMigration {
    /**
     * The factor by which a boom or a bust shrinks each year, so that four more years' worth of it are still to come.
     */
    static final double FADING = 0.8;

    /** The factor by which a trend in the share shrinks each year. */
    private static final double DAMPING = 0.97;

    /**
     * The share of a cohort's women that is assumed to move into or out of a sub-region in a year. It sets how much
     * chance moves a small place's share.
     */
    static final double TURNOVER = 0.1;

    /** The number of recent years from which migration is learnt. */
    private static final int YEARS = 10;

    /** The weight of a year's migration relative to that of the next year. */
    private static final double DISCOUNT = 0.9;

    /**
     * A year whose growth of the share differs by this much from the present growth has a quarter of its weight, and
     * one that differs by more has almost none. So a boom that has ended, or a step, is not learnt.
     */
    private static final double UNLIKE = 0.02;

    /** The trend of a share approaches this yearly rate, however fast the share has grown. */
    private static final double FASTEST_TREND = 0.015;

    /**
     * A trend is at most this many times the growth of the last two years, so that one which has stopped is not
     * resumed.
     */
    private static final double LARGEST_REVIVAL = 1.25;

    /** A yearly growth of the share well below this is too small to be said to have stopped. */
    private static final double NO_TREND = 0.001;

    /** The fading growth of a share approaches this yearly rate, so that a boom cannot even treble a share. */
    private static final double FASTEST_PASSING = 0.25;

    /** The typical size of a share's yearly trend, against which chance is weighed. */
    private static final double USUAL_TREND = 0.01;

    /**
     * The typical size of a year's migration beyond the usual. The last year's excess is carried on up to this size,
     * and beyond it only as far as the year before had one too.
     */
    private static final double USUAL_EXCESS = 0.005;

    /** The typical relative distance of the youngest cohorts' share from that of the ten cohorts before them. */
    private static final double USUAL_ENTRY_GAP = 0.05;

    /**
     * The number of youngest cohorts whose shares stand for those of the girls who are still too young for the data.
     */
    private static final int YOUNGEST = 3;

    private final double[] start;
    private final double entering;

    // These are the three terms of the yearly change by age: the one that lasts, the trend, and the boom or bust.
    private final double[] profile;
    private final double[] trend;
    private final double[] passing;

    private NetMigration(double[] start, double entering, double[] profile, double[] trend, double[] passing) {
        this.start = start;
        this.entering = entering;
        this.profile = profile;
        this.trend = trend;
        this.passing = passing;
    }

    /**
     * Returns a model without migration, in which each cohort keeps the share that it has in the year {@code origin}.
     */
    static NetMigration none(PastShares past, int origin) {
        double[] start = past.shares(origin);
        double[] zeros = new double[start.length];
        return new NetMigration(start, atEntry(start, zeros), zeros, zeros, zeros);
    }

    /**
     * Learns a sub-region's migration from its shares up to the year {@code origin}.
     *
     * @param weights each age's weight in the sub-region's overall share; they add up to 1
     */
    static NetMigration fit(PastShares past, int origin, double[] weights) {
        int years = Math.min(YEARS, origin);
        if (years == 0) {
            return none(past, origin);
        }
        // The arrays by year run backwards from the origin.
        double[] sizes = new double[years + 1];
        Arrays.setAll(sizes, back -> Vectors.dot(weights, past.shares(origin - back)));
        double[] growths = new double[years];
        Arrays.setAll(growths, back -> StrictMath.log(sizes[back] / sizes[back + 1]));
        double chance = TURNOVER * past.inverseWomen(origin, weights) * Vectors.dot(weights, weights);
        double[] counted = likePresent(growths, chance);
        double steadiness = Vectors.sum(counted) * (1 - DISCOUNT) / (1 - StrictMath.pow(DISCOUNT, years));
        counted = Vectors.scaled(1 / Vectors.sum(counted), counted);
        double effectiveYears = 1 / Vectors.dot(counted, counted);

        // These are the mean age profiles before and after a year's change. Means of shares, unlike means of their
        // logs, are not disturbed by an age that once had no women.
        int ages = weights.length;
        double[] before = new double[ages];
        double[] after = new double[ages];
        for (int back = 0; back < years; back++) {
            double weight = counted[back] * sizes[0] / sizes[back + 1];
            Vectors.addScaled(before, weight, past.shares(origin - back - 1));
            Vectors.addScaled(after, weight, past.shares(origin - back));
        }
        removeChance(before, after, weights, past.inverseWomen(origin, weights) / effectiveYears);
        double[] change = new double[ages];
        double[] growth = new double[ages];
        for (int x = 0; x < ages; x++) {
            growth[x] = StrictMath.log(after[x] / before[x]);
            change[x] = x == 0 ? 0 : StrictMath.log(after[x] / before[x - 1]);
        }
        double entering = shrunk(atEntry(past.shares(origin), change), after[0], past.women(origin));
        double excess = excess(past, origin, change, weights) * reliability(USUAL_EXCESS, chance);

        double overall = Vectors.dot(counted, growths);
        double kept = steadiness
                * stillGoing(growths, overall, chance)
                * reliability(USUAL_TREND, chance / effectiveYears)
                / Math.hypot(1, overall / FASTEST_TREND);
        double[] profile = Vectors.difference(change, growth);
        profile[0] = 0;
        // The girls to come follow the overall growth, and up to half of what the youngest cohorts show beyond it.
        double entryNoise = 4 * entryChance(past.women(origin)) / (effectiveYears * effectiveYears);
        growth[0] = overall + (youngest(growth) - overall) * reliability(USUAL_EXCESS, entryNoise) / 2;
        double[] passing = Arrays.stream(growth)
                .map(rate -> limited((1 - kept) * rate + excess))
                .toArray();
        return new NetMigration(past.shares(origin), entering, profile, Vectors.scaled(kept, growth), passing);
    }

    /** Returns this model with more growth at every age, which is {@code excess} at the origin and fades. */
    NetMigration withExcess(double excess) {
        return new NetMigration(
                start,
                entering,
                profile,
                trend,
                Arrays.stream(passing).map(rate -> rate + excess).toArray());
    }

    /** The shares by age at the origin. The array is not a copy, so do not change it. */
    double[] start() {
        return start;
    }

    /** The share at the youngest age from which the shares of later cohorts are projected. */
    double entering() {
        return entering;
    }

    /**
     * Returns by age the change in log share, h years after the origin, of the cohort that reaches that age. At the
     * youngest age it is the change from the cohort before.
     */
    double[] changes(int h) {
        double[] changes = profile.clone();
        Vectors.addScaled(changes, StrictMath.pow(DAMPING, h), trend);
        Vectors.addScaled(changes, StrictMath.pow(FADING, h), passing);
        return changes;
    }

    /**
     * Returns each year's weight, which falls with its age and with the distance of its growth from the present growth.
     * The present growth is what the last two years agree on, so that a single step is not taken for it.
     */
    private static double[] likePresent(double[] growths, double chance) {
        double last = growths[0];
        double earlier = growths[Math.min(1, growths.length - 1)];
        double present = last * earlier > 0 ? Math.copySign(Math.min(Math.abs(last), Math.abs(earlier)), last) : 0;
        double[] weights = new double[growths.length];
        for (int back = 0; back < weights.length; back++) {
            double distance = growths[back] - present;
            double unlike = 1 + distance * distance / (UNLIKE * UNLIKE + 9 * chance);
            weights[back] = StrictMath.pow(DISCOUNT, back) / (unlike * unlike);
        }
        return weights;
    }

    /**
     * Returns the share of the {@code overall} growth that the last two years still show, from 0 to 1. It tends to 1 as
     * that growth tends to 0, so that the forecast does not jump when the growth changes its sign.
     */
    private static double stillGoing(double[] growths, double overall, double chance) {
        double lately =
                Math.signum(overall) * Arrays.stream(growths).limit(2).average().orElseThrow();
        double allowed = Math.max(0, LARGEST_REVIVAL * lately + Math.sqrt(chance));
        double stopped = Math.max(0, Math.abs(overall) - allowed);
        return 1 - stopped * Math.abs(overall) / (overall * overall + NO_TREND * NO_TREND);
    }

    /**
     * Moves both age profiles, in place, towards their moving averages over age, as far as chance explains their
     * distance from them. {@code chance} is the relative variance that chance gives one age's share.
     */
    private static void removeChance(double[] before, double[] after, double[] weights, double chance) {
        double[] smooth = movingAverage(after);
        double distance = 0;
        for (int x = 0; x < after.length; x++) {
            distance += weights[x] * (after[x] / smooth[x] - 1) * (after[x] / smooth[x] - 1);
        }
        // For independent noise, a value's distance from the moving average with weights (1, 2, 3, 2, 1) / 9 has (1 -
        // 3/9)^2 + 10/81 = 0.57 of the noise's variance.
        double removed = distance > 0.57 * chance ? 0.57 * chance / distance : 1;
        Vectors.addScaled(after, removed, Vectors.difference(smooth, after));
        Vectors.addScaled(before, removed, Vectors.difference(movingAverage(before), before));
    }

    private static double[] movingAverage(double[] values) {
        double[] smooth = new double[values.length];
        for (int x = 0; x < values.length; x++) {
            double total = 0;
            for (int near = Math.max(0, x - 2); near <= Math.min(values.length - 1, x + 2); near++) {
                smooth[x] += (3 - Math.abs(near - x)) * values[near];
                total += 3 - Math.abs(near - x);
            }
            smooth[x] /= total;
        }
        return smooth;
    }

    /** Returns the last year's migration beyond the usual {@code change}, as far as it is likely to go on. */
    private static double excess(PastShares past, int origin, double[] change, double[] weights) {
        double[] usual = Arrays.stream(change).map(StrictMath::exp).toArray();
        double[] excesses = new double[2];
        for (int back = 0; back < Math.min(2, origin); back++) {
            double seen = 0;
            double expected = 0;
            for (int x = 1; x < weights.length; x++) {
                seen += weights[x] * past.shares(origin - back)[x];
                expected += weights[x] * past.shares(origin - back - 1)[x - 1] * usual[x];
            }
            excesses[back] = expected > 0 ? StrictMath.log(seen / expected) : 0;
        }
        double confirmed = 1.5 * excesses[1];
        return Math.max(
                Math.min(0, confirmed) - USUAL_EXCESS, Math.min(Math.max(0, confirmed) + USUAL_EXCESS, excesses[0]));
    }

    /** Returns the mean share that the youngest cohorts had at the youngest age, before they began to migrate. */
    private static double atEntry(double[] shares, double[] change) {
        double[] entered = new double[Math.min(YOUNGEST, shares.length)];
        double gained = 0;
        for (int x = 0; x < entered.length; x++) {
            gained += change[x];
            entered[x] = shares[x] / StrictMath.exp(gained);
        }
        return youngest(entered);
    }

    /**
     * Moves the youngest cohorts' share towards the usual one, as far as chance in their few women explains the gap.
     */
    private static double shrunk(double share, double usual, double[] women) {
        return usual + (share - usual) * reliability(USUAL_ENTRY_GAP, entryChance(women));
    }

    /** Returns the relative variance that chance gives the youngest cohorts' share. */
    private static double entryChance(double[] women) {
        return 1 / (YOUNGEST * youngest(women));
    }

    /** Returns the share of an observation that is signal, given the signal's typical size and the noise's variance. */
    private static double reliability(double typical, double noise) {
        return typical * typical / (typical * typical + noise);
    }

    private static double limited(double rate) {
        return rate / Math.sqrt(1 + rate * rate / (FASTEST_PASSING * FASTEST_PASSING));
    }

    private static double youngest(double[] values) {
        return Arrays.stream(values).limit(YOUNGEST).average().orElseThrow();
    }
}
