package org.fertcast.demography.region;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.HasUnderlyingRates;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.SuppliesWomen;
import org.fertcast.demography.notice.Notice;

/**
 * The predictive distribution of a sub-region's rates and women. It contains the forecast of the region above it, so it
 * can be stored and sampled alone, and yet its path n is consistent with path n of that region and of every other
 * sub-region. To that end it uses the region's seed, and ignores the generator that a sampler is given. The point
 * forecast is that of the underlying rates, which have no random variation in births, except in a year whose births
 * were reported.
 */
@Internal
public final class PartRates implements PredictiveDistribution, SuppliesWomen, HasUnderlyingRates {
    /**
     * The type name under which a sub-region's distribution is stored if it follows its region without adding up to it.
     * Version 2 of Fertcast stored every sub-region under this name.
     */
    public static final String FAMILY = "part";

    /**
     * The type name under which such a distribution is stored if the women of the region above are a share of a still
     * larger region's. Older versions of Fertcast do not know this name, so they refuse the forecast instead of
     * simulating different paths from it.
     */
    public static final String FAMILY_WITH_WOMEN = "part-with-women";

    /** The type name under which a sub-region's distribution is stored if it adds up. Older versions refuse it too. */
    public static final String FAMILY_OF_SHARES = "part-of-shares";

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

    /**
     * Returns a sub-region's predictive distribution, from the parameters that {@link Parts#fit} gave and the finished
     * forecast of the larger region that {@link Parts#base} names. It has the years and ages of that forecast.
     */
    public static PartRates of(Parameters own, Whole whole) {
        return of(whole.distribution().frame(), own, whole.stored(), true);
    }

    /** Restores a distribution from its stored {@link #parameters}. */
    public static PartRates read(Frame frame, Parameters parameters) {
        return new PartRates(frame, parameters);
    }

    /**
     * Returns the code of the largest region from whose paths a distribution is drawn; empty if it is no sub-region's.
     * The distribution may hold the sub-region's, as that of a projection does.
     */
    public static Optional<String> outermostWhole(PredictiveDistribution distribution) {
        return distribution.parameters().texts().entrySet().stream()
                .filter(text -> ("." + text.getKey()).endsWith("." + WHOLE + "." + Whole.CODE))
                .max(Comparator.comparingInt(text -> text.getKey().length()))
                .map(Map.Entry::getValue);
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
        if (levels().get(0).has(Siblings.SHARE)) {
            return FAMILY_OF_SHARES;
        }
        boolean given =
                levels().stream().anyMatch(level -> !level.part(Siblings.GIVEN).isEmpty());
        return given || Whole.hasShareOfWomen(whole) ? FAMILY_WITH_WOMEN : FAMILY;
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
        return relation().centre().rates();
    }

    @Override
    public double[][] centralWomen() {
        return chance ? relation().centre().women() : new double[0][];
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

    /**
     * Returns a warning for each region above this one whose sub-regions cannot add up to it, because of the future
     * numbers of women that the user gave for them.
     */
    public List<Notice> disagreements() {
        return relation() instanceof Shares shares ? shares.disagreements(frame.origin()) : List.of();
    }

    /**
     * Returns a warning if the future numbers of women that the user gave for sub-regions leave this one with far more
     * or fewer women than it would otherwise have.
     */
    public Optional<Notice> displacement() {
        return relation() instanceof Shares shares ? shares.displacement(frame.origin()) : Optional.empty();
    }

    /** Returns a warning if the sub-region's share of its region's women doubles or halves within so many years. */
    public Optional<Notice> shareChange(int years) {
        return relation() instanceof Shares shares ? shares.shareChange(frame.origin(), years) : Optional.empty();
    }

    private List<Parameters> levels() {
        Parameters own = parameters.part(OWN);
        return IntStream.range(0, own.integer(LEVELS))
                .mapToObj(i -> own.part(LEVEL + i))
                .toList();
    }

    private Relation relation() {
        WholePaths.Centre centre = WholePaths.centre(whole, frame);
        return parameters.part(OWN).integer(ADDS_UP) == 1
                ? new Shares(levels(), centre, chance)
                : new RatioToWhole(levels().get(0), centre, chance);
    }

    /** A sampler that draws a batch of paths at a time, and hands them out one by one. */
    private final class Paths implements JointSampler {
        private final Relation relation = relation();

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
                relation.draw(wholes.next(), drawn / Shocks.BATCH, batch);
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
