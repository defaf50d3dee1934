package org.fertcast.demography.un;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.mcmc.Convergence;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;

/**
 * The worst R-hat and effective sample size among the world-level parameters of the UN's model and the parameters that
 * decide one population's future.
 */
record UnDiagnosis(Convergence worst, UnSampling sampling) {
    private static final double R_HAT_LIMIT = 1.1;
    private static final int ESS_LIMIT = 50;

    /** The R-hat reported for a chain that never moved. The true value is infinite, and cannot be stored. */
    private static final double GREATEST_R_HAT = 99;

    static UnDiagnosis of(Convergence world, double[][] draws, SteppedTfr series, UnSampling sampling) {
        double tfr = series.values[series.last()];
        Stream<ToDoubleFunction<PosteriorDraw>> quantities = Phases.of(series).current(series) == 3
                ? Stream.of(
                        draw -> draw.recovery().level(), draw -> draw.recovery().persistence())
                : Stream.of(PosteriorDraw::pace, draw -> draw.curve().end(), draw -> draw.fall(tfr, series.step));
        // A quantity that is equal in all draws is left out, since the model fixes it. The decline at a TFR of 1 or
        // less is an example.
        List<double[]> moving = quantities
                .map(quantity -> Arrays.stream(draws)
                        .map(PosteriorDraw::of)
                        .mapToDouble(quantity)
                        .toArray())
                .filter(values -> Arrays.stream(values).anyMatch(value -> value != values[0]))
                .toList();
        return new UnDiagnosis(
                Convergence.worst(Stream.concat(Stream.of(world), Convergence.of(sampling.chains(), moving).stream())
                        .toList()),
                sampling);
    }

    boolean passed() {
        return worst.rHat() < R_HAT_LIMIT && worst.bulkEss() > ESS_LIMIT;
    }

    Notice note() {
        return MethodNotice.UN_SAMPLER.with(
                sampling.chains(), sampling.sweeps(), Notices.fixed(rHat(), 3), Notices.fixed(worst.bulkEss(), 0));
    }

    /** Returns the warning that the chains have not converged, or nothing if they have. */
    Optional<Notice> warning() {
        return passed()
                ? Optional.empty()
                : Optional.of(MethodNotice.UN_NOT_CONVERGED.with(
                        Notices.fixed(rHat(), 3),
                        Notices.fixed(R_HAT_LIMIT, 1),
                        Notices.fixed(worst.bulkEss(), 0),
                        ESS_LIMIT));
    }

    Parameters numbers() {
        return Parameters.builder()
                .put("passed", passed() ? 1 : 0)
                .put("rhat", rHat())
                .put("bulk_ess", worst.bulkEss())
                .put("tail_ess", worst.tailEss())
                .put("chains", sampling.chains())
                .put("iterations", sampling.sweeps())
                .build();
    }

    private double rHat() {
        return Math.min(GREATEST_R_HAT, worst.rHat());
    }
}
