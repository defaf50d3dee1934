package org.fertcast.demography.un;

import java.util.Arrays;
import java.util.List;

/**
 * Extra MCMC moves for the world-level distributions of the decline curve's three shape parameters γ. The likelihood
 * depends only on the differences between a population's γ, so these moves need not evaluate it. Gibbs steps alone
 * would mix slowly in the directions that the data do not determine.
 */
final class ShapeLaws {
    private static final int ROUNDS = 10;

    private final WorldLaw[] laws;
    private final RandomDraws random;

    /**
     * Takes the distributions across populations of all the fertility decline's parameters, in the order of
     * {@link PopulationDecline}'s parameters.
     */
    ShapeLaws(WorldLaw[] all, RandomDraws random) {
        laws = Arrays.copyOfRange(all, PopulationDecline.GAMMA, PopulationDecline.LAWS);
        this.random = random;
    }

    void update(List<PopulationDecline> training, List<PopulationDecline> all) {
        updateSpreads(training);
        double shift = drawAlphaShift();
        for (WorldLaw law : laws) {
            law.mean += shift;
        }
        all.forEach(this::redrawLevel);
    }

    /**
     * Updates by Metropolis steps the standard deviations across populations of the decline curve's three shape
     * parameters γ. The common level of each population's three γ is integrated out, and must be drawn again
     * afterwards.
     */
    private void updateSpreads(List<PopulationDecline> training) {
        // Each population has three shape parameters γ, which deviate from their world means. Element i sums, over the
        // populations, the squared difference between the deviations of the two γ other than the i-th.
        double[] squares = new double[laws.length];
        for (PopulationDecline one : training) {
            for (int i = 0; i < laws.length; i++) {
                double difference = deviation(one, (i + 1) % 3) - deviation(one, (i + 2) % 3);
                squares[i] += difference * difference;
            }
        }
        double current = logDensity(squares, training.size());
        for (int move = 0; move < ROUNDS * laws.length; move++) {
            WorldLaw law = laws[move % laws.length];
            double before = law.spread;
            law.spread *= Math.exp(random.normal() * 3 / Math.sqrt(training.size() + 4.0));
            double next = logDensity(squares, training.size());
            if (random.chance(next - current)) {
                current = next;
            } else {
                law.spread = before;
            }
        }
    }

    /**
     * Returns the log posterior of the standard deviations across populations of the decline curve's three shape
     * parameters γ. The differences between the γ are bivariate normal, and for variances v the determinant of their
     * covariance is v₁v₂ + v₂v₃ + v₃v₁.
     */
    private double logDensity(double[] squares, int count) {
        double determinant = 0;
        double form = 0;
        double prior = 0;
        for (int i = 0; i < laws.length; i++) {
            double product = laws[i].spread * laws[(i + 1) % 3].spread;
            determinant += product * product;
            form += laws[i].spread * laws[i].spread * squares[i];
            prior += laws[i].logPrior(laws[i].mean, laws[i].spread);
        }
        return prior - 0.5 * (count * Math.log(determinant) + form / determinant);
    }

    /**
     * Draws, by a Gibbs step, one number to add to the world-level means α of all three shape parameters γ of the
     * decline curve. The likelihood depends only on the differences between a population's γ, so once their common
     * level is integrated out, only the priors of α constrain this number.
     */
    private double drawAlphaShift() {
        double precision = 0;
        double pull = 0;
        for (WorldLaw law : laws) {
            double weight = 1 / (law.priorSd * law.priorSd);
            precision += weight;
            pull += weight * (law.priorMean - law.mean);
        }
        return pull / precision + random.normal() / Math.sqrt(precision);
    }

    private void redrawLevel(PopulationDecline one) {
        double precision = 0;
        double pull = 0;
        for (int i = 0; i < laws.length; i++) {
            double weight = 1 / (laws[i].spread * laws[i].spread);
            precision += weight;
            pull -= weight * deviation(one, i);
        }
        one.shiftGammas(pull / precision + random.normal() / Math.sqrt(precision));
    }

    private double deviation(PopulationDecline one, int i) {
        return one.value(PopulationDecline.GAMMA + i) - laws[i].mean;
    }
}
