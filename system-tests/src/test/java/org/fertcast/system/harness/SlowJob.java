package org.fertcast.system.harness;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A job that goes through the Kafka topic for slow methods, with settings that make it take about a second. */
public final class SlowJob {
    private static final String METHOD = "mixture-gamma-gamma";
    private static final String POPULATION = "SIM_ALDORIA";
    private static final List<String> SMALL =
            List.of("chains=1", "warmup=20", "draws=20", "doublings=0", "starts=2", "depth=4");

    /** The environment variables that a system needs at its start to run this job quickly. */
    public static final Map<String, String> SETTINGS = Map.of(
            "FERTCAST_RUN_METHOD_SETTINGS",
            SMALL.stream().map(setting -> METHOD + "." + setting).collect(Collectors.joining(";")));

    private SlowJob() {}

    /** Requests one forecast by a slow method, for a release of simulated data. */
    public static void order(Api api, String release) {
        api.post(
                        "/api/jobs",
                        "{\"release\": \"%s\", \"population\": \"%s\", \"method\": \"%s\"}"
                                .formatted(release, POPULATION, METHOD))
                .expect(202);
    }

    /**
     * Waits for the forecast that was requested from a slow method, and checks that it equals the forecast that the
     * command line prints.
     */
    public static void verify(Api api, String release, Path data) {
        String route =
                "/api/forecasts?measure=tfr&release=" + release + "&population=" + POPULATION + "&method=" + METHOD;
        String served = await("the slow job")
                .atMost(Program.PATIENCE)
                .pollInterval(Duration.ofMillis(250))
                .until(() -> api.with("Accept", "text/csv").get(route).body(), body -> body.contains(",tfr,"));
        Commands.assertPrints(
                served,
                Stream.concat(
                                Stream.of(
                                        "forecast",
                                        data.toString(),
                                        "--measure=tfr",
                                        "--population=" + POPULATION,
                                        "--method=" + METHOD),
                                SMALL.stream().map(setting -> "--set=" + setting))
                        .toArray(String[]::new));
    }
}
