package org.fertcast.benchmarks;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.mcmc.LogDensity;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.mixture.MixtureMethod;
import org.fertcast.demography.mixture.Target;

/**
 * Times the library's heaviest computations and the commands. The R and Stan packages that they are compared with
 * cannot be installed from Debian, so their times are constants and are not measured in the run.
 */
final class LibraryBenchmark {
    /**
     * The seconds that a Hyndman-Ullah fit and forecast take in R 4.2 with demography 2.0. This time and
     * {@link #STAN_GRADIENT_SECONDS} (one gradient in rstan 2.21) are from one core of an AMD EPYC.
     */
    private static final double R_HYNDMAN_ULLAH_SECONDS = 0.7;

    private static final double STAN_GRADIENT_SECONDS = 0.001;
    private static final int GRADIENTS = 1000;

    private LibraryBenchmark() {}

    static void run(Bench bench) throws IOException, InterruptedException {
        Release release = bench.read(Bench.RELEASE);
        Specification hu = Specification.of(Methods.get("hu"), Map.of(), new Range(15, 49), null, 1);
        // Each round makes a new Fitting, so that no smoothed rates come from its cache.
        double hyndmanUllah = Clock.warm(() -> Projector.project(
                new Fitting(release).fit(hu, "USA", release.get("USA").lastYear()), 30));
        Bench.figure("Hyndman-Ullah for the USA: smooth, fit, forecast", 1000 * hyndmanUllah, "ms");
        Bench.atLeast("  speed beside R's quoted 0.7 s", R_HYNDMAN_ULLAH_SECONDS / hyndmanUllah, "times", 20);

        double gradient = gradient(bench.read("2014-09-25").get("NLD"));
        Bench.figure("Gradient of the gamma-gamma mixture, NLD to 1999", 1000 * gradient, "ms");
        Bench.atLeast("  speed beside Stan's quoted 1.0 ms", STAN_GRADIENT_SECONDS / gradient, "times", 10);

        String data = bench.hfd().resolve(Bench.RELEASE).toString();
        Bench.atMost(
                "fertcast forecast, one population", bench.seconds("forecast", data, "--population", "SWE"), "s", 5);
        Bench.atMost("fertcast fit, every model and schedule", bench.seconds("fit", data, "--model", "all"), "s", 60);
        Bench.atMost(
                "fertcast forecast, gamma-gamma mixture, NLD to 1999",
                bench.seconds(
                        "forecast",
                        bench.hfd().resolve("2014-09-25").toString(),
                        "--population",
                        "NLD",
                        "--origin",
                        "1999",
                        "--method",
                        "mixture-gamma-gamma"),
                "s",
                120);
    }

    private static double gradient(Population population) {
        Target target = ((MixtureMethod) Methods.get("mixture-gamma-gamma"))
                .target(Objects.requireNonNull(History.of(population, new Range(0, 1999), null)));
        LogDensity density = target.density();
        double[] mode = target.mode();
        double[] gradient = new double[mode.length];
        return Clock.warm(() -> IntStream.range(0, GRADIENTS)
                        .mapToDouble(i -> density.evaluate(mode, gradient))
                        .sum())
                / GRADIENTS;
    }
}
