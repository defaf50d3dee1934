package org.fertcast.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Source;
import org.fertcast.demography.un.UnMethod;

/**
 * Times the UN's Bayesian method of projecting the TFR, at its default settings: one run of the MCMC sampler and the
 * fit of every country, from a cold start.
 */
final class UnBenchmark {
    private UnBenchmark() {}

    /**
     * Times the five-year and the annual model on the World Population Prospects files in the folder {@code wpp},
     * beside the HFD folder.
     */
    static void run(Bench bench) {
        Path folder = bench.hfd().toAbsolutePath().resolveSibling("wpp");
        if (!Files.isDirectory(folder)) {
            System.out.println("  Not measured: there is no " + folder);
            return;
        }
        time("un, five-year, WPP 2019", folder.resolve("wpp2019_tfr.csv"), 30);
        time("un, annual, 1950-2017", folder.resolve("world-rates-1950-2017.csv"), 120);
    }

    private static void time(String what, Path file, double target) {
        Release release = DerivedPopulations.addTo(
                Readers.read(List.of(Source.of(file)), ReadOptions.NONE).release());
        Specification un = Specification.of(Methods.get("un"));
        Clock clock = new Clock();
        Fitting fitting = new Fitting(release);
        int failed = 0;
        for (Population population : release.populations()) {
            Parameters fitted =
                    fitting.fit(un, population.code(), population.lastYear()).parameters();
            failed += 1 - fitted.part(UnMethod.DIAGNOSTICS).integer("passed");
        }
        Bench.atMost(what + ", " + release.populations().size() + " populations", clock.seconds(), "s", target);
        Bench.atMost("  fits that did not converge", failed, "", 0);
    }
}
