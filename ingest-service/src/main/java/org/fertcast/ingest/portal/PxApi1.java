package org.fertcast.ingest.portal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.List;

/** Version 1 of PxWeb's API, where a table's one address gives its metadata on GET and its data on POST. */
final class PxApi1 implements PxApi {
    private final URI address;
    private final List<Choice> choices;

    PxApi1(Request request) {
        request.requireMethod("POST");
        address = request.address();
        choices = request.bodyArray("query")
                .valueStream()
                .map(entry -> choice(request, entry))
                .toList();
    }

    private static Choice choice(Request request, JsonNode entry) {
        JsonNode values = entry.at("/selection/values");
        if (!entry.path("code").isTextual() || !values.isArray()) {
            throw request.bad(
                    "body", "must give each variable of its query a \"code\" and a \"selection\" with \"values\".");
        }
        String filter = entry.at("/selection/filter").asText("item");
        List<String> chosen = Json.texts(values);
        boolean own = filter.equals("item") || (filter.equals("all") && chosen.equals(Choice.ALL));
        return new Choice(entry.path("code").asText(), own ? "" : filter, chosen);
    }

    @Override
    public List<Choice> choices() {
        return choices;
    }

    @Override
    public URI configAddress() {
        return Parameters.of("config").plus(Parameters.of(address)).at(address);
    }

    @Override
    public Allowance allowance(JsonNode config) {
        return new Allowance(
                config.path("maxCells").asInt(config.path("maxValues").asInt(100_000)),
                config.path("maxCalls").asInt(10),
                config.path("timeWindow").asInt(10));
    }

    @Override
    public URI metadataAddress() {
        return address;
    }

    @Override
    public List<Variable> variables(JsonNode metadata) {
        return metadata.path("variables")
                .valueStream()
                .map(variable -> new Variable(
                        variable.path("code").asText(),
                        Json.texts(variable.path("values")),
                        Json.texts(variable.path("valueTexts")),
                        variable.path("time").asBoolean(),
                        variable.path("elimination").asBoolean()))
                .toList();
    }

    @Override
    public Call data(List<Choice> chosen) {
        ObjectNode body = Json.MAPPER.createObjectNode();
        ArrayNode query = body.putArray("query");
        for (Choice choice : chosen) {
            String own = choice.values().equals(Choice.ALL) ? "all" : "item";
            query.addObject()
                    .put("code", choice.variable())
                    .putObject("selection")
                    .put("filter", choice.grouping().isEmpty() ? own : choice.grouping())
                    .set("values", Json.MAPPER.valueToTree(choice.values()));
        }
        body.putObject("response").put("format", "json-stat2");
        return Call.post(address, Call.JSON, body.toString());
    }
}
