package org.fertcast.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.fertcast.cli.Uploader;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.servers.Ports;
import org.jspecify.annotations.Nullable;

/** An HTTP client for one Fertcast process on the loopback address. */
final class Client {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final ObjectMapper JSON = new ObjectMapper();

    final int port = Ports.free();
    private final URI address = URI.create("http://" + Ports.LOOPBACK + ":" + port);

    void awaitReady(Process process) throws IOException, InterruptedException {
        while (true) {
            try {
                text("/q/health/ready");
                return;
            } catch (IOException notYet) {
                if (!process.isAlive()) {
                    throw new IOException("The process ended before it was ready.", notYet);
                }
                Thread.sleep(200);
            }
        }
    }

    /** Uploads files to a dataset, and returns the id of the resulting release. */
    String upload(List<Path> paths, @Nullable String dataset) throws IOException, InterruptedException {
        return upload(paths, dataset, Uploader.Extras.NONE);
    }

    String upload(List<Path> paths, @Nullable String dataset, Uploader.Extras extras)
            throws IOException, InterruptedException {
        return new Uploader(address, null)
                .upload(paths, dataset, ReadOptions.NONE, extras)
                .id();
    }

    JsonNode json(String path) throws IOException, InterruptedException {
        return JSON.readTree(text(path));
    }

    String text(String path) throws IOException, InterruptedException {
        return send(path, HttpRequest.newBuilder());
    }

    void post(String path, String json) throws IOException, InterruptedException {
        send(
                path,
                HttpRequest.newBuilder()
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(json)));
    }

    void delete(String path) throws IOException, InterruptedException {
        send(path, HttpRequest.newBuilder().DELETE());
    }

    private String send(String path, HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> answer = HTTP.send(
                request.uri(address.resolve(path)).header("Accept", "*/*").build(),
                HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() / 100 != 2) {
            throw new IOException(path + " answered " + answer.statusCode() + ": " + answer.body());
        }
        return answer.body();
    }
}
