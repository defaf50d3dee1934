package org.fertcast.benchmarks;

import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.simulate.SimulatedData;

/**
 * Times how long the ensemble method takes to learn from its pool (the populations whose histories it draws on) at one
 * forecast origin. The pools hold simulated populations with 60 years each.
 */
final class EnsembleBenchmark {
    private EnsembleBenchmark() {}

    static void run() {
        seconds(100);
        double small = seconds(500);
        double large = seconds(5000);
        Bench.atMost("ensemble, learning from 5,000 populations", large, "s", 60);
        Bench.atMost("  against 500 populations", large / small, "x", 11);
    }

    private static double seconds(int populations) {
        Release release = SimulatedData.release(populations, 60, 1);
        Population first = release.populations().get(0);
        Clock clock = new Clock();
        new Fitting(release).fit(Specification.of(Methods.preferred()), first.code(), first.lastYear());
        return clock.seconds();
    }
}
