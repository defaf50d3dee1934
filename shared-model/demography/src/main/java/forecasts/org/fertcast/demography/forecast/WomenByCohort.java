package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The future numbers of women that go with a sample path of fertility rates. They are either supplied by the user, or
 * projected from the origin year's women by cohort change ratios. Girls enter at the youngest age as a fixed share of
 * the births in their years of birth, which are observed up to the origin and simulated after it. Arrays have a row for
 * each forecast year and a column for each age, in the data's age definition. An instance is not thread-safe.
 */
final class WomenByCohort {
    /**
     * The number of years for which the cohort change ratios apply in full. After that, their migration component
     * shrinks by the factor {@link #FADE} each year.
     */
    private static final int HOLD = 5;

    private static final double FADE = 0.96;

    /**
     * The age from which few women migrate, so that the cohorts' mean yearly loss at this age and above is taken as
     * their mortality. That death rate is capped at {@link #MOST_DEATHS} a year.
     */
    private static final int SETTLED_AGE = 40;

    private static final double MOST_DEATHS = 0.003;

    private final Frame frame;
    private final Parameters stored;
    private final double[][] given;
    private final double[] exposure;
    private final int firstAge;
    private final double share;
    private final double entrants;

    /**
     * The cohort change ratios, with a row for each forecast year and a column for each age that a cohort reaches in
     * that year. The array is empty if cohorts keep their size.
     */
    private final double[][] ratios;

    /**
     * The origin year's fertility rates at all the ages at which women are projected; empty if those are just the
     * forecast's ages.
     */
    private final double[] lastRates;

    /**
     * The factors that multiply the projected women in the first forecast years, so that the forecast births agree with
     * the total births already published for those years.
     */
    private final double[] known;

    private final int pastYears;

    /** The yearly births up to the origin, followed by those of the current path. */
    private final double[] births;

    private final double[] current;

    /** Draws simulated paths of the future numbers of women, one after another. It is not thread-safe. */
    @FunctionalInterface
    interface Sampler {
        /**
         * Overwrites the first {@link #horizon} rows of {@code women} with the numbers of women on the next sample
         * path, given that path's fertility rates.
         */
        void next(double[][] rates, double[][] women);
    }

    /**
     * The first-order sensitivity of each year's births to the two sources of uncertainty in the number of women:
     * earlier forecast births, and the errors of projecting cohorts.
     *
     * @param onBirths the relative change in a year's births for one more birth in each earlier year
     * @param logDeviations the standard deviation of each year's log births that is due to the errors of projecting
     *     cohorts
     */
    // The record is never compared or handed to users, so array components are safe.
    @SuppressWarnings("ArrayRecordComponent")
    record Response(double[][] onBirths, double[] logDeviations) {}

    private WomenByCohort(Frame frame, Parameters stored) {
        this.frame = frame;
        this.stored = stored;
        boolean own = stored.has(GivenWomen.GIVEN);
        given = own ? stored.matrix(GivenWomen.GIVEN) : new double[0][];
        exposure = own ? new double[0] : stored.vector(WomenJumpOff.EXPOSURE);
        share = own ? 0 : stored.number(WomenJumpOff.SHARE);
        entrants = stored.has(WomenJumpOff.ENTRANTS) ? stored.number(WomenJumpOff.ENTRANTS) : 0;
        boolean wider = stored.has(WomenJumpOff.RATES);
        firstAge = wider ? stored.integer(WomenJumpOff.FIRST_AGE) : frame.ages().first();
        lastRates = wider ? stored.vector(WomenJumpOff.RATES) : new double[0];
        ratios = stored.has(WomenJumpOff.RATIOS) ? faded(stored.vector(WomenJumpOff.RATIOS)) : new double[0][];
        double[] past = own ? new double[0] : stored.vector(WomenJumpOff.BIRTHS);
        known = stored.has(WomenJumpOff.KNOWN) ? stored.vector(WomenJumpOff.KNOWN) : new double[0];
        pastYears = past.length;
        births = Arrays.copyOf(past, pastYears + frame.horizon());
        current = new double[exposure.length];
    }

    /**
     * Returns the future women described by a jump-off (the observations that are stored with a forecast); empty if it
     * holds no women. The frame (the forecast's years and ages) must have the age definition of the data.
     */
    static Optional<WomenByCohort> of(Parameters jumpOff, Frame frame) {
        Parameters stored = jumpOff.part(JumpOff.WOMEN);
        return stored.isEmpty() ? Optional.empty() : Optional.of(new WomenByCohort(frame, stored));
    }

    /**
     * Returns the number of years after the origin for which numbers of women are available, whether projected or
     * supplied by the user.
     */
    int horizon() {
        return given.length > 0 ? Math.min(given.length, frame.horizon()) : frame.horizon();
    }

    /** Returns the point forecast of women under the given rates, without any error in their migration. */
    double[][] central(double[][] rates) {
        double[][] women = new double[horizon()][frame.ages().size()];
        project(rates, null, women, horizon());
        return women;
    }

    /**
     * Returns a sampler of the numbers of women in the first {@code years} forecast years. The random errors in those
     * numbers are independent of any fertility rates that are drawn with the same seed.
     */
    Sampler sampler(long seed, int years) {
        WomenErrors errors = errors();
        int written = Math.min(years, horizon());
        if (errors == null) {
            return (rates, women) -> project(rates, null, women, written);
        }
        UniformRandomProvider seeds = RandomSource.XO_RO_SHI_RO_128_PP.create(
                new Digest().add("women").add(seed).seed());
        return new Sampler() {
            private boolean mirror;

            @Override
            public void next(double[][] rates, double[][] women) {
                if (mirror) {
                    errors.mirror();
                } else {
                    errors.draw(seeds.nextLong(), seeds.nextLong());
                }
                mirror = !mirror;
                project(rates, errors, women, written);
            }
        };
    }

    /**
     * Returns the standard deviation of log births {@code h} years ahead that comes from errors in the projected
     * numbers of women. It assumes a typical age pattern of fertility, and ignores the uncertain number of girls born
     * after the origin. It is 0 if the numbers of women are treated as known.
     */
    double logDeviation(int h) {
        WomenErrors errors = errors();
        if (errors == null) {
            return 0;
        }
        double[] weights = new double[exposure.length];
        Arrays.setAll(weights, x -> Math.exp(-0.5 * Math.pow((firstAge + x - 30) / 5.5, 2)));
        double[] shares = Vectors.scaled(1 / Vectors.sum(weights), weights);
        return errors.deviation(h - 1, shares, errors.onShared(h - 1, shares));
    }

    /**
     * Returns how the births under these rates respond, to first order, to earlier births and to the errors in the
     * projected numbers of women.
     */
    Response response(double[][] rates) {
        double[][] women = central(rates);
        Response response = new Response(new double[women.length][women.length], new double[women.length]);
        WomenErrors errors = errors();
        double[][] onShared = new double[women.length][];
        for (int h = 0; given.length == 0 && h < women.length; h++) {
            double[] shares = new double[exposure.length];
            double total = Vectors.dot(rates[h], women[h]);
            int from = frame.ages().first() - firstAge;
            for (int x = 0; total > 0 && x < women[h].length; x++) {
                shares[from + x] = rates[h][x] * women[h][x] / total;
            }
            addEntrants(h, shares, response.onBirths()[h]);
            if (errors != null) {
                onShared[h] = errors.onShared(h, shares);
                for (int s = 0; s < h; s++) {
                    Vectors.addScaled(onShared[h], response.onBirths()[h][s] * births[pastYears + s], onShared[s]);
                }
                response.logDeviations()[h] = errors.deviation(h, shares, onShared[h]);
            }
        }
        return response;
    }

    /**
     * Adds to {@code onBirths} the relative change in the births of year h + 1 for one more birth in each earlier
     * forecast year, whose girls have since become mothers. {@code shares} holds each age's share of that year's
     * births.
     */
    private void addEntrants(int h, double[] shares, double[] onBirths) {
        int span = frame.definition() == AgeDefinition.REACHED ? 1 : 2;
        for (int x = 0; share > 0 && x < shares.length; x++) {
            int year = h - x - Math.max(1, firstAge);
            double born = year < 0 ? 0 : bornAt(births, pastYears + h - x, firstAge, frame.definition());
            for (int s = year; born > 0 && s > year - span && s >= 0; s--) {
                onBirths[s] += shares[x] / born / span;
            }
        }
    }

    /**
     * Returns the size at birth of the cohort that has the given age in the year with the given index. An age in
     * completed years spans two years of birth, so their births are averaged.
     */
    static double bornAt(double[] births, int year, int age, AgeDefinition definition) {
        int cohort = year - Math.max(1, age);
        return definition == AgeDefinition.REACHED ? births[cohort] : 0.5 * (births[cohort] + births[cohort - 1]);
    }

    private @Nullable WomenErrors errors() {
        if (!stored.has(WomenJumpOff.ERRORS)) {
            return null;
        }
        double[] deviations = stored.vector(WomenJumpOff.ERRORS);
        return new WomenErrors(deviations[0], deviations[1], firstAge, exposure.length, frame.horizon(), known.length);
    }

    private double[][] faded(double[] logRatios) {
        int settled = Math.min(logRatios.length, Math.max(1, SETTLED_AGE - firstAge));
        double loss =
                Arrays.stream(logRatios, settled, logRatios.length).average().orElse(0);
        double survival = Math.exp(Math.max(-MOST_DEATHS, Math.min(0, loss)));
        double[] recent = Arrays.stream(logRatios).map(Math::exp).toArray();
        double[][] faded = new double[frame.horizon()][recent.length];
        for (int h = 0; h < faded.length; h++) {
            double kept = Math.pow(FADE, Math.max(0, h + 1 - HOLD));
            Arrays.setAll(faded[h], x -> survival + kept * (recent[x] - survival));
        }
        return faded;
    }

    private void project(double[][] rates, @Nullable WomenErrors errors, double[][] women, int years) {
        int width = frame.ages().size();
        if (given.length > 0) {
            for (int h = 0; h < years; h++) {
                System.arraycopy(given[h], 0, women[h], 0, width);
            }
            return;
        }
        int from = frame.ages().first() - firstAge;
        System.arraycopy(exposure, 0, current, 0, current.length);
        for (int h = 0; h < years; h++) {
            System.arraycopy(current, 0, current, 1, current.length - 1);
            if (ratios.length > 0) {
                for (int x = 1; x < current.length; x++) {
                    current[x] *= ratios[h][x];
                }
            }
            current[0] = entrants + share * bornAt(births, pastYears + h, firstAge, frame.definition());
            if (errors != null) {
                errors.apply(h, current);
            }
            System.arraycopy(current, from, women[h], 0, width);
            // A year's births are needed only if the girls born in it reach the youngest childbearing age within the
            // projected years.
            if (h + Math.max(1, firstAge) < years) {
                births[pastYears + h] = Vectors.dot(rates[h], women[h]) + birthsAtOtherAges(from, from + width);
            }
            // The factors in `known` scale the women so that the forecast matches births that are already published.
            // Apply them only after computing this year's births. Otherwise the girls born this year would be scaled
            // twice: once at birth, and again when they are counted as women.
            for (int x = 0; known.length > 0 && x < width; x++) {
                women[h][x] *= known[Math.min(h, known.length - 1)];
            }
        }
    }

    private double birthsAtOtherAges(int from, int to) {
        double sum = 0;
        for (int x = 0; x < lastRates.length; x++) {
            sum += x < from || x >= to ? lastRates[x] * current[x] : 0;
        }
        return sum;
    }
}
