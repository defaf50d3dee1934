package org.fertcast.ingest.portal;

import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP request of a protocol.
 *
 * @param headers the protocol's headers by their names in lower case, which the settings can replace
 * @param body what is posted; null for a GET
 */
record Call(
        URI address, Map<String, String> headers, @Nullable String body) {
    static final String JSON = "application/json";
    static final String FORM = "application/x-www-form-urlencoded";

    static Call get(URI address, String accept) {
        return new Call(address, Map.of("accept", accept), null);
    }

    static Call post(URI address, String contentType, String body) {
        return new Call(address, Map.of("content-type", contentType), body);
    }
}
