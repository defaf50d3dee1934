package org.fertcast.system.updates;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Serves one table of simulated rates as Eurostat's API would. */
final class MockEurostat {
    private static final String PATH = "/statistics/1.0/data/rates";
    private static final String KEY = "made-up-key";
    private static final int FIRST_YEAR = 2010;

    volatile int lastYear = 2020;
    volatile boolean refuses;

    /** Adds the table to a server, and returns the environment variables of the source "office" that polls it. */
    Map<String, String> serveOn(Mock server) {
        server.on(PATH, exchange -> {
            if (refuses || !KEY.equals(exchange.getRequestHeaders().getFirst("X-Api-Key"))) {
                Mock.answer(exchange, 403, ("No access for the key " + KEY).getBytes(StandardCharsets.UTF_8));
            } else {
                Mock.answer(exchange, 200, new ObjectMapper().writeValueAsBytes(table()));
            }
        });
        String prefix = "FERTCAST_SOURCES_PORTALS_OFFICE_";
        return Map.of(
                prefix + "KIND", "eurostat",
                prefix + "DATASET", "portal",
                prefix + "INTERVAL", "1s",
                prefix + "HEADERS_X_API_KEY", KEY,
                prefix + "OPTIONS_AGE_DEFINITION", "completed",
                prefix + "REQUESTS_RATES_ADDRESS", server.address(PATH));
    }

    private Map<String, Object> table() {
        List<Integer> ages = IntStream.rangeClosed(15, 49).boxed().toList();
        List<Integer> years =
                IntStream.rangeClosed(FIRST_YEAR, lastYear).boxed().toList();
        return Map.of(
                "label", "Fertility rates by age",
                "id", List.of("geo", "age", "time"),
                "dimension",
                        Map.of(
                                "geo",
                                dimension(List.of("SIM_PORTAL")),
                                "age",
                                dimension(ages),
                                "time",
                                dimension(years)),
                "value",
                        ages.stream()
                                .flatMap(age -> years.stream().map(year -> rate(age, year)))
                                .toList());
    }

    private static Map<String, Object> dimension(List<?> codes) {
        return Map.of(
                "category", Map.of("index", codes.stream().map(String::valueOf).toList()));
    }

    private static double rate(int age, int year) {
        return (0.12 + 0.002 * Math.sin(year)) * Math.exp(-Math.pow((age - 30) / 8.0, 2));
    }
}
