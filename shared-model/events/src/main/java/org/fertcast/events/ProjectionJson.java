package org.fertcast.events;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.conditions.CentralPath;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.core.BadInputException;

/**
 * Reads and writes a projection (a user's named set of targets for a forecast) as JSON, for both the command line and
 * the API. Unknown fields are refused, so that a misspelt target is not silently ignored.
 */
public final class ProjectionJson {
    public static final int MAX_BYTES = 1 << 16;

    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private ProjectionJson() {}

    /**
     * Reads a projection (a user's named set of targets for a forecast) from JSON. Error messages call the input by the
     * name {@code source}.
     */
    public static Projection read(InputStream in, String source) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new BadInputException(source + " is larger than the 64 kB that a projection may have.");
        }
        try {
            return projection(JSON.readTree(bytes));
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw new BadInputException(
                    source + (at == null || at.getLineNr() < 1 ? "" : ", line " + at.getLineNr())
                            + ": this is not valid JSON: " + e.getOriginalMessage(),
                    e);
        } catch (BadInputException e) {
            throw new BadInputException(source + ": " + e.getMessage(), e);
        }
    }

    public static Projection parse(String json) {
        try {
            return read(new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)), "The projection");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Returns the projection (a user's named set of targets for a forecast) as a JSON tree, in the form that
     * {@link #parse} reads.
     */
    public static ObjectNode tree(Projection projection) {
        ObjectNode root = JSON.createObjectNode()
                .put("name", projection.name())
                .put("population", projection.population())
                .put("reason", projection.reason());
        // The default is left out, so that a definition which an earlier version stored stays equal to its repeat.
        if (projection.path() != CentralPath.MODEL) {
            root.put("path", projection.path().id());
        }
        ObjectNode targets = root.putObject("targets");
        for (Target target : projection.targets()) {
            ObjectNode years = targets.withObjectProperty(target.indicator().id());
            String year = Integer.toString(target.year());
            Target.Band band = target.band();
            if (band == null) {
                years.put(year, target.value());
            } else {
                years.putObject(year)
                        .put("value", target.value())
                        .put("lo80", band.lo80())
                        .put("hi80", band.hi80());
            }
        }
        return root;
    }

    private static Projection projection(JsonNode root) {
        checkFields(root, "A projection", List.of("name", "population", "reason", "path", "targets"));
        JsonNode indicators = root.path("targets");
        checkFields(indicators, "'targets'", List.of("tfr", "mab", "cfr"));
        List<Target> targets = new ArrayList<>();
        for (Map.Entry<String, JsonNode> indicator : indicators.properties()) {
            if (!indicator.getValue().isObject()) {
                throw new BadInputException(
                        "The targets for " + indicator.getKey() + " must look like {\"2040\": 1.7}.");
            }
            for (Map.Entry<String, JsonNode> year : indicator.getValue().properties()) {
                targets.add(target(Target.Indicator.of(indicator.getKey()), year.getKey(), year.getValue()));
            }
        }
        return new Projection(
                text(root, "name"),
                text(root, "population"),
                root.hasNonNull("reason") ? text(root, "reason") : "",
                targets,
                root.hasNonNull("path") ? CentralPath.of(text(root, "path")) : CentralPath.MODEL);
    }

    private static Target target(Target.Indicator indicator, String year, JsonNode node) {
        String subject = "The target for " + indicator.id() + " at '" + year + "'";
        if (!year.matches("[0-9]{4}")) {
            throw new BadInputException(subject + " needs a year of four digits.");
        }
        if (!node.isObject()) {
            return new Target(indicator, Integer.parseInt(year), number(node, subject));
        }
        checkFields(node, subject, List.of("value", "lo80", "hi80"));
        Target.Band band = node.has("lo80") || node.has("hi80")
                ? new Target.Band(
                        number(node.path("lo80"), subject + ": lo80"), number(node.path("hi80"), subject + ": hi80"))
                : null;
        return new Target(indicator, Integer.parseInt(year), number(node.path("value"), subject + ": value"), band);
    }

    private static void checkFields(JsonNode node, String subject, List<String> known) {
        if (!node.isObject()) {
            throw new BadInputException(subject + " must be a JSON object with " + String.join(", ", known) + ".");
        }
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            if (!known.contains(field.getKey())) {
                throw new BadInputException(subject + " has no field '" + field.getKey() + "'. The fields there are "
                        + String.join(", ", known) + ".");
            }
        }
    }

    private static double number(JsonNode node, String subject) {
        if (!node.isNumber()) {
            throw new BadInputException(subject + " must be a number.");
        }
        return node.doubleValue();
    }

    private static String text(JsonNode parent, String field) {
        JsonNode node = parent.path(field);
        if (!node.isTextual() || node.textValue().indexOf(0) >= 0) {
            throw new BadInputException("'" + field + "' must be given, as text.");
        }
        return node.textValue();
    }
}
