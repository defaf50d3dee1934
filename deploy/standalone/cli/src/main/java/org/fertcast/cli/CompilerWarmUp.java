package org.fertcast.cli;

import java.util.Map;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.simulate.SimulatedData;

/**
 * Runs a small simulated forecast on a second core while the first core reads the options and the files. The result is
 * discarded; the aim is that the JVM has loaded and compiled the default method before the real forecast starts.
 */
final class CompilerWarmUp {
    private CompilerWarmUp() {}

    static void start() {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(CompilerWarmUp::run, "fertcast-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void run() {
        Release release = SimulatedData.release(2, 35, 1);
        String code = release.codes().get(0);
        Specification specification =
                Specification.of(Methods.preferred(), Map.of(), null, null, Specification.DEFAULT_SEED);
        new Forecaster(release)
                .forecast(new Job(specification, code, release.get(code).lastYear()), Forecaster.DEFAULT_HORIZON);
    }
}
