package org.fertcast.demography.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.mcmc.Chain;
import org.fertcast.demography.mcmc.Chains;
import org.fertcast.demography.mcmc.Convergence;

/**
 * Samples a mixture's posterior. The chains are divided among the modes with appreciable mass, and start at scattered
 * points around them. So R-hat reveals modes between which the chains cannot move, and no chain is trapped in a
 * negligible mode.
 */
final class PosteriorSampler {
    /** The largest distance in log mass below the best mode at which a mode still gets a chain: a ratio of 1 to 20. */
    private static final double RIVAL_LOG_MASS = Math.log(20);

    /** The largest distance of a chain's start from its mode, in posterior standard deviations in each coordinate. */
    private static final double SCATTER = 2;

    /** The typical posterior standard deviation of the log of a random walk's step size. */
    private static final double LOG_SD_SPREAD = 0.2;

    /** The R-hat at which chains that were already lengthened are taken to be in separate modes, and are stopped. */
    private static final double HOPELESS_R_HAT = 1.5;

    private final Mixture mixture;
    private final CohortBirths data;
    private final Sampling sampling;

    /**
     * A posterior sample with its convergence diagnostics.
     *
     * @param draws the random walks' values and their steps' standard deviations, in the order of {@link Layout}, one
     *     chain after another
     */
    record Sample(List<double[]> draws, Diagnosis diagnosis) {}

    PosteriorSampler(Mixture mixture, CohortBirths data, Sampling sampling) {
        this.mixture = mixture;
        this.data = data;
        this.sampling = sampling;
    }

    Sample run(long seed, DoubleConsumer listener) {
        UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
        Progress progress = new Progress(listener);
        Posterior posterior = new Posterior(mixture, data);
        ModeSearch search = new ModeSearch(posterior, random);
        List<Mode> found = search.run(sampling.starts(), progress.stage(0.2, sampling.starts()));
        List<Mode> heavy = heavy(found);
        List<Mode> rivals = search.spread(heavy, sampling.chains());
        Diagnosis.Modes modes = Diagnosis.Modes.of(found, heavy.size(), rivals.size());
        Chains chains = new Chains(IntStream.range(0, sampling.chains())
                .mapToObj(k -> chain(rivals.get(k % rivals.size()), random))
                .toList());
        Runnable step = progress.stage(0.6, (long) sampling.chains() * (sampling.warmup() + sampling.draws()));
        chains.advance(chain -> {
            chain.warmUp(sampling.warmup(), step);
            chain.sample(sampling.draws(), step);
        });
        Diagnosis diagnosis = diagnose(posterior, chains, modes);
        for (int doubling = 0; doubling < sampling.doublings() && wantsMore(diagnosis, doubling); doubling++) {
            Runnable further = progress.stage(0.5, chains.total(Chain::iterations));
            chains.advance(chain -> chain.doubleLength(further));
            diagnosis = diagnose(posterior, chains, modes);
        }
        progress.finish();
        return new Sample(chains.draws().stream().map(posterior::natural).toList(), diagnosis);
    }

    private static boolean wantsMore(Diagnosis diagnosis, int doublings) {
        return !diagnosis.hasMixed()
                && (doublings == 0 || diagnosis.parameters().rHat() < HOPELESS_R_HAT);
    }

    private static List<Mode> heavy(List<Mode> modes) {
        if (!Double.isFinite(modes.get(0).logMass)) {
            throw new SkippedException("No mixture could be found that fits these births.");
        }
        return modes.stream()
                .filter(mode -> mode.logMass >= modes.get(0).logMass - RIVAL_LOG_MASS)
                .toList();
    }

    private Chain chain(Mode mode, UniformRandomProvider random) {
        Posterior posterior = new Posterior(mixture, data);
        Whitening coordinates = new Whitening(posterior, posterior.expand(mode.point));
        double[] centre = coordinates.position(mode.point);
        double[] start = new double[centre.length];
        double scatter = SCATTER;
        do {
            for (int i = 0; i < start.length; i++) {
                double spread = i < posterior.layout.walks() ? 1 : LOG_SD_SPREAD;
                start[i] = centre[i] + scatter * spread * random.nextDouble(-1, 1);
            }
            scatter /= 2;
        } while (scatter > 0 && !Double.isFinite(coordinates.evaluate(start, new double[start.length])));
        return new Chain(coordinates, coordinates.parameters(start), sampling.tuning(), random.nextLong());
    }

    private Diagnosis diagnose(Posterior posterior, Chains chains, Diagnosis.Modes modes) {
        List<Convergence> parameters = chains.diagnose(posterior::natural);
        List<Convergence> levels = IntStream.range(0, data.cohorts.size())
                .mapToObj(c -> parameters.get(ParameterWalk.PER_COHORT * c + ParameterWalk.LEVEL.index))
                .toList();
        CohortCurve curve = new CohortCurve(mixture);
        return new Diagnosis(
                Convergence.worst(parameters),
                Convergence.worst(levels),
                Convergence.worst(chains.diagnose(free -> comingRates(posterior.natural(free), curve))),
                Diagnosis.Effort.of(chains),
                modes);
    }

    /**
     * Returns every future rate of the fitted cohorts at ages 15 to 49, for the convergence diagnostics. Cohorts born
     * later add only independent random-walk steps to the last fitted cohort, so they mix at least as well.
     */
    private double[] comingRates(double[] values, CohortCurve curve) {
        int oldest = CohortBirths.FIRST_CELL_AGE + CohortBirths.CELLS - 1;
        DoubleStream.Builder rates = DoubleStream.builder();
        for (int c = 0; c < data.cohorts.size(); c++) {
            int next = data.origin + 1 - data.cohorts.first() - c;
            if (next <= oldest) {
                curve.set(values, ParameterWalk.PER_COHORT * c);
                Arrays.stream(curve.rates, next - CohortCurve.FIRST_AGE, oldest + 1 - CohortCurve.FIRST_AGE)
                        .forEach(rates);
            }
        }
        return rates.build().toArray();
    }
}
