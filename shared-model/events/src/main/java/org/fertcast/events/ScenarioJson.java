package org.fertcast.events;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.scenario.Scenario;

/**
 * Reads a scenario (a user's assumptions about a population's future fertility) from JSON, for both the command line
 * and the API. Unknown fields are refused, so that a misspelt assumption is not silently ignored.
 */
public final class ScenarioJson {
    /** The maximum size of a scenario's JSON, which is ample for numbers of women by single age over a century. */
    public static final int MAX_BYTES = 1 << 20;

    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .build();

    private ScenarioJson() {}

    /**
     * Reads a scenario (a user's assumptions about a population's future fertility) from JSON. Error messages call the
     * input by the name {@code source}.
     */
    public static Scenario read(InputStream in, String source) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new BadInputException(source + " is larger than the 1 MB that a scenario may have.");
        }
        try {
            Scenario scenario = JSON.readValue(bytes, Scenario.class);
            if (scenario == null) {
                throw new BadInputException(source + " holds no scenario.");
            }
            return scenario;
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw new BadInputException(
                    source + (at == null || at.getLineNr() < 1 ? "" : ", line " + at.getLineNr()) + ": " + cause(e), e);
        }
    }

    private static String cause(JsonProcessingException error) {
        if (error instanceof UnrecognizedPropertyException unknown) {
            return "there is no field '" + field(unknown) + "'. The fields there are "
                    + unknown.getKnownPropertyIds().stream()
                            .map(Object::toString)
                            .sorted()
                            .collect(Collectors.joining(", "))
                    + ".";
        }
        if (error instanceof MismatchedInputException mismatch) {
            return mismatch.getPath().isEmpty()
                    ? "a scenario is one JSON object."
                    : "'" + field(mismatch) + "' has the wrong kind of value. A path looks like {\"2040\": 1.7}.";
        }
        return "this is not valid JSON: " + error.getOriginalMessage();
    }

    private static String field(JsonMappingException error) {
        return error.getPath().stream()
                .map(JsonMappingException.Reference::getFieldName)
                .filter(Objects::nonNull)
                .collect(Collectors.joining("."));
    }
}
