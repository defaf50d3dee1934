package org.fertcast.system.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fertcast.servers.Ports;
import org.jspecify.annotations.Nullable;

/** A client of a running system, which sends the same headers with every request. */
public record Api(Function<String, URI> addresses, Map<String, String> headers) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public record Answer(int status, java.net.http.HttpHeaders headers, String body) {
        public JsonNode json() {
            try {
                return JSON.readTree(body);
            } catch (IOException e) {
                throw new AssertionError("Not JSON: " + body, e);
            }
        }

        public Answer expect(int expected) {
            assertThat(status).as("status of the answer %s", body).isEqualTo(expected);
            return this;
        }
    }

    public static Api at(int port) {
        return new Api(path -> URI.create("http://" + Ports.LOOPBACK + ":" + port + path), Map.of());
    }

    public URI uri(String path) {
        return addresses.apply(path);
    }

    public Api with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Api(addresses, more);
    }

    public Api withToken(@Nullable String token) {
        return token == null ? this : with("Authorization", "Bearer " + token);
    }

    public Answer get(String path) {
        return send("GET", path, new byte[0]);
    }

    public JsonNode json(String path) {
        return with("Accept", "application/json").get(path).expect(200).json();
    }

    public String csv(String path) {
        return with("Accept", "text/csv").get(path).expect(200).body();
    }

    public Answer post(String path, String json) {
        return with("Content-Type", "application/json").send("POST", path, json.getBytes(StandardCharsets.UTF_8));
    }

    /** Posts the files of a folder as a release. */
    public Answer upload(String dataset, Path folder) {
        return upload("/api/releases", dataset, folder);
    }

    public Answer upload(String route, String dataset, Path folder) {
        String boundary = UUID.randomUUID().toString();
        String part = "--" + boundary + "\r\nContent-Disposition: form-data; name=";
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        Consumer<String> text = value -> body.writeBytes(value.getBytes(StandardCharsets.UTF_8));
        text.accept(part + "\"dataset\"\r\n\r\n" + dataset + "\r\n");
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                text.accept(part + "\"file\"; filename=\"" + file.getFileName() + "\"\r\n\r\n");
                Files.copy(file, body);
                text.accept("\r\n");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        text.accept("--" + boundary + "--\r\n");
        return with("Content-Type", "multipart/form-data; boundary=" + boundary)
                .send("POST", route, body.toByteArray());
    }

    /** Uploads a folder's files as a data release, and returns its id. Fails unless the server accepts it as new. */
    public String submit(String dataset, Path folder) {
        return upload(dataset, folder).expect(202).json().get("id").asText();
    }

    /** Waits until all jobs for a data release have ended, and returns the API's summary of them. */
    public JsonNode awaitDone(String release) {
        return await("the run of " + release)
                .atMost(Program.PATIENCE)
                .pollInterval(Duration.ofMillis(250))
                .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                .until(
                        () -> get("/api/runs/" + release),
                        run -> run.status == 200
                                && run.json().path("state").asText().equals("done"))
                .json();
    }

    /** Waits until some of the jobs for a data release are done, and fails if all of them are. */
    public void awaitMidRun(String release) {
        JsonNode run = await("the first result of " + release)
                .atMost(Program.PATIENCE)
                .until(
                        () -> get("/api/runs/" + release),
                        answer -> answer.status == 200
                                && answer.json().get("computed").asInt() > 0)
                .json();
        assertThat(run.get("pending").asInt()).as("jobs left in mid-run").isPositive();
    }

    public boolean isReady() {
        try {
            return get("/q/health/ready").status == 200;
        } catch (UncheckedIOException notListening) {
            return false;
        }
    }

    public Answer send(String method, String path, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri(path))
                .timeout(Program.PATIENCE)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        try {
            HttpResponse<String> response = CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Answer(response.statusCode(), response.headers(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
