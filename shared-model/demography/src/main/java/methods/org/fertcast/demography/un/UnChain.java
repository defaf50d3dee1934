package org.fertcast.demography.un;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.commons.rng.simple.RandomSource;

/**
 * One Markov chain for the decline (phase II) and the recovery (phase III), with the draws that it keeps. The two
 * phases share no parameter.
 */
final class UnChain {
    /**
     * The number of populations in recovery (phase III) that is needed to learn that phase. With fewer, its priors
     * would dominate, and they allow a long-run TFR of 0.
     */
    private static final int LEAST_RECOVERIES = 3;

    /**
     * The long-run TFR of bayesTFR's non-hierarchical AR(1) model of the recovery from low fertility, which is used
     * when too few populations are in recovery.
     */
    private static final double FIXED_LEVEL = 2.1;

    /** The five-year autocorrelation of the TFR in bayesTFR's non-hierarchical model of the recovery. */
    private static final double FIXED_PERSISTENCE = 0.8859;

    /** The standard deviation of the TFR's five-year errors in bayesTFR's non-hierarchical model of the recovery. */
    private static final double FIXED_SD = 0.1016;

    /**
     * The number of MCMC sweeps over the parameters of the TFR's recovery (phase III) for each sweep over those of its
     * decline (phase II), which costs far more.
     */
    private static final int RECOVERY_SWEEPS = 3;

    /** The world-level parameters of each posterior draw that is kept after thinning, by name. */
    final List<Map<String, Double>> world = new ArrayList<>();

    /**
     * The posterior draws that are kept after thinning, as {@code [population][draw]}, each in the form of
     * {@link PosteriorDraw#toArray}.
     */
    final double[][][] draws;

    private final UnSampling sampling;
    private final int step;
    private final boolean learnsRecovery;
    private final DeclineChain decline;
    private final RecoveryChain recovery;
    private final List<RecoveryChain.Steps> recoveries;

    /**
     * Each population's index among those that the model of the TFR's recovery from low fertility is learnt from, or -1
     * if it is not among them.
     */
    private final int[] places;

    /**
     * The long-run TFR μ and the autocorrelation ρ of each population whose TFR is in recovery (phase III) but does not
     * inform the world-level parameters.
     */
    private final double[][] outside;

    UnChain(List<PooledSeries> pool, UnSampling sampling, long seed) {
        this.sampling = sampling;
        RandomDraws random = new RandomDraws(RandomSource.XO_RO_SHI_RO_128_PP.create(seed));
        step = pool.get(0).series().step;
        learnsRecovery = learnsRecovery(pool);
        decline = new DeclineChain(pool, random);
        recoveries =
                pool.stream().map(one -> RecoveryChain.Steps.of(one.series())).toList();
        List<RecoveryChain.Steps> training = new ArrayList<>();
        places = new int[pool.size()];
        for (int c = 0; c < places.length; c++) {
            boolean trains = pool.get(c).trains() && recoveries.get(c).count() > 0;
            places[c] = trains ? training.size() : -1;
            if (trains) {
                training.add(recoveries.get(c));
            }
        }
        recovery = new RecoveryChain(training, random);
        outside = new double[pool.size()][2];
        draws = new double[pool.size()][sampling.keptOfEachChain()][];
    }

    static boolean learnsRecovery(List<PooledSeries> pool) {
        return pool.stream().filter(one -> one.trains() && one.hasRecovery()).count() >= LEAST_RECOVERIES;
    }

    void run(Runnable afterSweep) {
        for (int sweep = 1 - sampling.warmup(); sweep <= sampling.sweeps(); sweep++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The sampler was interrupted");
            }
            decline.sweep(sweep <= 0);
            if (learnsRecovery) {
                sweepRecovery(sweep <= 0);
            }
            if ((long) sweep * sampling.keptOfEachChain() / sampling.sweeps() > world.size()) {
                keep();
            }
            afterSweep.run();
        }
    }

    private void sweepRecovery(boolean tuning) {
        for (int i = 0; i < RECOVERY_SWEEPS; i++) {
            recovery.sweep(tuning);
        }
        for (int c = 0; c < places.length; c++) {
            if (places[c] < 0 && recoveries.get(c).count() > 0) {
                outside[c][0] = recovery.drawLevel(recoveries.get(c), outside[c][1]);
                outside[c][1] = recovery.drawPersistence(recoveries.get(c), outside[c][0]);
            }
        }
    }

    private void keep() {
        DeclineErrors errors = decline.errors;
        for (int c = 0; c < draws.length; c++) {
            PopulationDecline population = decline.populations.get(c);
            draws[c][world.size()] = new PosteriorDraw(
                            population.pace(),
                            population.curve(),
                            errors.scale(),
                            errors.autocorrelation,
                            errors.first.mean,
                            errors.first.spread,
                            recoveryOf(c))
                    .toArray();
        }
        world.add(worldParameters());
    }

    /**
     * Returns a population's current parameters for the TFR's recovery from low fertility (phase III). A population
     * that is not yet in recovery takes the world-level means, and not a draw around them.
     */
    private PosteriorDraw.Recovery recoveryOf(int population) {
        if (!learnsRecovery) {
            // For annual steps, convert the five-year AR(1) process to a yearly one with the same stationary variance.
            double rho = Math.pow(FIXED_PERSISTENCE, step / 5.0);
            double sd = FIXED_SD * Math.sqrt((1 - rho * rho) / (1 - FIXED_PERSISTENCE * FIXED_PERSISTENCE));
            return new PosteriorDraw.Recovery(FIXED_LEVEL, rho, sd);
        }
        int place = places[population];
        if (place >= 0) {
            return new PosteriorDraw.Recovery(
                    recovery.level.values[place], recovery.persistence.values[place], recovery.sd);
        }
        return recoveries.get(population).count() > 0
                ? new PosteriorDraw.Recovery(outside[population][0], outside[population][1], recovery.sd)
                : new PosteriorDraw.Recovery(recovery.level.mean, recovery.persistence.mean, recovery.sd);
    }

    /** Returns the current world-level parameters, named by bayesTFR's symbols. */
    private Map<String, Double> worldParameters() {
        Map<String, Double> named = new LinkedHashMap<>();
        ErrorScale scale = decline.errors.scale();
        named.put("sigma0", scale.top());
        named.put("a", scale.above());
        named.put("b", scale.below());
        named.put("S", scale.peak());
        named.put("c1975", decline.errors.earlyFactor());
        if (step == SteppedTfr.ANNUAL) {
            named.put("phi", decline.errors.autocorrelation);
        }
        named.put("m_tau", decline.errors.first.mean);
        named.put("s_tau", decline.errors.first.spread);
        List<String> means = List.of("chi", "Delta4", "alpha1", "alpha2", "alpha3");
        List<String> spreads = List.of("psi", "delta4", "delta1", "delta2", "delta3");
        for (int i = 0; i < decline.laws.length; i++) {
            named.put(means.get(i), decline.laws[i].mean);
            named.put(spreads.get(i), decline.laws[i].spread);
        }
        if (learnsRecovery) {
            named.put("mu", recovery.level.mean);
            named.put("sigma_mu", recovery.level.spread);
            named.put("rho", recovery.persistence.mean);
            named.put("sigma_rho", recovery.persistence.spread);
            named.put("sigma_eps", recovery.sd);
        }
        return named;
    }
}
