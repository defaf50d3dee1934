package org.fertcast.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fertcast.cli.Uploader;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.region.SimulatedNation;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.demography.table.CsvOutput;

/**
 * Times the run of a simulated nation with as many places as the USA has counties, through {@code fertcast up} at its
 * defaults.
 */
final class RegionBenchmark {
    private static final int PLACES = 3143;
    private static final Range YEARS = new Range(2000, 2019);
    private static final int POLL_MS = 2000;
    private static final int GIVE_UP_SECONDS = 1800;
    private static final int ROUNDS = 20;

    /** The timed requests, as paths under /api/ in which {P} stands for a place's code. */
    private static final List<String> REQUESTS = List.of(
            "hierarchy?",
            "overview?limit=25&sort=-tfr&",
            "parts?whole=" + SimulatedNation.WHOLE + "&limit=25&sort=-births&",
            "observations?population={P}&",
            "forecasts?population={P}&measure=tfr,mab,births,cfr,asfr&");

    private RegionBenchmark() {}

    static void run(Bench bench) throws IOException, InterruptedException {
        double few = nation(bench, PLACES / 10);
        Bench.atMost("Time for ten times the places", nation(bench, PLACES) / few, "times", 12);
    }

    /**
     * Runs the simulated nation and a small second dataset to completion, in heaps of 512 MB and 1 GB. The benchmark
     * fails if the process dies.
     */
    static void inSmallHeaps(Bench bench) throws IOException, InterruptedException {
        Path file = write(bench, SimulatedNation.of(PLACES, YEARS, 1));
        Path other = bench.scratch().resolve("other");
        SimulatedData.write(SimulatedData.release(2, 40, 1), other);
        for (String heap : List.of("512m", "1g")) {
            try (RunningSystem system = new RunningSystem(bench, heap, Map.of("JAVA_OPTS", "-Xmx" + heap))) {
                Clock clock = new Clock();
                String release = upload(system.client, file);
                RunningSystem.Cost small = system.run(List.of(other), "other");
                Bench.figure("A heap of " + heap + ": another dataset's default forecasts", small.preferred(), "s");
                Bench.figure("  its whole run", small.done(), "s");
                JsonNode run;
                do {
                    Thread.sleep(POLL_MS);
                    run = system.client.json("/api/runs/" + release);
                } while (run.get("state").asText().equals("running"));
                System.out.println("  " + run);
                Bench.figure("  the whole run of " + PLACES + " simulated places", clock.seconds(), "s");
            }
        }
    }

    private static Path write(Bench bench, SimulatedNation nation) throws IOException {
        Path file = bench.scratch().resolve("simulated-" + nation.places().size() + ".csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            CsvOutput.write(nation.table(), out);
        }
        return file;
    }

    private static String upload(Client client, Path file) throws IOException, InterruptedException {
        return client.upload(List.of(file), null, new Uploader.Extras(SimulatedNation.WHOLE, null, null));
    }

    /** Returns the seconds from the start of the upload until every place has its default forecast. */
    private static double nation(Bench bench, int places) throws IOException, InterruptedException {
        SimulatedNation nation = SimulatedNation.of(places, YEARS, 1);
        Path file = write(bench, nation);
        try (RunningSystem system = new RunningSystem(bench, "home-" + places)) {
            Client client = system.client;
            Clock clock = new Clock();
            String release = upload(client, file);
            double memory = 0;
            do {
                if (clock.seconds() > GIVE_UP_SECONDS) {
                    throw new IOException("Some of the " + places + " places still have no forecast.");
                }
                Thread.sleep(POLL_MS);
                memory = Math.max(memory, system.memory());
            } while (forecastsMade(client, release) <= places);
            double seconds = clock.seconds();
            Bench.atMost(places + " simulated places: every default forecast", seconds, "s", 240);
            for (String request : REQUESTS) {
                double[] times = new double[ROUNDS];
                for (int round = 0; round < ROUNDS; round++) {
                    String place = nation.places().get(round * places / ROUNDS).code();
                    Clock answer = new Clock();
                    client.text("/api/" + request.replace("{P}", place) + "release=" + release);
                    times[round] = 1000 * answer.seconds();
                }
                Arrays.sort(times);
                String route = request.substring(0, request.indexOf('?'));
                Bench.atMost("  " + route + ", 95th percentile", times[ROUNDS - 2], "ms", 300);
            }
            Bench.atMost("  peak memory", Math.max(memory, system.memory()), "MB", 2048);
            return seconds;
        }
    }

    /**
     * Returns the number of populations that have a forecast, including the whole nation. It is 0 while the evaluation
     * service does not yet know the release.
     */
    private static long forecastsMade(Client client, String release) throws InterruptedException {
        try {
            return client.json("/api/overview?release=" + release).findValues("tfr").stream()
                    .filter(JsonNode::isNumber)
                    .count();
        } catch (IOException notYet) {
            return 0;
        }
    }
}
