package org.fertcast.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Times the dashboard's requests, one at a time, twice for each of 35 populations. The first requests, which find the
 * caches empty, count too.
 */
final class DashboardBenchmark {
    private static final int ROUNDS = 2;
    private static final int POPULATIONS = 35;
    private static final double TARGET_MS = 300;
    private static final List<String> MEASURES = List.of("tfr", "asfr", "mab", "births");

    /**
     * The requests, one a line: a name, a path under /api/ and, for a POST, its body. {R} stands for the release, {P}
     * for the population and {M} for the method.
     */
    private static final String REQUESTS = """
            All views: releases             | releases
            All views: methods              | methods
            All views: the release          | releases/{R}
            All views: the run              | runs/{R}
            All views: a population's jobs  | runs/{R}/jobs?population={P}
            Overview: a page                | overview?method={M}&sort=-tfr&limit=25
            Overview: the tree              | hierarchy
            Overview: a sparkline           | forecasts?population={P}&measure=tfr&method={M}
            Population: births' change      | births-change?population={P}
            Population: monthly births      | monthly-births?population={P}
            Population: why it moved        | runs/{R}/movements?population={P}
            Population: totals              | totals?population={P}
            Population: observations        | observations?population={P}
            Population: coverage            | scores?population={P}&method={M}&metric=coverage50,coverage80,coverage95
            Population: forecast            | forecasts?population={P}&method={M}&measure=tfr,mab,births,cfr,asfr
            Population: export formats      | exports/formats
            Track record: backtests         | forecasts?population={P}&method={M}&measure=tfr&origin=1800-2100
            Track record: issued forecasts  | forecasts?population={P}&method={M}&measure=tfr&origin=1800-2100&issued=true
            Track record: their coverage    | scores?population={P}&method={M}&measure=tfr&metric=coverage50,coverage80,coverage95&issued=true
            Accuracy: by horizon            | accuracy?measure={measure}&population=ALL
            Accuracy: by population         | accuracy?measure={measure}&ahead=5
            Models: parameters              | fits?population={P}&model=quadratic-spline
            Models: fitted rates            | fits?population={P}&model=quadratic-spline&rates=true
            Models: components              | parameters?population={P}&method=hu&name=mean,components,scores,shares,outliers,lambda,model
            Models: Ediev's study           | studies/ediev
            Scenarios: moments              | scenarios | {"population":"{P}","moments":{"tfr":{"2040":1.8},"mab":{"2040":31.5}}}
            Scenarios: TOPALS               | scenarios | {"population":"{P}","topals":{"year":2040,"ratios":[0.6,0.8,0.9,1,1.2,1.4]}}
            Scenarios: spline               | scenarios | {"population":"{P}","spline":{"peak":{"2040":32},"half":{"2040":38}}}
            Projections: a preview          | previews/projection?measure=tfr,mab,births,cfr | {"name":"Draft","population":"{P}","targets":{"tfr":{"2035":1.8}}}
            Data: sources                   | sources
            Data: skipped jobs              | runs/{R}/jobs?state=skipped
            """;

    private DashboardBenchmark() {}

    /** Times the dashboard's requests on the dataset that it opens by default, whose jobs must all have finished. */
    static void run(Client client) throws IOException, InterruptedException {
        Clock first = new Clock();
        JsonNode totals = client.json("/api/hierarchy");
        Bench.atMost("The very first request", 1000 * first.seconds(), "ms", TARGET_MS);

        List<String> populations =
                totals.findValuesAsText("population").stream().distinct().toList();
        String requests = REQUESTS.replace("{R}", totals.get("release").asText())
                .replace("{M}", client.json("/api/methods").get("defaultMethod").asText());
        Map<String, List<Double>> timings = new LinkedHashMap<>();
        for (int i = 0; i < ROUNDS * POPULATIONS; i++) {
            String code = URLEncoder.encode(
                    populations.get(i % POPULATIONS * populations.size() / POPULATIONS), StandardCharsets.UTF_8);
            for (String line : requests.replace("{P}", code)
                    .replace("{measure}", MEASURES.get(i % MEASURES.size()))
                    .lines()
                    .toList()) {
                String[] parts = line.split(" *\\| ", -1);
                timings.computeIfAbsent(parts[0], name -> new ArrayList<>()).add(milliseconds(client, parts));
            }
        }
        timings.forEach((name, times) -> {
            long earliest = Math.round(times.get(0));
            Collections.sort(times);
            Bench.atMost(
                    name + ": first " + earliest + ", median " + Math.round(times.get(times.size() / 2)) + ", slowest",
                    times.get(times.size() - 1),
                    "ms",
                    TARGET_MS);
        });
    }

    private static double milliseconds(Client client, String[] request) throws IOException, InterruptedException {
        long start = System.nanoTime();
        if (request.length > 2) {
            client.post("/api/" + request[1], request[2]);
        } else {
            client.text("/api/" + request[1]);
        }
        return (System.nanoTime() - start) / 1e6;
    }
}
