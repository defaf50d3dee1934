package org.fertcast.demography.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest {
    private static final int LENGTH = 5001;
    private static final Diagnostics DIAGNOSTICS = new Diagnostics(4, LENGTH);

    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0, 0.5, 0.8})
    void findsTheEffectiveSizeOfAnAutoregression(double phi) {
        Convergence found = DIAGNOSTICS.of(autoregression(phi));

        assertThat(found.bulkEss()).isCloseTo(4 * LENGTH * (1 - phi) / (1 + phi), withinPercentage(15));
        assertThat(found.rHat()).isBetween(0.999, 1.01);
    }

    @Test
    void dependsOnRanksAlone() {
        double[] draws = autoregression(0.5);

        Convergence skewed =
                DIAGNOSTICS.of(Arrays.stream(draws).map(x -> Math.exp(5 * x)).toArray());

        assertThat(skewed.bulkEss()).isEqualTo(DIAGNOSTICS.of(draws).bulkEss());
        assertThat(skewed.tailEss()).isEqualTo(DIAGNOSTICS.of(draws).tailEss());
    }

    @Test
    void seesAChainThatIsElsewhereOrNarrowerAndChainsThatDriftAlike() {
        double[] draws = autoregression(0);

        Convergence shifted = of(i -> draws[i] + (i < LENGTH ? 1.5 : 0));
        Convergence narrow = of(i -> draws[i] * (i < LENGTH ? 0.2 : 1));
        Convergence drifting = of(i -> draws[i] + 2.0 * (i % LENGTH) / LENGTH);

        assertThat(List.of(shifted, narrow, drifting)).allMatch(found -> found.rHat() > 1.05);
        assertThat(shifted.bulkEss()).isLessThan(50);
        assertThat(narrow.tailEss()).isLessThan(narrow.bulkEss() / 10);
    }

    @Test
    void failsChainsThatNeverMoved() {
        assertThat(of(i -> 3).rHat()).isInfinite();
        assertThat(of(i -> Math.floorDiv(i, LENGTH)).rHat()).isGreaterThan(10);
    }

    private static Convergence of(IntToDoubleFunction draw) {
        return DIAGNOSTICS.of(IntStream.range(0, 4 * LENGTH).mapToDouble(draw).toArray());
    }

    private static double[] autoregression(double phi) {
        Random random = new Random(5);
        double[] draws = new double[4 * LENGTH];
        for (int i = 1; i < draws.length; i++) {
            draws[i] = phi * draws[i - 1] + random.nextGaussian();
        }
        return draws;
    }
}
