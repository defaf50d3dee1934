package org.fertcast.ingest.portal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.fertcast.ingest.portal.MockServer.Received;
import org.fertcast.ingest.portal.MockServer.Reply;
import org.fertcast.ingest.portal.SimulatedOffice.Dimension;

/** PxWeb's API in either version. The time is not the last dimension, so that a wrong join would mix up the values. */
final class MockPxWeb implements MockPortal {
    private static final List<String> OPTIONAL = List.of("Region", "Alder", "Kon");

    private final SimulatedOffice office;
    private final boolean second;

    /** The limit on cells that the configuration shows, and the one that the server keeps. */
    volatile int publishedCells = 300;

    volatile int realCells = 300;

    /** Whether the table of women has the men too, as a variable that the server sums over if it is left out. */
    volatile boolean bySex;

    MockPxWeb(SimulatedOffice office, int version) {
        this.office = office;
        second = version == 2;
    }

    /** The query for births is as a portal's page offers it for copying, with the years of that day. */
    @Override
    public Map<String, String> settings(String server) {
        return second
                ? Map.of(
                        "kind",
                        "pxweb2",
                        "requests.births.address",
                        server + "/api/v2/tables/births/data?lang=en&valueCodes[Region]=SIM_NORTH,SIM_SOUTH"
                                + "&valueCodes[Alder]=[RANGE(15,49)]&valueCodes[Tid]=2019,2020&outputFormat=px",
                        "requests.women.address",
                        server + "/api/v2/tables/women?lang=en")
                : Map.of(
                        "kind",
                        "pxweb1",
                        "requests.births.address",
                        server + "/api/v1/en/db/births.px",
                        "requests.births.body",
                        """
                        {"query": [{"code": "Region", "selection": {"filter": "item", "values": ["SIM_NORTH", "SIM_SOUTH"]}},
                          {"code": "Alder", "selection": {"filter": "all", "values": ["*"]}},
                          {"code": "Tid", "selection": {"filter": "item", "values": ["2019", "2020"]}}],
                         "response": {"format": "px"}}""",
                        "requests.women.address",
                        server + "/api/v1/en/db/women.px");
    }

    @Override
    public boolean asksForData(Received request) {
        return request.method().equals("POST");
    }

    @Override
    public Reply answer(Received request) {
        String address = request.address().toString();
        if (address.matches(second ? "/api/v2/config.*" : ".*\\.px\\?config")) {
            return Reply.of(
                    200,
                    (second
                                    ? "{\"maxDataCells\": %d, \"maxCallsPerTimeWindow\": 3, \"timeWindow\": 10}"
                                    : "{\"maxValues\": 9999, \"maxCells\": %d, \"maxCalls\": 3, \"timeWindow\": 10}")
                            .formatted(publishedCells));
        }
        String table = MockPortal.table(request);
        if (!asksForData(request)) {
            return second && !address.contains("/metadata") ? Reply.of(404, "") : metadata(table);
        }
        JsonNode body = Json.parse(request.body());
        boolean jsonStat = second
                ? address.endsWith("/data?lang=en&outputFormat=json-stat2")
                : body.at("/response/format").asText().equals("json-stat2");
        if (!jsonStat || !"application/json".equals(request.headers().getFirst("Content-Type"))) {
            return Reply.of(400, "Bad Request");
        }
        Map<String, List<String>> chosen = new HashMap<>();
        body.path(second ? "selection" : "query")
                .forEach(entry -> chosen.put(
                        entry.path(second ? "variableCode" : "code").asText(),
                        Json.texts(entry.at(second ? "/valueCodes" : "/selection/values"))));
        return chosen.isEmpty() ? defaultExtract(table) : data(table, chosen);
    }

    Reply defaultExtract(String table) {
        return data(
                table,
                Map.of("Region", List.of("SIM_NORTH"), "Alder", List.of("*"), "Tid", List.of("" + office.lastYear)));
    }

    private List<Dimension> dimensions(String table) {
        List<Dimension> dimensions = new ArrayList<>(List.of(
                SimulatedOffice.dimension("Region", "region", SimulatedOffice.PLACES, "%s", "%s"),
                SimulatedOffice.dimension("Tid", "year", office.years(), "%d", "%d"),
                SimulatedOffice.dimension("Alder", "age", SimulatedOffice.AGES, "%d", "%d years"),
                new Dimension("ContentsCode", "observations", Map.of("X1", title(table)))));
        if (bySex && table.equals("women")) {
            dimensions.add(new Dimension("Kon", "sex", new TreeMap<>(Map.of("1", "men", "2", "women"))));
        }
        return dimensions;
    }

    private String title(String table) {
        return table.equals("women") ? "Mean population" + (bySex ? "" : " of women") : "Live births";
    }

    private Reply metadata(String table) {
        if (second) {
            ObjectNode json = SimulatedOffice.dataset(title(table), dimensions(table));
            json.putObject("role").putArray("time").add("Tid");
            dimensions(table).stream()
                    .map(Dimension::id)
                    .filter(OPTIONAL::contains)
                    .forEach(id ->
                            json.withObject("/dimension/" + id + "/extension").put("elimination", true));
            return Reply.of(200, json.toString());
        }
        List<Map<String, Object>> variables = dimensions(table).stream()
                .map(dimension -> Map.<String, Object>of(
                        "code", dimension.id(),
                        "values", dimension.codes().keySet(),
                        "valueTexts", dimension.codes().values(),
                        "time", dimension.id().equals("Tid"),
                        "elimination", OPTIONAL.contains(dimension.id())))
                .toList();
        return Reply.of(200, "\uFEFF" + Json.MAPPER.valueToTree(Map.of("title", title(table), "variables", variables)));
    }

    private Reply data(String table, Map<String, List<String>> chosen) {
        List<Dimension> dimensions = new ArrayList<>();
        for (Dimension dimension : dimensions(table)) {
            if (dimension.id().equals("Kon") && !chosen.containsKey("Kon")) {
                continue;
            }
            List<String> values = chosen.getOrDefault(dimension.id(), List.of("*"));
            Map<String, String> codes = new LinkedHashMap<>(dimension.codes());
            if (!values.equals(List.of("*")) && !values.equals(List.of("RANGE(15,49)"))) {
                if (!codes.keySet().containsAll(values)) {
                    return Reply.of(400, "{\"title\": \"Non-existent value\"}");
                }
                codes.keySet().retainAll(values);
            }
            // A real portal would sum over a region or an age that is left out, which no test wants.
            if (!chosen.containsKey(dimension.id()) && !dimension.id().equals("ContentsCode")) {
                return Reply.of(400, "{\"title\": \"Missing selection\"}");
            }
            dimensions.add(new Dimension(dimension.id(), dimension.label(), codes));
        }
        List<Map<String, String>> cells = SimulatedOffice.combinations(dimensions);
        if (cells.size() > realCells) {
            return Reply.of(403, "{\"title\": \"Too many cells selected\"}");
        }
        ObjectNode json = SimulatedOffice.dataset(title(table) + " by region, year and age", dimensions);
        json.put("updated", (office.lastYear + 1) + "-02-22T07:00:00Z");
        ArrayNode values = json.putArray("value");
        int sexes = bySex && table.equals("women") && !chosen.containsKey("Kon") ? 2 : 1;
        cells.forEach(cell -> values.add(sexes
                        * new SimulatedOffice.Cell(
                                        Objects.requireNonNull(cell.get("Region")),
                                        Integer.parseInt(cell.get("Alder")),
                                        Integer.parseInt(cell.get("Tid")))
                                .value(table)
                + ("1".equals(cell.get("Kon")) ? 500 : 0)));
        return Reply.of(200, json.toString());
    }
}
