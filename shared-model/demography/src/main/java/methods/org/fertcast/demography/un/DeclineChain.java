package org.fertcast.demography.un;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One Markov chain for phase II, the fertility decline, of all populations. It uses Metropolis within Gibbs. */
final class DeclineChain {
    /**
     * The normal distributions across populations of the fertility decline's parameters, in the order of
     * {@link PopulationDecline}. In the papers on the UN's model, their means and standard deviations are called (χ, ψ)
     * for the pace, (D₄, δ₄) for the TFR at which the decline ends, and (α, δ) for each of the three shape parameters.
     */
    final WorldLaw[] laws;

    final DeclineErrors errors;
    final List<PopulationDecline> populations;

    private final List<PopulationDecline> training = new ArrayList<>();
    private final RandomDraws random;
    private final ShapeLaws shapes;
    private final boolean annual;

    /**
     * The TFR before each time step of the populations' fertility declines, for learning the distribution of the errors
     * in the TFR's changes. The first step of a decline whose start was observed is left out, because its error has a
     * distribution of its own. Steps before 1975 come first.
     */
    private final double[] levels;

    private final double[] squares;
    private final int noisy;
    private final MetropolisStep[] jointMoves = new MetropolisStep[2 * PopulationDecline.LAWS];

    /**
     * The number of times in each MCMC sweep that a world-level distribution is moved together with the populations'
     * values ({@link #moveWithPopulations}). With fewer populations these moves are needed more and cost less.
     */
    private final int jointMovesInSweep;

    private int nextJointMove;

    DeclineChain(List<PooledSeries> pool, RandomDraws random) {
        this.random = random;
        annual = pool.get(0).series().isAnnual();
        laws = new WorldLaw[] {
            new WorldLaw(-1.5, 0.6, random),
            new WorldLaw(0.3, 0.8, random),
            new WorldLaw(-1, 1, random),
            new WorldLaw(0.5, 1, random),
            new WorldLaw(1.5, 1, random)
        };
        shapes = new ShapeLaws(laws, random);
        errors = new DeclineErrors(annual, random);
        populations = new ArrayList<>();
        for (PooledSeries one : pool) {
            PopulationDecline population = new PopulationDecline(one.series(), laws, errors, random);
            populations.add(population);
            if (one.trains() && population.levels.length > 0) {
                training.add(population);
            }
        }
        noisy = training.stream()
                .mapToInt(one -> one.firstQuiet - one.firstCommon)
                .sum();
        levels = new double
                [training.stream()
                        .mapToInt(one -> one.levels.length - one.firstCommon)
                        .sum()];
        squares = new double[levels.length];
        jointMovesInSweep = Math.min(jointMoves.length, 1 + 200 / (training.size() + 1));
        Arrays.setAll(jointMoves, i -> new MetropolisStep(random, 0.1));
    }

    void sweep(boolean tuning) {
        for (PopulationDecline population : populations) {
            population.refresh();
            population.update(laws, random, tuning);
        }
        for (int i = 0; i < jointMovesInSweep; i++) {
            moveWithPopulations(nextJointMove, tuning);
            nextJointMove = (nextJointMove + 1) % jointMoves.length;
        }
        // The data say least about two parameters: the TFR at which a fertility decline ends, and how long it keeps its
        // full pace. Their standard deviations across populations mix slowest, so each gets an extra Metropolis move.
        moveWithPopulations(2 * PopulationDecline.END + 1, tuning);
        moveWithPopulations(2 * (PopulationDecline.GAMMA + 1) + 1, tuning);
        for (int i = 0; i < laws.length; i++) {
            double[] values = new double[training.size()];
            for (int c = 0; c < values.length; c++) {
                values[c] = training.get(c).value(i);
            }
            laws[i].update(values, random);
        }
        shapes.update(training, populations);
        if (annual) {
            updateAutocorrelation();
        }
        errors.first.update(
                training.stream()
                        .filter(one -> one.firstCommon > 0)
                        .mapToDouble(one -> one.residual(0))
                        .toArray(),
                random);
        updateScale(tuning);
    }

    /**
     * Proposes to shift or stretch one parameter's distribution across populations, together with each population's
     * value of it. Gibbs steps alone mix slowly where the data say little about those values.
     */
    private void moveWithPopulations(int move, boolean tuning) {
        int parameter = move / 2;
        WorldLaw law = laws[parameter];
        double size = jointMoves[move].propose();
        double mean = move % 2 == 0 ? law.mean + size : law.mean;
        double stretch = move % 2 == 0 ? 1 : Math.exp(size);
        double gain = law.logPrior(mean, stretch * law.spread) - law.logPrior(law.mean, law.spread);
        for (PopulationDecline one : training) {
            gain += one.propose(parameter, mean + stretch * (one.value(parameter) - law.mean));
        }
        if (jointMoves[move].accepts(gain, tuning)) {
            training.forEach(PopulationDecline::accept);
            law.mean = mean;
            law.spread *= stretch;
        }
    }

    private void updateAutocorrelation() {
        double lagged = 0;
        double products = 0;
        for (PopulationDecline one : training) {
            for (int t = 1; t < one.levels.length; t++) {
                double weighted = one.precision(t) * one.residual(t - 1);
                lagged += weighted * one.residual(t - 1);
                products += weighted * one.residual(t);
            }
        }
        errors.updateAutocorrelation(lagged, products);
    }

    private void updateScale(boolean tuning) {
        int nextNoisy = 0;
        int nextQuiet = noisy;
        for (PopulationDecline one : training) {
            for (int t = one.firstCommon; t < one.levels.length; t++) {
                int i = t < one.firstQuiet ? nextNoisy++ : nextQuiet++;
                double error = one.error(t);
                levels[i] = one.levels[t];
                squares[i] = error * error;
            }
        }
        errors.updateScale(levels, squares, noisy, tuning);
    }
}
