package org.fertcast.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Compares the speed and disk use of this build with those of the released version, which {@code benchmarks/run} builds
 * and names in a system property.
 */
final class BesideReleaseBenchmark {
    private static final int STARTS = 5;

    private BesideReleaseBenchmark() {}

    static void run(Bench bench) throws IOException, InterruptedException {
        Bench released = new Bench(Path.of(System.getProperty("fertcast.released", "")), bench.hfd(), bench.scratch());
        double oldStart = coldForecast(released);
        double newStart = coldForecast(bench);
        Bench.figure("The release: forecast for one population, from a cold start", oldStart, "s");
        Bench.figure("This build", newStart, "s");
        Bench.atMost("  as a share", newStart / oldStart, "times", 0.5);
        RunningSystem.Cost old = hfd(released, "The release");
        RunningSystem.Cost now = hfd(bench, "This build");
        Bench.atLeast("Speed of a whole release", old.done() / now.done(), "times", 2.3);
        Bench.atMost("Disk", now.disk() / old.disk(), "times", 0.4);
    }

    /**
     * Returns the median seconds that the forecast command takes in a new process, after a first run that is not
     * counted.
     */
    private static double coldForecast(Bench bench) throws IOException, InterruptedException {
        double[] seconds = new double[1 + STARTS];
        for (int i = 0; i < seconds.length; i++) {
            seconds[i] =
                    bench.seconds("forecast", bench.hfd().resolve(Bench.RELEASE).toString(), "--population", "SWE");
        }
        Arrays.sort(seconds, 1, seconds.length);
        return seconds[1 + STARTS / 2];
    }

    private static RunningSystem.Cost hfd(Bench bench, String name) throws IOException, InterruptedException {
        try (RunningSystem system = new RunningSystem(bench, name.replace(' ', '-'))) {
            RunningSystem.Cost cost = system.run(List.of(bench.hfd().resolve(Bench.RELEASE)));
            System.out.println("  " + cost.run());
            Bench.figure(name + ": HFD done", cost.done(), "s");
            Bench.figure("  ready, with a new home", system.startUp, "s");
            Bench.figure("  every current default forecast", cost.preferred(), "s");
            Bench.figure("  every method's current forecast", cost.current(), "s");
            Bench.figure("  peak memory", cost.memory(), "MB");
            Bench.figure("  disk", cost.disk(), "MB");
            return cost;
        }
    }
}
