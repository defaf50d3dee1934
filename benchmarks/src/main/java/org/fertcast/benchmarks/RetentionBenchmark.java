package org.fertcast.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fertcast.demography.simulate.SimulatedData;

/**
 * Measures the growth of disk use over many updates. Each update revises every simulated value, so that no result is
 * reused, which is the worst case.
 */
final class RetentionBenchmark {
    private static final int UPDATES = 30;
    private static final int STRETCH = 10;
    private static final int POPULATIONS = 8;
    private static final int YEARS = 50;

    private RetentionBenchmark() {}

    static void run(Bench bench) throws IOException, InterruptedException {
        double keepingAll = updates(bench, "all", STRETCH);
        double keepingTwo = updates(bench, "2", UPDATES);
        Bench.atMost("Growth in the last ten updates, against keeping all", 100 * keepingTwo / keepingAll, "%", 20);
    }

    /**
     * Uploads a series of revised data to a system that keeps the results of {@code keep} releases, and returns the
     * growth of disk use over the last ten uploads, in MB.
     */
    private static double updates(Bench bench, String keep, int updates) throws IOException, InterruptedException {
        String name = "keep-" + keep;
        Files.writeString(
                Files.createDirectories(bench.scratch().resolve(name)).resolve("fertcast.properties"),
                "fertcast.run.methods=ensemble,lee-carter,rw\nfertcast.run.models=quadratic-spline\n"
                        + (keep.equals("all") ? "" : "fertcast.run.keep-releases=" + keep + "\n"));
        try (RunningSystem system = new RunningSystem(bench, name)) {
            double before = system.disk();
            double growth = 0;
            for (int update = 1; update <= updates; update++) {
                Path data = bench.scratch().resolve("update");
                SimulatedData.write(SimulatedData.release(POPULATIONS, YEARS, update), data);
                system.run(List.of(data));
                if (update % STRETCH == 0) {
                    double now = system.disk();
                    Bench.figure("The home after " + update + " updates, keeping " + keep, now, "MB");
                    growth = now - before;
                    before = now;
                }
            }
            return growth;
        }
    }
}
