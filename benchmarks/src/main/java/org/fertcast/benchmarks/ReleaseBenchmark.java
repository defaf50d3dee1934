package org.fertcast.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.simulate.SimulatedData;

/**
 * Times the work from an upload of data to the end of all its jobs, through {@code fertcast up}. Environment variables
 * that start with FERTCAST_RUN_ are passed on to it, but the performance targets assume the default settings.
 */
final class ReleaseBenchmark {
    private static final int POPULATIONS = 35;
    private static final int YEARS = 65;
    private static final int DELETION_MS = 3000;

    private ReleaseBenchmark() {}

    static void whole(Bench bench) throws IOException, InterruptedException {
        try (RunningSystem system = new RunningSystem(bench, "home")) {
            Bench.atMost("Ready, with a new home", system.startUp, "s", 20);
            RunningSystem.Cost cost = system.run(List.of(bench.hfd().resolve(Bench.RELEASE)));
            System.out.println("  " + cost.run());
            Bench.atMost("Every current default forecast", cost.preferred(), "s", 30);
            Bench.atMost("Every method's current forecast", cost.current(), "s", 90);
            Bench.atMost("Done, with backtests", cost.done(), "s", 480);
            Bench.atMost("Peak memory", cost.memory(), "MB", 2048);
            Bench.atMost("Disk", cost.disk(), "MB", 1024);
            Bench.figure("An answer during the run, 95th percentile", 1000 * cost.slowest(), "ms");
            DashboardBenchmark.run(system.client);
            MonthBenchmark.run(bench, system, "hfd");
        }
    }

    static void update(Bench bench) throws IOException, InterruptedException {
        try (RunningSystem system = new RunningSystem(bench, "home")) {
            Bench.figure(
                    "The period files of 2014",
                    system.run(periodFiles(bench, "2014-09-25")).done(),
                    "s");
            RunningSystem.Cost cost = system.run(periodFiles(bench, "2015-01-21"));
            System.out.println("  " + cost.run());
            double jobs = Stream.of("computed", "reused", "skipped", "failed")
                    .mapToInt(count -> cost.run().get(count).asInt())
                    .sum();
            Bench.atMost("The update to 2015", cost.done(), "s", 45);
            Bench.atMost("  jobs computed", 100 * cost.run().get("computed").asInt() / jobs, "%", 10);
            Bench.figure("  disk", cost.disk(), "MB");
        }
    }

    static void scale(Bench bench) throws IOException, InterruptedException {
        RunningSystem.Cost few = simulated(bench, POPULATIONS);
        RunningSystem.Cost many = simulated(bench, 10 * POPULATIONS);
        Bench.atMost("Time for ten times the populations", many.done() / few.done(), "times", 12);
        Bench.atMost("Disk for ten times the populations", many.disk() / few.disk(), "times", 12);
    }

    private static RunningSystem.Cost simulated(Bench bench, int populations) throws IOException, InterruptedException {
        Path data = bench.scratch().resolve("data-" + populations);
        SimulatedData.write(SimulatedData.release(populations, YEARS, 1), data);
        try (RunningSystem system = new RunningSystem(bench, "home-" + populations)) {
            RunningSystem.Cost cost = system.run(List.of(data));
            System.out.println("  " + cost.run());
            Bench.figure(populations + " simulated populations", cost.done(), "s");
            Bench.figure("  every current default forecast", cost.preferred(), "s");
            Bench.figure("  disk", cost.disk(), "MB");
            Bench.figure("  an answer during the run, 95th percentile", 1000 * cost.slowest(), "ms");
            // These requests cover every score of the release, so they need the most memory that any request can.
            double memory = cost.memory();
            for (String path : List.of("accuracy?measure=tfr", "accuracy?measure=asfr", "scores?metric=mafe")) {
                Clock clock = new Clock();
                system.client.text("/api/" + path + "&population=ALL&release="
                        + cost.run().get("release").asText());
                Bench.figure("  " + path + ", the first time", clock.seconds(), "s");
                memory = Math.max(memory, system.memory());
            }
            Bench.atMost("  peak memory", memory, "MB", 4096);
            if (populations > POPULATIONS) {
                // The tiny dataset that the system was started with is deleted, since the dashboard would otherwise
                // open on it: it is not marked as simulated.
                system.client.delete("/api/datasets/local");
                Thread.sleep(DELETION_MS);
                system.restart();
                DashboardBenchmark.run(system.client);
            }
            return cost;
        }
    }

    private static List<Path> periodFiles(Bench bench, String date) {
        return Stream.of("asfrRR.txt", "birthsRR.txt", "exposRR.txt")
                .map(bench.hfd().resolve(date)::resolve)
                .toList();
    }
}
