package org.fertcast.demography.region;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.HasUnderlyingRates;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.SuppliesWomen;

/**
 * The rates and women of a part. It holds its whole's forecast, so it is stored and drawn alone, and yet its path n
 * belongs to path n of the whole and of every sibling. For that it uses the whole's seed, and ignores the generator that
 * a sampler is given. The point forecast is that of the underlying rates.
 */
@Internal
public final class PartRates implements PredictiveDistribution, SuppliesWomen, HasUnderlyingRates {
    public static final String FAMILY = "part";

    private static final String OWN = "own";
    private static final String WHOLE = "whole";
    private static final String CHANCE = "chance";
    private static final String LEVELS = "levels";
    private static final String LEVEL = "level";
    private static final String ADDS_UP = "adds-up";

    private final Frame frame;
    private final Parameters parameters;
    private final Parameters whole;
    private final boolean chance;

    private PartRates(Frame frame, Parameters parameters) {
        this.frame = frame;
        this.parameters = parameters;
        whole = parameters.part(WHOLE);
        chance = parameters.integer(CHANCE) == 1;
    }

    /** From what {@link Parts#fit} gave and the forecast of the part's base, on the base's frame. */
    public static PartRates of(Parameters own, Whole whole) {
        return of(whole.distribution().frame(), own, whole.stored(), true);
    }

    /** The distribution that had these {@link #parameters}. */
    public static PartRates read(Frame frame, Parameters parameters) {
        return new PartRates(frame, parameters);
    }

    private static PartRates of(Frame frame, Parameters own, Parameters whole, boolean chance) {
        return new PartRates(
                frame,
                Parameters.builder()
                        .part(OWN, own)
                        .part(WHOLE, whole)
                        .put(CHANCE, chance ? 1 : 0)
                        .build());
    }

    static Parameters stored(List<Parameters> levels, boolean addsUp) {
        Parameters.Builder own = Parameters.builder().put(LEVELS, levels.size()).put(ADDS_UP, addsUp ? 1 : 0);
        IntStream.range(0, levels.size()).forEach(i -> own.part(LEVEL + i, levels.get(i)));
        return own.build();
    }

    @Override
    public Frame frame() {
        return frame;
    }

    @Override
    public String family() {
        return FAMILY;
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public PredictiveDistribution underlying() {
        return of(frame, parameters.part(OWN), whole, false);
    }

    @Override
    public double[][] central() {
        return relation().centre(WholePaths.centre(whole, frame)).rates();
    }

    @Override
    public double[][] centralWomen() {
        return chance ? relation().centre(WholePaths.centre(whole, frame)).women() : new double[0][];
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        return sampler(random, frame.horizon());
    }

    @Override
    public Sampler sampler(UniformRandomProvider random, int years) {
        Paths paths = new Paths(Math.min(years, frame.horizon()), false);
        return rates -> paths.next(rates, new double[0][]);
    }

    @Override
    public JointSampler samplerWithWomen(UniformRandomProvider random) {
        return new Paths(frame.horizon(), true);
    }

    private Relation relation() {
        Parameters own = parameters.part(OWN);
        List<Parameters> levels = IntStream.range(0, own.integer(LEVELS))
                .mapToObj(i -> own.part(LEVEL + i))
                .toList();
        return own.integer(ADDS_UP) == 1 ? new Shares(levels) : new RatioToWhole(levels.get(0));
    }

    /** Draws a batch at a time, and hands its paths out one by one. */
    private final class Paths implements JointSampler {
        private final Relation relation = relation();
        private final WholePaths.Centre centre = WholePaths.centre(whole, frame);
        private final Iterator<WholePaths.Batch> wholes;
        private final WholePaths.Batch batch;
        private int drawn;

        Paths(int years, boolean withWomen) {

            wholes = WholePaths.batches(whole, frame, !chance);
            int ages = frame.ages().size();
            batch = new WholePaths.Batch(
                    new float[years][ages][Shocks.BATCH],
                    new float[withWomen ? centralWomen().length : 0][ages][Shocks.BATCH]);
        }

        @Override
        public void next(double[][] rates, double[][] women) {
            int path = drawn % Shocks.BATCH;
            if (path == 0) {
                relation.draw(centre, wholes.next(), drawn / Shocks.BATCH, chance, batch);
            }
            drawn++;
            copy(batch.rates(), path, rates);
            copy(batch.women(), path, women);
        }

        private static void copy(float[][][] batch, int path, double[][] values) {
            for (int h = 0; h < batch.length; h++) {
                float[][] from = batch[h];
                double[] to = values[h];
                for (int x = 0; x < from.length; x++) {
                    to[x] = from[x][path];
                }
            }
        }
    }
}
