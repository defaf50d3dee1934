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
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * Sends files to a running system and follows the run. What the system refuses is a {@link BadInputException}; not
 * reaching it is an {@link IOException}. Redirects are not followed, so the token goes to the given address only.
 */
public final class Uploader {
    private static final Duration POLL = Duration.ofMillis(500);

    /** How long a run may be unknown or out of reach: it appears a moment after the upload, and outlives a restart. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final String base;
    private final @Nullable String token;
    private final ObjectMapper json = new ObjectMapper();
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    /**
     * The answer to an upload.
     *
     * @param known whether the system had this release already
     */
    public record Receipt(String id, boolean known, List<String> warnings) {}

    /** The state of a release's jobs. */
    public record Run(boolean done, long computed, long reused, long skipped, long failed, long pending) {
        public String summary() {
            return (done ? "Done: " : "Running: ") + computed + " computed, " + reused + " reused, " + skipped
                    + " skipped, " + failed + " failed, " + pending + " pending.";
        }
    }

    /** The token is sent as a bearer token; null or blank for none. */
    public Uploader(URI address, @Nullable String token) {
        if (!List.of("http", "https").contains(String.valueOf(address.getScheme())) || address.getHost() == null) {
            throw new BadInputException("'" + address + "' is not an address such as http://127.0.0.1:8080.");
        }
        this.base = address.toString().replaceFirst("/+$", "");
        this.token = token == null || token.isBlank() ? null : token.strip();
        if (this.token != null && !this.token.matches("[ -~]+")) {
            throw new BadInputException("The token may hold printable ASCII characters only.");
        }
    }

    /** A folder is sent as its files, named by their paths from the folder's own name on. Hidden files stay. */
    public Receipt upload(List<Path> paths, @Nullable String dataset, ReadOptions options)
            throws IOException, InterruptedException {
        MultipartForm form = new MultipartForm();
        if (dataset != null) {
            form.field("dataset", dataset);
        }
        options.values().forEach(form::field);
        for (Path path : paths) {
            addFiles(form, path);
        }
        HttpResponse<String> response = send(request("/api/releases", Duration.ofMinutes(30))
                .header("Content-Type", form.contentType())
                .POST(form.body()));
        JsonNode answer = answer(response, "id");
        List<String> warnings = StreamSupport.stream(
                        answer.path("upload").path("warnings").spliterator(), false)
                .map(JsonNode::asText)
                .toList();
        return new Receipt(answer.path("id").asText(), response.statusCode() == 200, warnings);
    }

    /** Waits until the release's run is done. The listener hears every change, the last one included. */
    public Run await(String id, Consumer<Run> listener) throws IOException, InterruptedException {
        Run last = null;
        long heard = System.nanoTime();
        while (true) {
            try {
                Run run = run(id);
                heard = System.nanoTime();
                if (!run.equals(last)) {
                    listener.accept(run);
                }
                if (run.done()) {
                    return run;
                }
                last = run;
            } catch (IOException e) {
                if (System.nanoTime() - heard > PATIENCE.toNanos()) {
                    throw e;
                }
            }
            Thread.sleep(POLL.toMillis());
        }
    }

    private Run run(String id) throws IOException, InterruptedException {
        HttpResponse<String> response =
                send(request("/api/runs/" + URLEncoder.encode(id, StandardCharsets.UTF_8), Duration.ofSeconds(30)));
        if (response.statusCode() == 404) {
            throw new IOException("The release " + id + " was accepted, but its run has not started.");
        }
        JsonNode run = answer(response, "state");
        return new Run(
                run.path("state").asText().equals("done"),
                run.path("computed").asLong(),
                run.path("reused").asLong(),
                run.path("skipped").asLong(),
                run.path("failed").asLong(),
                run.path("pending").asLong());
    }

    private static void addFiles(MultipartForm form, Path path) throws IOException {
        if (!Files.isReadable(path)) {
            throw new BadInputException(path + (Files.exists(path) ? " cannot be read." : " does not exist."));
        }
        String name = String.valueOf(path.toAbsolutePath().normalize().getFileName());
        if (!Files.isDirectory(path)) {
            form.file("file", name, path);
            return;
        }
        SortedMap<String, Path> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            all.filter(Files::isRegularFile).forEach(file -> {
                String relative = "/"
                        + path.relativize(file)
                                .toString()
                                .replace(path.getFileSystem().getSeparator(), "/");
                if (!relative.contains("/.")) {
                    files.put(name + relative, file);
                }
            });
        }
        if (files.isEmpty()) {
            throw new BadInputException("The folder " + path + " holds no files.");
        }
        for (Map.Entry<String, Path> file : files.entrySet()) {
            form.file("file", file.getKey(), file.getValue());
        }
    }

    private HttpRequest.Builder request(String route, Duration timeout) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + route))
                .timeout(timeout)
                .header("Accept", "application/json, application/problem+json");
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        try {
            return client.send(request.build(), HttpResponse.BodyHandlers.ofString(StandardCharsets.UTF_8));
        } catch (ConnectException e) {
            throw new IOException("Nothing answers at " + base + ". Start it with 'fertcast up', or give --url.", e);
        } catch (IOException e) {
            throw new IOException("The connection to " + base + " failed: " + e.getMessage(), e);
        }
    }

    /** The body of a successful answer that has the field. */
    private JsonNode answer(HttpResponse<String> response, String field) throws IOException {
        JsonNode body = parse(response.body());
        int status = response.statusCode();
        if (status / 100 == 2 && body.hasNonNull(field)) {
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
            // A proxy's error page: the status says all there is to say.
            return MissingNode.getInstance();
        }
    }
}
