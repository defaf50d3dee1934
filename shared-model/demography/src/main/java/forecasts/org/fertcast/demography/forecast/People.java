package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.AgeDefinition;
import org.jspecify.annotations.Nullable;

/**
 * Gives the future numbers of women that go with a simulated path of rates. Only this class chooses where they come
 * from: a subregion's share of its enclosing region's women, numbers that the user gave, or a projection by cohort of
 * the women observed at the origin. Prediction bands, paths, subregions, updates from later births and what-if
 * scenarios all use this class. Arrays are {@code [years ahead - 1][age - first age]}, in the data's age definition. An
 * instance is not thread-safe.
 */
@Internal
public final class People {
    private static final double[][] NONE = new double[0][];

    private final Frame frame;
    /**
     * The point forecast of the women that a subregion gets as its share of the enclosing region's women. It has no
     * rows for any other population.
     */
    private final double[][] share;
    /**
     * The future women, as the user gave them or as projected by cohort. It is null for a subregion that gets a share
     * of its enclosing region's women, and where the data have no numbers of women.
     */
    private final @Nullable WomenByCohort own;

    private People(Frame frame, double[][] share, @Nullable WomenByCohort own) {
        this.frame = frame;
        this.share = share;
        this.own = own;
    }

    /** Returns the future numbers of women that a forecast uses. */
    public static People of(Forecast forecast) {
        return of(forecast.distribution(), forecast.jumpOff(), forecast.definition());
    }

    /**
     * Returns the future numbers of women of a forecast that has this distribution and jump-off (starting data), and
     * whose data count age in this way.
     */
    public static People of(PredictiveDistribution distribution, Parameters jumpOff, AgeDefinition definition) {
        Frame drawn = distribution.frame();
        Frame frame = new Frame(drawn.origin(), drawn.horizon(), drawn.ages(), definition);
        double[][] share = distribution instanceof SuppliesWomen part ? part.centralWomen() : NONE;
        return share.length > 0 ? new People(frame, share, null) : of(jumpOff, frame);
    }

    /**
     * Returns the future women, as the user gave them or as projected by cohort, of a population that is not forecast
     * as a subregion of another.
     */
    public static People of(Parameters jumpOff, Frame frame) {
        return new People(frame, NONE, WomenByCohort.of(jumpOff, frame).orElse(null));
    }

    /**
     * The number of years after the origin for which future numbers of women are available; 0 if the data have none.
     */
    public int years() {
        return own != null ? own.horizon() : Math.min(share.length, frame.horizon());
    }

    /** Returns whether these women are a subregion's share of the women of the region that contains it. */
    public boolean isShare() {
        return share.length > 0;
    }

    /**
     * Returns the point forecast of women under the given rates. A subregion's share of its enclosing region's women
     * does not depend on those rates.
     */
    public double[][] central(double[][] rates) {
        return own != null
                ? own.central(rates)
                : Arrays.stream(share, 0, years()).map(double[]::clone).toArray(double[][]::new);
    }

    /** The standard deviation of log births h years ahead that comes from the error in projected women. */
    public double logDeviation(int h) {
        return own == null ? 0 : own.logDeviation(h);
    }

    /**
     * Returns a sampler of the distribution's simulated paths of rates, each with its future numbers of women. The same
     * seed gives the same paths.
     *
     * @param years how many years of each path the caller reads; the sampler need not fill in the later years
     * @param asInData converts the drawn rates from the distribution's age definition to that of the data
     */
    public SuppliesWomen.JointSampler sampler(
            PredictiveDistribution distribution, long seed, int years, UnaryOperator<double[][]> asInData) {
        UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
        if (isShare() && distribution instanceof SuppliesWomen part) {
            return part.samplerWithWomen(random);
        }
        PredictiveDistribution.Sampler ofRates = distribution.sampler(random, years);
        if (own == null) {
            return (rates, women) -> ofRates.next(rates);
        }
        WomenByCohort.Sampler ofWomen = own.sampler(seed, years);
        return (rates, women) -> {
            ofRates.next(rates);
            ofWomen.next(asInData.apply(rates), women);
        };
    }

    /**
     * The future women, as the user gave them or as projected by cohort. It is empty for a subregion that gets a share
     * of its enclosing region's women, and where the data have no numbers of women.
     */
    Optional<WomenByCohort> byCohort() {
        return Optional.ofNullable(own);
    }
}
