package org.fertcast.ingest.portal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The simulated tables "births" and "women" that every mock portal serves. No two cells are made alike. */
final class SimulatedOffice {
    static final int FIRST_YEAR = 2012;
    static final List<String> PLACES = List.of("SIM_NORTH", "SIM_SOUTH");
    static final List<Integer> AGES = IntStream.rangeClosed(15, 49).boxed().toList();

    /** A cell's place, age and year. */
    record Cell(String place, int age, int year) {
        long value(String table) {
            long women = 20_000 + 5_000L * PLACES.indexOf(place) + 10L * age + 7L * (year - FIRST_YEAR);
            double rate = 0.001 + (0.12 - 0.0005 * (year - FIRST_YEAR)) * Math.exp(-Math.pow((age - 30) / 8.0, 2));
            return table.equals("women") ? women : Math.round(women * rate);
        }
    }

    /** A dimension of a JSON-stat dataset, with the label of each code. */
    record Dimension(String id, String label, Map<String, String> codes) {}

    volatile int lastYear = 2020;

    List<Integer> years() {
        return IntStream.rangeClosed(FIRST_YEAR, lastYear).boxed().toList();
    }

    List<Cell> cells() {
        return PLACES.stream()
                .flatMap(place ->
                        AGES.stream().flatMap(age -> years().stream().map(year -> new Cell(place, age, year))))
                .toList();
    }

    /** Returns a JSON-stat 2 dataset that has no values yet. */
    static ObjectNode dataset(String label, List<Dimension> dimensions) {
        ObjectNode json = Json.MAPPER.createObjectNode().put("version", "2.0").put("class", "dataset");
        json.put("label", label);
        ArrayNode ids = json.putArray("id");
        ArrayNode sizes = json.putArray("size");
        ObjectNode described = json.putObject("dimension");
        for (Dimension dimension : dimensions) {
            ids.add(dimension.id());
            sizes.add(dimension.codes().size());
            ObjectNode category = described
                    .putObject(dimension.id())
                    .put("label", dimension.label())
                    .putObject("category");
            ObjectNode index = category.putObject("index");
            dimension.codes().keySet().forEach(code -> index.put(code, index.size()));
            category.set("label", Json.MAPPER.valueToTree(dimension.codes()));
        }
        return json;
    }

    /** Returns each cell's codes by dimension, in JSON-stat's order. */
    static List<Map<String, String>> combinations(List<Dimension> dimensions) {
        List<Map<String, String>> cells = List.of(Map.of());
        for (Dimension dimension : dimensions) {
            List<Map<String, String>> longer = new ArrayList<>();
            for (Map<String, String> cell : cells) {
                for (String code : dimension.codes().keySet()) {
                    Map<String, String> next = new LinkedHashMap<>(cell);
                    next.put(dimension.id(), code);
                    longer.add(next);
                }
            }
            cells = longer;
        }
        return cells;
    }

    static <T> Dimension dimension(String id, String label, List<T> values, String codeFormat, String labelFormat) {
        Map<String, String> codes = new LinkedHashMap<>();
        values.forEach(value -> codes.put(codeFormat.formatted(value), labelFormat.formatted(value)));
        return new Dimension(id, label, codes);
    }
}
