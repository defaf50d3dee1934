package org.fertcast.ingest.portal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Version 2 of PxWeb's API. The settings may select in the address or in the body, and the selection is posted. */
final class PxApi2 implements PxApi {
    private static final Pattern PATH = Pattern.compile("(.*)(/tables/[^/]+)(?:/data)?/?");
    private static final Pattern VALUE_CODES = Pattern.compile("(?i)valuecodes\\[(.+)]");

    /** One of the values between commas. Commas in parentheses or brackets, as in RANGE(15,49), do not divide it. */
    private static final Pattern VALUE = Pattern.compile("\\[([^\\]]*)]|(?:\\([^)]*\\)|[^,])++");

    /** The parameters that select or lay out the data, which the posted selection replaces. */
    private static final Pattern REPLACED =
            Pattern.compile("(?i)(valuecodes|codelist)\\[.*|outputformat(params)?|heading|stub");

    private final URI address;
    private final String root;
    private final String table;
    private final Parameters kept;
    private final List<Choice> choices = new ArrayList<>();

    PxApi2(Request request) {
        address = request.address();
        Matcher path = PATH.matcher(address.getRawPath());
        if (!path.matches()) {
            throw request.bad("address", "must end in /tables/ID or /tables/ID/data.");
        }
        root = path.group(1);
        table = root + path.group(2);
        Parameters query = Parameters.of(address);
        kept = query.without(REPLACED.asMatchPredicate());
        for (Parameters.Parameter parameter : query.all()) {
            Matcher name = VALUE_CODES.matcher(parameter.name());
            if (name.matches()) {
                String list = query.get("codelist[" + name.group(1) + "]").orElse("");
                choices.add(new Choice(name.group(1), list, values(parameter)));
            }
        }
        request.bodyArray("selection").forEach(entry -> choices.add(choice(request, entry)));
    }

    private static List<String> values(Parameters.Parameter parameter) {
        // A plus is kept, since it is part of codes such as 49+.
        String text = new Parameters.Parameter(parameter.raw().replace("+", "%2B")).value();
        return VALUE.matcher(text)
                .results()
                .map(value -> value.group(1) == null ? value.group().strip() : value.group(1))
                .toList();
    }

    private static Choice choice(Request request, JsonNode entry) {
        if (!entry.path("variableCode").isTextual() || !entry.path("valueCodes").isArray()) {
            throw request.bad(
                    "body", "must give each variable of its selection a \"variableCode\" and \"valueCodes\".");
        }
        return new Choice(
                entry.path("variableCode").asText(),
                entry.path("codeList").asText(entry.path("codelist").asText("")),
                Json.texts(entry.path("valueCodes")));
    }

    @Override
    public List<Choice> choices() {
        return List.copyOf(choices);
    }

    @Override
    public URI configAddress() {
        return kept.at(address, root + "/config");
    }

    @Override
    public Allowance allowance(JsonNode config) {
        return new Allowance(
                config.path("maxDataCells").asInt(10_000),
                config.path("maxCallsPerTimeWindow").asInt(30),
                config.path("timeWindow").asInt(10));
    }

    @Override
    public URI metadataAddress() {
        return kept.at(address, table + "/metadata");
    }

    @Override
    public List<Variable> variables(JsonNode metadata) {
        Cube cube = new Cube(metadata);
        return cube.dimensions().stream()
                .map(id -> new Variable(
                        id,
                        cube.codes(id),
                        cube.codes(id).stream()
                                .map(code -> cube.label(id, code))
                                .toList(),
                        Json.texts(metadata.at("/role/time")).contains(id),
                        metadata.path("dimension")
                                .path(id)
                                .at("/extension/elimination")
                                .asBoolean()))
                .toList();
    }

    @Override
    public Call data(List<Choice> chosen) {
        ObjectNode body = Json.MAPPER.createObjectNode();
        ArrayNode selection = body.putArray("selection");
        for (Choice choice : chosen) {
            ObjectNode entry = selection.addObject().put("variableCode", choice.variable());
            entry.set("valueCodes", Json.MAPPER.valueToTree(choice.values()));
            if (!choice.grouping().isEmpty()) {
                entry.put("codeList", choice.grouping());
            }
        }
        return Call.post(
                kept.with("outputFormat", "json-stat2").at(address, table + "/data"), Call.JSON, body.toString());
    }
}
