package org.fertcast.ingest.portal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fertcast.demography.read.Limits;
import org.fertcast.ingest.source.CheckFailed;

/** A JSON-stat 2 dataset. Its last dimension varies fastest. */
record Cube(JsonNode json) {
    /** Checks that a reply is a dataset with as many values as cells. */
    static Cube of(JsonNode json) {
        Cube cube = new Cube(json);
        JsonNode values = json.path("value");
        if (cube.dimensions().isEmpty() || !values.isContainerNode()) {
            throw new CheckFailed("The reply is JSON, but not a JSON-stat 2 dataset.");
        }
        int cells = cube.cells();
        if (cells == 0) {
            throw empty();
        }
        if (values.isArray() && values.size() != cells) {
            throw new CheckFailed("The reply has " + values.size() + " values for " + cells + " cells.");
        }
        return cube;
    }

    List<String> dimensions() {
        return Json.texts(json.path("id"));
    }

    /** Returns the codes of a dimension in the order of the values, or none if there is no such dimension. */
    List<String> codes(String dimension) {
        JsonNode index = category(dimension).path("index");
        if (index.isArray()) {
            return Json.texts(index);
        }
        return (index.isObject() ? index : category(dimension).path("label"))
                .propertyStream()
                .sorted(Comparator.comparingInt(code -> code.getValue().asInt()))
                .map(Map.Entry::getKey)
                .toList();
    }

    String label(String dimension, String code) {
        return category(dimension).path("label").path(code).asText(code);
    }

    int cells() {
        return cells(dimensions());
    }

    void requireValues() {
        if (json.path("value").valueStream().noneMatch(JsonNode::isNumber)) {
            throw empty();
        }
    }

    /** Joins datasets that differ only in their codes of one dimension, in the order given. */
    static Cube join(List<Cube> pieces, String along) {
        Cube first = pieces.get(0);
        List<String> dimensions = first.dimensions();
        pieces.forEach(piece -> first.requireSameTable(piece, along));

        ObjectNode joined = Json.MAPPER.createObjectNode().put("version", "2.0").put("class", "dataset");
        joined.put("label", first.json.path("label").asText());
        Stream.of("id", "updated", "role", "extension")
                .filter(first.json::has)
                .forEach(field -> joined.set(field, first.json.get(field)));
        ObjectNode described = joined.putObject("dimension");
        dimensions.forEach(id -> described.set(id, first.json.path("dimension").path(id)));
        ObjectNode category = described
                .putObject(along)
                .put(
                        "label",
                        first.json.path("dimension").path(along).path("label").asText(along))
                .putObject("category");
        ArrayNode index = category.putArray("index");
        ObjectNode labels = category.putObject("label");
        for (Cube piece : pieces) {
            piece.codes(along).forEach(code -> {
                index.add(code);
                labels.put(code, piece.label(along, code));
            });
        }

        // Each combination of the earlier dimensions has one unbroken run of values in each piece.
        int runs = first.cells(dimensions.subList(0, dimensions.indexOf(along)));
        List<Integer> lengths =
                pieces.stream().map(piece -> piece.cells() / runs).toList();
        ArrayNode values = joined.putArray("value");
        ObjectNode statuses = joined.putObject("status");
        for (int run = 0; run < runs; run++) {
            for (int piece = 0; piece < pieces.size(); piece++) {
                int length = lengths.get(piece);
                for (int cell = run * length; cell < (run + 1) * length; cell++) {
                    String status = pieces.get(piece).status(cell);
                    if (!status.isEmpty()) {
                        statuses.put(Integer.toString(values.size()), status);
                    }
                    values.add(pieces.get(piece).value(cell));
                }
            }
        }
        Cube cube = new Cube(joined);
        ArrayNode sizes = joined.putArray("size");
        dimensions.forEach(id -> sizes.add(cube.codes(id).size()));
        return cube;
    }

    private void requireSameTable(Cube other, String along) {
        if (!other.json.path("updated").equals(json.path("updated"))
                || !other.dimensions().equals(dimensions())
                || dimensions().stream()
                        .anyMatch(id -> !id.equals(along) && !other.codes(id).equals(codes(id)))) {
            throw new CheckFailed("The table changed while it was being downloaded.");
        }
    }

    private JsonNode value(int cell) {
        JsonNode values = json.path("value");
        JsonNode value = values.isArray() ? values.path(cell) : values.path(Integer.toString(cell));
        return value.isMissingNode() ? NullNode.getInstance() : value;
    }

    /** Returns a cell's status, which is empty if it has none. A text, or an array of one, holds for all cells. */
    private String status(int cell) {
        JsonNode status = json.path("status");
        return (status.isArray()
                        ? status.path(status.size() == 1 ? 0 : cell)
                        : status.isObject() ? status.path(Integer.toString(cell)) : status)
                .asText("");
    }

    private int cells(List<String> dimensions) {
        long cells = 1;
        for (String dimension : dimensions) {
            cells *= codes(dimension).size();
            if (cells > Limits.ROWS.most()) {
                throw new CheckFailed("The table has more than " + Limits.ROWS.most() + " cells.");
            }
        }
        return (int) cells;
    }

    private JsonNode category(String dimension) {
        return json.path("dimension").path(dimension).path("category");
    }

    private static CheckFailed empty() {
        return new CheckFailed("The reply is empty: the table has no values for this query.");
    }
}
