package org.fertcast.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Calls the HTTP API of a running system. A refused request throws {@link BadInputException}, and a failure to reach
 * the system throws {@link IOException}. Redirects are not followed, so the token goes to the given address only.
 */
final class ApiClient {
    private final String base;
    private final @Nullable String token;
    private final ObjectMapper json = new ObjectMapper();
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    /** Makes a client that sends {@code token} as a bearer token, unless it is null or blank. */
    ApiClient(URI address, @Nullable String token) {
        if (!List.of("http", "https").contains(String.valueOf(address.getScheme())) || address.getHost() == null) {
            throw new BadInputException("'" + address + "' is not an address such as http://127.0.0.1:8080.");
        }
        this.base = address.toString().replaceFirst("/+$", "");
        this.token = token == null || token.isBlank() ? null : token.strip();
        if (this.token != null && !this.token.matches("[ -~]+")) {
            throw new BadInputException("The token may hold printable ASCII characters only.");
        }
    }

    /** Percent-encodes a text for use as one segment of a URL's path, or as one value in its query. */
    static String escape(String text) {
        if (text.matches("\\.{0,2}")) {
            throw new BadInputException("'" + text + "' is not a name or an id.");
        }
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    static List<String> texts(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false)
                .map(JsonNode::asText)
                .toList();
    }

    /** Sends a request with no body, and returns the JSON answer. */
    JsonNode call(String method, String route) throws IOException, InterruptedException {
        return answer(
                send(request(route, Duration.ofMinutes(5)).method(method, HttpRequest.BodyPublishers.noBody())),
                JsonNode::isContainerNode);
    }

    HttpRequest.Builder request(String route, Duration timeout) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + route))
                .timeout(timeout)
                .header("Accept", "application/json, application/problem+json");
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        try {
            return client.send(request.build(), HttpResponse.BodyHandlers.ofString(StandardCharsets.UTF_8));
        } catch (ConnectException e) {
            throw new IOException("Nothing answers at " + base + ". Start it with 'fertcast up', or give --url.", e);
        } catch (IOException e) {
            throw new IOException("The connection to " + base + " failed: " + e.getMessage(), e);
        }
    }

    /**
     * Returns a response's JSON body if the request succeeded and the body passes {@code expected}. Otherwise throws.
     */
    JsonNode answer(HttpResponse<String> response, Predicate<JsonNode> expected) throws IOException {
        JsonNode body = parse(response.body());
        int status = response.statusCode();
        if (status / 100 == 2 && expected.test(body)) {
            return body;
        }
        String problem = body.path("detail").asText(body.path("title").asText(""));
        String message = problem.isEmpty() ? base + " answered with status " + status + " and no result." : problem;
        if (status == 401 || status == 403) {
            throw new BadInputException(message + " Set FERTCAST_TOKEN to the system's token.");
        }
        if (status / 100 == 4 && status != 429) {
            throw new BadInputException(message);
        }
        throw new IOException(message);
    }

    private JsonNode parse(String body) {
        try {
            return json.readTree(body);
        } catch (JsonProcessingException e) {
            // A body that is not JSON, such as a proxy's error page, adds nothing to the status code.
            return MissingNode.getInstance();
        }
    }
}
