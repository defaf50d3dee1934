package org.fertcast.demography.read.cells;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/** Reads a JSON-stat file: a dataset of version 2, or a bundle of version 1 that holds exactly one dataset. */
final class JsonStat {

    private JsonStat() {}

    static Book open(InputFile input, String text, Budget budget) {
        if (!text.contains("\"dimension\"")) {
            return Book.none("it is JSON, but not JSON-stat");
        }
        Map<?, ?> root = Json.map(Json.parse(text, input.name()));
        List<Map<?, ?>> datasets = Stream.<Object>concat(Stream.of(root), root.values().stream())
                .<Map<?, ?>>map(Json::map)
                .filter(map -> map.containsKey("dimension") && map.containsKey("value"))
                .toList();
        if (datasets.size() != 1) {
            return Book.none("it is JSON, but not one JSON-stat dataset");
        }
        Map<?, ?> dataset = datasets.get(0);
        Map<?, ?> dimensions = Json.map(dataset.get("dimension"));
        Cube cube = new Cube(
                List.of(Json.text(dataset.get("label"))),
                Json.list((dataset.containsKey("id") ? dataset : dimensions).get("id")).stream()
                        .map(id -> dimension(Json.text(id), Json.map(dimensions.get(id)), input.name()))
                        .toList());
        int size = cube.size(input.name(), budget);
        if (dataset.get("value") instanceof List<?> values) {
            if (values.size() != size) {
                throw damaged(input.name(), "it has " + values.size() + " values for " + size + " cells.");
            }
            return cube.book(input, budget, () -> index -> cell(values.get(index)));
        }
        Map<?, ?> sparse = Json.map(dataset.get("value"));
        return cube.book(input, budget, () -> index -> cell(sparse.get(Integer.toString(index))));
    }

    private static String cell(@Nullable Object value) {
        return value instanceof Double number
                ? Line.ofNumber(number)
                : Json.text(value).isEmpty() ? ".." : Json.text(value);
    }

    private static Cube.Dimension dimension(String id, Map<?, ?> dimension, String file) {
        Map<?, ?> category = Json.map(dimension.get("category"));
        Map<?, ?> labels = Json.map(category.get("label"));
        List<Object> codes =
                new ArrayList<>(category.containsKey("index") ? Json.list(category.get("index")) : labels.keySet());
        if (category.get("index") instanceof Map<?, ?> positions) {
            codes.addAll(positions.keySet());
            codes.sort(Comparator.comparingDouble(code -> positions.get(code) instanceof Double at ? at : -1));
        }
        if (codes.isEmpty()) {
            throw damaged(file, "the dimension " + Words.quoted(id) + " has no categories.");
        }
        String name = Json.text(dimension.get("label"));
        return new Cube.Dimension(
                name.isEmpty() ? id : name,
                codes.stream()
                        .map(code -> {
                            Map<?, ?> unit =
                                    Json.map(Json.map(category.get("unit")).get(code));
                            String words = (Json.text(unit.get("label")) + " " + Json.text(unit.get("base"))).strip();
                            return Json.text(labels.containsKey(code) ? labels.get(code) : code)
                                    + (words.isEmpty() ? "" : " (" + words + ")");
                        })
                        .toList());
    }

    private static BadInputException damaged(String file, String cause) {
        return new BadInputException(file + " cannot be read as JSON-stat: " + cause);
    }
}
