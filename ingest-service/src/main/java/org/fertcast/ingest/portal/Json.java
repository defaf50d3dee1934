package org.fertcast.ingest.portal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fertcast.demography.read.Limits;
import org.fertcast.ingest.source.CheckFailed;

/** Parses JSON. A parser's own message is never passed on, since it quotes the text. */
final class Json {
    static final ObjectMapper MAPPER = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private Json() {}

    /** Returns a missing node if the text is not JSON. */
    static JsonNode parse(String text) {
        try {
            return MAPPER.readTree(text.startsWith("\uFEFF") ? text.substring(1) : text);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    /** Reads a reply that must be whole JSON. */
    static JsonNode read(Path reply) throws IOException {
        checkSize(Files.size(reply));
        try {
            return MAPPER.readTree(reply.toFile());
        } catch (JsonProcessingException e) {
            throw new CheckFailed("The reply is cut short, or is not JSON.");
        }
    }

    /** Refuses a table with more bytes of JSON than the readers take. */
    static void checkSize(long bytes) {
        long most = Limits.WHOLE_FILE_BYTES.most();
        if (bytes > most) {
            throw new CheckFailed("The table is larger than the " + (most >> 20)
                    + " MB that JSON may have. Select less, or divide it among several requests.");
        }
    }

    static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }
}
