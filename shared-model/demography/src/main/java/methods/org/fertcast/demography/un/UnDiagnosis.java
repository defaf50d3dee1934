package org.fertcast.demography.un;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.mcmc.Convergence;
import org.jspecify.annotations.Nullable;

/** The worst convergence among the world's parameters and those that decide one population's future. */
record UnDiagnosis(Convergence worst, UnSampling sampling) {
    private static final double R_HAT_LIMIT = 1.1;
    private static final int ESS_LIMIT = 50;

    /** Stands for the infinite R-hat of a chain that never moved, since stored numbers are finite. */
    private static final double GREATEST_R_HAT = 99;

    static UnDiagnosis of(Convergence world, double[][] draws, SteppedTfr series, UnSampling sampling) {
        double tfr = series.values[series.last()];
        Stream<ToDoubleFunction<PosteriorDraw>> quantities = Phases.of(series).current(series) == 3
                ? Stream.of(
                        draw -> draw.recovery().level(), draw -> draw.recovery().persistence())
                : Stream.of(PosteriorDraw::pace, draw -> draw.curve().end(), draw -> draw.fall(tfr, series.step));
        // What is the same in every draw is fixed by the model, as the fall is at a TFR of 1 or less.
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

    String note() {
        return String.format(
                Locale.ROOT,
                "Sampler: %d chains of %d sweeps; R-hat at most %.3f, bulk ESS at least %.0f.",
                sampling.chains(),
                sampling.sweeps(),
                rHat(),
                worst.bulkEss());
    }

    /** Null if it passed. */
    @Nullable
    String warning() {
        return passed()
                ? null
                : String.format(
                        Locale.ROOT,
                        "The chains have not converged: R-hat is %.3f and should be under %.1f; the bulk ESS is %.0f and"
                                + " should be over %d. Raise the settings 'warmup' and 'draws'.",
                        rHat(),
                        R_HAT_LIMIT,
                        worst.bulkEss(),
                        ESS_LIMIT);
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
