package org.fertcast.demography.read.cells;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.labels.Multiplier;
import org.fertcast.demography.read.labels.StatedDate;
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
        Map<?, ?> structure = dataset.containsKey("id") ? dataset : dimensions;
        Map<?, ?> roles = Json.map(structure.get("role"));
        Cube cube = new Cube(
                List.of(Json.text(dataset.get("label"))),
                Json.list(structure.get("id")).stream()
                        .map(id -> dimension(Json.text(id), Json.map(dimensions.get(id)), roles, input.name()))
                        .toList(),
                0,
                StatedDate.of(Json.text(dataset.get("updated"))));
        int size = cube.size(input.name(), budget);
        Object values = dataset.get("value");
        if (values instanceof List<?> list && list.size() != size) {
            throw damaged(input.name(), "it has " + list.size() + " values for " + size + " cells.");
        }
        IntFunction<String> status = status(dataset, size, input.name());
        return cube.book(input, budget, () -> index -> cell(at(values, index), status.apply(index)), status);
    }

    /** Returns the element of an array, or of an object whose keys are indices; null if there is none. */
    private static @Nullable Object at(@Nullable Object values, int index) {
        return values instanceof List<?> list
                ? list.get(index)
                : Json.map(values).get(Integer.toString(index));
    }

    /** Returns each value's status. One status alone holds for all values. Eurostat adds the labels of its flags. */
    private static IntFunction<String> status(Map<?, ?> dataset, int size, String file) {
        Object status = dataset.get("status") instanceof List<?> list && list.size() <= 1
                ? Json.text(list.isEmpty() ? "" : list.get(0))
                : dataset.get("status");
        if (status instanceof List<?> list && list.size() != size) {
            throw damaged(file, "it has " + list.size() + " statuses for " + size + " cells.");
        }
        Map<?, ?> labels = Json.map(
                Json.map(Json.map(dataset.get("extension")).get("status")).get("label"));
        return index -> {
            String code = status == null ? "" : status instanceof String all ? all : Json.text(at(status, index));
            return labels.containsKey(code) && !code.equals("-") ? code + ": " + Json.text(labels.get(code)) : code;
        };
    }

    /** Writes a value as a cell. PxWeb gives a zero that its own files write as a dash the status "-" and no value. */
    private static String cell(@Nullable Object value, String status) {
        if (value instanceof Double number) {
            return Line.ofNumber(number);
        }
        return !Json.text(value).isEmpty() ? Json.text(value) : status.equals("-") ? status : "..";
    }

    private static Cube.Dimension dimension(String id, Map<?, ?> dimension, Map<?, ?> roles, String file) {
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
                kind(id, roles),
                codes.stream()
                        .map(code -> category(
                                Json.text(code),
                                Json.text(labels.containsKey(code) ? labels.get(code) : code),
                                Json.map(Json.map(category.get("unit")).get(code))))
                        .toList());
    }

    /** Returns a dimension's role. Eurostat states no roles, but always has the ids "geo" and "time". */
    private static Cube.Kind kind(String id, Map<?, ?> roles) {
        if (Json.list(roles.get("geo")).contains(id) || id.equals("geo")) {
            return Cube.Kind.PLACE;
        }
        return Json.list(roles.get("time")).contains(id) || id.equals("time") ? Cube.Kind.TIME : Cube.Kind.OTHER;
    }

    /** Builds a category with its unit appended to its label. A multiplier is a power of ten, or else the factor. */
    private static Cube.Category category(String code, String label, Map<?, ?> unit) {
        String words = (Json.text(unit.get("label")) + " " + Json.text(unit.get("base"))).strip();
        String multiplier = Json.text(unit.get("multiplier"));
        Integer power =
                multiplier.matches("10{1,9}") ? Integer.valueOf(multiplier.length() - 1) : Multiplier.of(multiplier);
        return new Cube.Category(
                code,
                label + (words.isEmpty() ? "" : " (" + words + ")"),
                power == null || power == 0 ? Multiplier.ofUnit(words) : power);
    }

    private static BadInputException damaged(String file, String cause) {
        return new BadInputException(file + " cannot be read as JSON-stat: " + cause);
    }
}
