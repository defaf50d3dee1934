package org.fertcast.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fertcast.cli.Uploader;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.region.SimulatedNation;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.servers.Ports;

/** A simulated nation of as many places as the USA has counties, through {@code fertcast up} at its defaults. */
final class RegionBenchmark {
    private static final int PLACES = 3143;
    private static final Range YEARS = new Range(2000, 2019);
    private static final int POLL_MS = 2000;
    private static final int GIVE_UP_SECONDS = 1800;
    private static final int ROUNDS = 20;

    /** Paths under /api/. P is a place. */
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

    /** Returns the seconds from the start of the upload until every place has its default forecast. */
    private static double nation(Bench bench, int places) throws IOException, InterruptedException {
        SimulatedNation nation = SimulatedNation.of(places, YEARS, 1);
        Path file = bench.scratch().resolve("simulated-" + places + ".csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            CsvOutput.write(nation.table(), out);
        }
        try (RunningSystem system = new RunningSystem(bench, "home-" + places)) {
            Client client = system.client;
            Clock clock = new Clock();
            String release = new Uploader(URI.create("http://" + Ports.LOOPBACK + ":" + client.port), null)
                    .upload(
                            List.of(file),
                            null,
                            ReadOptions.NONE,
                            new Uploader.Extras(SimulatedNation.WHOLE, null, null))
                    .id();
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

    /** Counts the whole too. Until the release has reached the read side, which refuses its id, there are none. */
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
