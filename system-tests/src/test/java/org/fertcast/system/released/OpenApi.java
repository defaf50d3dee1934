package org.fertcast.system.released;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/**
 * Lists the routes, parameters and fields of an OpenAPI document, for comparison between versions. The names of schemas
 * and path variables are left out, since renaming them breaks no client.
 */
record OpenApi(JsonNode document, Contract contract) {
    /** The schema name of the framework's class for multipart forms. Its properties are not fields of a request. */
    private static final String RAW_FORM = "/MultipartFormDataInput";

    void list() {
        document.path("paths")
                .properties()
                .forEach(path -> path.getValue().properties().stream()
                        .filter(operation -> operation.getValue().has("responses"))
                        .forEach(operation -> list(
                                operation.getKey().toUpperCase(Locale.ROOT) + " "
                                        + path.getKey().replaceAll("\\{[^}]+}", "{}"),
                                operation.getValue())));
    }

    private void list(String route, JsonNode operation) {
        contract.add(route, "exists");
        for (JsonNode parameter : operation.path("parameters")) {
            if (!parameter.path("in").asText().equals("path")) {
                String name = parameter.path("name").asText();
                contract.add(route, "parameter " + name);
                if (parameter.path("required").asBoolean()) {
                    contract.require(route, name);
                }
            }
        }
        body(route, "takes ", operation.path("requestBody"));
        operation.path("responses").forEach(response -> body(route, "gives ", response));
    }

    private void body(String route, String direction, JsonNode body) {
        body.path("content").properties().forEach(type -> {
            JsonNode schema = type.getValue().path("schema");
            // The OpenAPI document lists a body of undeclared type as JSON with no schema, whatever its real type, so
            // that type is not recorded. StoredDataTest compares the actual responses instead.
            if (!schema.isEmpty() || !type.getKey().equals("application/json")) {
                contract.add(route, direction + type.getKey());
            }
            fields(route, direction + "$", schema, Set.of());
        });
    }

    private void fields(String route, String path, JsonNode schema, Set<String> entered) {
        String reference = schema.path("$ref").asText();
        if (!reference.isEmpty()) {
            Set<String> deeper = new HashSet<>(entered);
            if (deeper.add(reference) && !reference.endsWith(RAW_FORM)) {
                fields(route, path, document.at(reference.substring(1)), deeper);
            }
            return;
        }
        JsonNode types = schema.path("type");
        if (types.isTextual()) {
            contract.add(route, path + " " + types.asText());
        }
        types.forEach(type -> contract.add(route, path + " " + type.asText()));
        schema.path("enum").forEach(value -> contract.add(route, path + " = " + value.asText()));
        schema.path("properties")
                .properties()
                .forEach(field -> fields(route, path + "." + field.getKey(), field.getValue(), entered));
        if (schema.has("items")) {
            fields(route, path + "[]", schema.get("items"), entered);
        }
        if (schema.path("additionalProperties").isObject()) {
            fields(route, path + ".*", schema.get("additionalProperties"), entered);
        }
        schema.path("anyOf").forEach(choice -> fields(route, path, choice, entered));
    }
}
