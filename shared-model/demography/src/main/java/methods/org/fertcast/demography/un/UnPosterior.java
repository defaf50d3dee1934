package org.fertcast.demography.un;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.mcmc.ChainThreads;
import org.fertcast.demography.mcmc.Convergence;
import org.fertcast.demography.numeric.SampleQuantiles;

/**
 * The joint posterior of the UN's model for all populations, from the data up to one year, kept as {@link Parameters}
 * so that their fits can share it.
 */
final class UnPosterior {
    private static final String SUMMARY = "summary";
    private static final String CONVERGENCE = "convergence";
    private static final String SHARED = "shared";
    private static final String OWN = "own.";

    /**
     * The indices of the elements of a posterior draw that differ between populations. The other elements are stored
     * only once.
     */
    private static final int[] OWN_COLUMNS = {0, 1, 2, 3, 4, 12, 13};

    private final Parameters stored;

    UnPosterior(Parameters stored) {
        this.stored = stored;
    }

    /**
     * Runs the chains over all populations, and returns the posterior in its stored form.
     *
     * @param progress receives the share of the work that is done, from one thread at a time
     */
    static Parameters sample(List<PooledSeries> pool, UnSampling sampling, long seed, DoubleConsumer progress) {
        List<UnChain> chains = IntStream.range(0, sampling.chains())
                .mapToObj(chain -> new UnChain(
                        pool, sampling, new Digest().add(seed).add(chain).seed()))
                .toList();
        long total = (long) sampling.chains() * (sampling.warmup() + sampling.sweeps());
        AtomicLong done = new AtomicLong();
        ChainThreads.run(
                chains,
                chain -> chain.run(() -> {
                    if (done.incrementAndGet() % Math.max(1, total / 50) == 0) {
                        synchronized (done) {
                            progress.accept((double) done.get() / total);
                        }
                    }
                }));
        Parameters.Builder stored = Parameters.builder().put(SHARED, draws(chains, 0));
        for (int c = 0; c < pool.size(); c++) {
            double[][] draws = draws(chains, c);
            stored.put(
                    OWN + pool.get(c).code(),
                    Arrays.stream(OWN_COLUMNS)
                            .mapToObj(column -> Arrays.stream(draws)
                                    .mapToDouble(draw -> draw[column])
                                    .toArray())
                            .toArray(double[][]::new));
        }
        summarise(chains, stored);
        return stored.build();
    }

    /** Returns a population's draws, chain after chain, each in the form of {@link PosteriorDraw#toArray}. */
    double[][] draws(String code) {
        double[][] draws = stored.matrix(SHARED);
        double[][] own = stored.matrix(OWN + code);
        for (int i = 0; i < draws.length; i++) {
            for (int j = 0; j < OWN_COLUMNS.length; j++) {
                draws[i][OWN_COLUMNS[j]] = own[j][i];
            }
        }
        return draws;
    }

    /** Returns each world-level parameter's median, 2.5% and 97.5% quantiles, and bulk effective sample size. */
    Parameters summary() {
        return stored.part(SUMMARY);
    }

    /**
     * Returns the worst R-hat and effective sample sizes among the world-level parameters, which all populations share.
     */
    Convergence convergence() {
        double[] figures = stored.vector(CONVERGENCE);
        return new Convergence(figures[0], figures[1], figures[2]);
    }

    private static double[][] draws(List<UnChain> chains, int population) {
        return chains.stream()
                .flatMap(chain -> Arrays.stream(chain.draws[population]))
                .toArray(double[][]::new);
    }

    private static void summarise(List<UnChain> chains, Parameters.Builder stored) {
        Parameters.Builder summary = Parameters.builder();
        List<Convergence> all = new ArrayList<>();
        for (String name : chains.get(0).world.get(0).keySet()) {
            double[] values = chains.stream()
                    .flatMap(chain -> chain.world.stream())
                    .mapToDouble(draw -> draw.getOrDefault(name, Double.NaN))
                    .toArray();
            double[] quantiles = new SampleQuantiles(values.length).of(values, new double[] {0.025, 0.5, 0.975});
            Convergence one = Convergence.of(chains.size(), List.of(values)).get(0);
            summary.put(name, new double[] {quantiles[1], quantiles[0], quantiles[2], one.bulkEss()});
            all.add(one);
        }
        Convergence worst = Convergence.worst(all);
        stored.part(SUMMARY, summary.build())
                .put(CONVERGENCE, new double[] {worst.rHat(), worst.bulkEss(), worst.tailEss()});
    }
}
