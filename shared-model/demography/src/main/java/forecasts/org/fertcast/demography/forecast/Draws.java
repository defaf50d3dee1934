package org.fertcast.demography.forecast;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.data.AgeDefinition;
import org.jspecify.annotations.Nullable;

/**
 * A forecast's paths of rates and women, one at a time. It starts at the point forecast, and {@link #next} moves to each
 * path in turn, overwriting the arrays {@code [h - 1][age - first]}. Use it in one thread.
 */
@Internal
public final class Draws {
    private final Forecast forecast;
    private final Frame frame;
    private final int years;
    private final double[][] drawn;
    private final double[][] periodScratch;
    private final double[][] cohortScratch;
    private final double[][] women;
    private final @Nullable WomenProjection projection;
    private double[][] rates;

    /** Made at the first path, since some samplers are dear. */
    private @Nullable Runnable step;

    /** Only the first years are sure to be drawn. */
    Draws(Forecast forecast, int years, boolean withWomen) {
        this.forecast = forecast;
        this.years = years;
        frame = forecast.distribution().frame();
        drawn = frame.newArray();
        periodScratch = frame.definition() == forecast.definition() ? drawn : frame.newArray();
        cohortScratch = frame.definition() == AgeDefinition.REACHED ? drawn : frame.newArray();
        copy(forecast.distribution().central(), drawn);
        rates = period();
        double[][] supplied = withWomen && forecast.distribution() instanceof SuppliesWomen supplier
                ? supplier.centralWomen()
                : new double[0][];
        projection = withWomen && supplied.length == 0 ? projectionOf(forecast).orElse(null) : null;
        if (projection != null) {
            women = projection.central(rates);
        } else {
            women = new double[Math.min(supplied.length, frame.horizon())]
                    [frame.ages().size()];
            copy(supplied, women);
        }
    }

    static Optional<WomenProjection> projectionOf(Forecast forecast) {
        return WomenProjection.of(
                forecast.jumpOff(),
                new Frame(forecast.origin(), forecast.horizon(), forecast.ages(), forecast.definition()));
    }

    public void next() {
        if (step == null) {
            step = start();
        }
        step.run();
    }

    /** In the data's age definition. */
    public double[][] rates() {
        return rates;
    }

    /** In the data's age definition, for as many years as there are women: none without exposures. */
    public double[][] women() {
        return women;
    }

    /** By the age reached. */
    double[][] cohortRates() {
        return AgeShift.convert(drawn, frame.definition(), AgeDefinition.REACHED, cohortScratch);
    }

    private Runnable start() {
        long seed = forecast.provenance().pathSeed();
        UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
        if (projection == null && women.length > 0 && forecast.distribution() instanceof SuppliesWomen supplier) {
            SuppliesWomen.JointSampler joint = supplier.samplerWithWomen(random);
            return () -> {
                joint.next(drawn, women);
                rates = period();
            };
        }
        PredictiveDistribution.Sampler sampler = forecast.distribution().sampler(random, years);
        WomenProjection.Sampler ofWomen = projection == null ? (path, none) -> {} : projection.sampler(seed, years);
        return () -> {
            sampler.next(drawn);
            rates = period();
            ofWomen.next(rates, women);
        };
    }

    private double[][] period() {
        return AgeShift.convert(drawn, frame.definition(), forecast.definition(), periodScratch);
    }

    private static void copy(double[][] from, double[][] to) {
        for (int h = 0; h < to.length; h++) {
            System.arraycopy(from[h], 0, to[h], 0, to[h].length);
        }
    }
}
