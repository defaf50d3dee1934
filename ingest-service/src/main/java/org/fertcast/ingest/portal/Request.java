package org.fertcast.ingest.portal;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.ingest.source.PortalFeeds;
import org.fertcast.ingest.source.SourcesConfig;
import org.jspecify.annotations.Nullable;

/**
 * The checked settings of one request. No message about them quotes a value, since any may hold a secret.
 *
 * @param setting the start of the names of its settings
 * @param method {@code GET} or {@code POST}; null leaves the choice to the protocol
 * @param headers its own headers and its source's, by their names in lower case
 * @param since the first year to ask for; null for all
 */
record Request(
        String setting,
        URI address,
        @Nullable String method,
        @Nullable String body,
        Map<String, String> headers,
        @Nullable Integer since) {

    static Request of(String setting, SourcesConfig.PortalRequest given, Map<String, String> sourceHeaders) {
        String method = given.method()
                .map(text -> text.strip().toUpperCase(Locale.ROOT))
                .orElse(null);
        if (method != null && !List.of("GET", "POST").contains(method)) {
            throw new BadInputException(setting + ".method must be GET or POST.");
        }
        if ("GET".equals(method) && given.body().isPresent()) {
            throw new BadInputException(setting + ".body cannot be sent with the method GET.");
        }
        Map<String, String> headers = new TreeMap<>();
        for (Map<String, String> level : List.of(sourceHeaders, given.headers())) {
            PortalFeeds.hyphenated(level).forEach((name, value) -> {
                checkHeader(setting, name, value);
                headers.put(name.toLowerCase(Locale.ROOT), value.strip());
            });
        }
        return new Request(
                setting,
                address(setting + ".address", given.address().orElse("")),
                method,
                given.body().orElse(null),
                Collections.unmodifiableMap(headers),
                given.since().orElse(null));
    }

    BadInputException bad(String key, String why) {
        return new BadInputException(setting + "." + key + " " + why);
    }

    /** Refuses settings that contradict the one method that a protocol has. */
    void requireMethod(String only) {
        if (method != null && !method.equals(only)) {
            throw bad("method", "must be " + only + " for this kind of portal.");
        }
        if (body != null && only.equals("GET")) {
            throw bad("body", "is not used by this kind of portal. Put the query into the address.");
        }
    }

    /** Returns the array that a field of the body's JSON holds, or a node with no elements if there is no body. */
    JsonNode bodyArray(String field) {
        JsonNode array = Json.parse(body == null ? "{}" : body).path(field);
        if (body != null && !array.isArray()) {
            throw bad("body", "must be JSON with the list \"" + field + "\".");
        }
        return array;
    }

    /** Leaves out everything that may hold a secret. */
    @Override
    public String toString() {
        return setting;
    }

    private static URI address(String setting, String text) {
        if (text.isBlank()) {
            throw new BadInputException(setting + " is not set.");
        }
        // Portals show their queries with brackets and spaces, which must be encoded before they are sent.
        String[] parts = text.strip().split("\\?", 2);
        String query = parts.length == 1
                ? ""
                : "?" + parts[1].replace("[", "%5B").replace("]", "%5D").replace(" ", "%20");
        try {
            URI address = new URI(parts[0] + query);
            // An unescaped slash in a password would move the rest of it into the path, which users are shown. An @
            // further on is left alone, since SDMX has it in the names of dataflows.
            if (List.of("http", "https").contains(String.valueOf(address.getScheme()))
                    && address.getHost() != null
                    && address.getPort() <= 0xffff
                    && address.getRawFragment() == null
                    && !address.getRawPath().matches("/[^/]*@.*")) {
                return address;
            }
            throw notAnAddress(setting);
        } catch (URISyntaxException quotesTheAddress) {
            throw notAnAddress(setting);
        }
    }

    private static BadInputException notAnAddress(String setting) {
        return new BadInputException(
                setting + " is not an http or https address. Percent-encode special characters, also in a password.");
    }

    private static void checkHeader(String setting, String name, String value) {
        try {
            HttpRequest.newBuilder().header(name, "");
        } catch (IllegalArgumentException e) {
            throw new BadInputException(setting + ": the header '" + name + "' cannot be set.");
        }
        if (!value.matches("[ -~]*")) {
            throw new BadInputException(
                    setting + ": the value of the header '" + name + "' must be printable ASCII, on one line.");
        }
    }
}
