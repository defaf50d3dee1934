package org.fertcast.demography.mixture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.fertcast.demography.mcmc.Chain;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class RecoveryTest {
    private static final Layout LAYOUT = SimulatedCohorts.LAYOUT;

    @Test
    void theSamplerFindsTheParametersThatMadeTheBirths() {
        Mixture mixture = new Mixture(Component.GAMMA, Component.GAMMA);
        SimulatedCohorts simulated = new SimulatedCohorts(mixture, 11);
        double[] truth = new Posterior(mixture, simulated.data).natural(simulated.truth);

        PosteriorSampler.Sample sample = new PosteriorSampler(
                        mixture, simulated.data, new Sampling(2, 150, 400, 2, 8, new Chain.Tuning(0.8, 10)))
                .run(1, share -> {});

        assertThat(sample.diagnosis().warning()).isEmpty();
        double[] errors = new double[truth.length];
        double[] sds = new double[truth.length];
        for (int i = 0; i < truth.length; i++) {
            int index = i;
            double[] draws =
                    sample.draws().stream().mapToDouble(draw -> draw[index]).toArray();
            sds[i] = Math.sqrt(StatUtils.variance(draws));
            errors[i] = (StatUtils.mean(draws) - truth[i]) / sds[i];
        }
        // Measured in posterior standard deviations, the errors are about standard normal, though correlated along each
        // random walk.
        assertThat(Arrays.stream(errors).map(Math::abs).max().orElseThrow()).isLessThan(4);
        assertThat(Math.sqrt(StatUtils.sumSq(errors) / errors.length)).isBetween(0.6, 1.4);
        // For a fully observed cohort, the data determine the completed fertility ("level") and the distance in age
        // between the mixture's two components ("gap") far better than the prior does. The same holds for the standard
        // deviation of the level's steps between cohorts.
        assertThat(sds[ParameterWalk.LEVEL.index]).isLessThan(0.03);
        assertThat(sds[ParameterWalk.GAP.index]).isLessThan(0.3);
        assertThat(sds[LAYOUT.logSd(ParameterWalk.LEVEL)]).isLessThan(0.01);
    }
}
