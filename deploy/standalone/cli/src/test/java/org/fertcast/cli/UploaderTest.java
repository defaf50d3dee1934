package org.fertcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.fertcast.demography.read.ReadOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the uploader against a mock server on loopback that gives prepared answers in order. */
class UploaderTest {
    private record Answer(int status, String body) {}

    private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
    private final Queue<String> requests = new ConcurrentLinkedQueue<>();
    private HttpServer server;
    private String url;
    private Path folder;

    @BeforeEach
    void start(@TempDir Path home) throws IOException {
        folder = home.resolve("data");
        Files.writeString(Files.createDirectories(folder.resolve("north")).resolve("asfrRR.txt"), "the rates");
        Files.writeString(folder.resolve(".hidden"), "private");
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
        url = "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void sendsAFolderAsItsFilesWithTheFieldsAndTheToken() throws Exception {
        answers.add(new Answer(200, "{\"id\":\"abc\"}"));
        Uploader.Receipt receipt = new Uploader(URI.create(url + "/"), "secret")
                .upload(List.of(folder), "mine", new ReadOptions(Map.of("unit", "1000")));
        assertThat(receipt).isEqualTo(new Uploader.Receipt("abc", true, List.of()));
        assertThat(requests.remove())
                .startsWith("POST /api/releases Bearer secret")
                .contains(
                        "name=\"dataset\"", "mine", "name=\"unit\"", "filename=\"data/north/asfrRR.txt\"", "the rates")
                .doesNotContain("private");
    }

    @Test
    void waitsThroughAnUnknownRunAndReportsFailedJobs() {
        answers.add(new Answer(202, "{\"id\":\"abc\"}"));
        answers.add(new Answer(404, "{}"));
        answers.add(new Answer(200, "{\"state\":\"running\",\"pending\":3}"));
        answers.add(new Answer(200, "{\"state\":\"done\",\"computed\":2,\"failed\":1}"));
        Outcome outcome = Outcome.of("import", folder, "--url", url, "--wait");
        assertThat(outcome.out().strip()).isEqualTo("abc");
        assertThat(outcome.err()).contains("2 computed", "1 failed");
        assertThat(outcome.exit()).isEqualTo(1);
    }

    @Test
    void aHeldImportExitsWithOneAndWaitsForNoRun() {
        answers.add(new Answer(202, "{\"id\":\"abc\",\"held\":true,\"upload\":{\"warnings\":[\"Too many.\"]}}"));
        Outcome outcome =
                Outcome.of("import", folder, "--url", url, "--merge", "years", "--hold", "doubtful", "--wait");
        assertThat(requests)
                .singleElement()
                .asString()
                .containsPattern("name=\"merge\"\\R.*\\s+years")
                .containsPattern("name=\"hold\"\\R.*\\s+doubtful");
        assertThat(outcome.out().strip()).isEqualTo("abc");
        assertThat(outcome.err()).contains("The release is held.", "Too many.");
        assertThat(outcome.exit()).isEqualTo(1);
    }

    @Test
    void rulesAreSentOnlyIfChosenAndMergeNeedsNoFiles() {
        answers.add(new Answer(202, "{\"id\":\"abc\"}"));
        answers.add(new Answer(200, "{\"id\":\"abc\"}"));
        assertThat(Outcome.of("import", folder, "--url", url).exit()).isZero();
        assertThat(requests.remove()).doesNotContain("name=\"merge\"", "name=\"hold\"");
        assertThat(Outcome.of("import", "--url", url, "--merge", "years").exit())
                .isZero();
        assertThat(requests.remove()).contains("name=\"merge\"").doesNotContain("filename");
    }

    @Test
    void currentSendsTheMendsAndFailsWhileDoubtsRemain() {
        answers.add(new Answer(200, "{\"id\":\"def\",\"held\":true,\"doubts\":[{\"text\":\"Too many.\"}]}"));
        Outcome outcome =
                Outcome.of("current", "abc", "--url", url, "--merge", "years", "--rename", "A=B", "--rename", "C=D&E");
        assertThat(requests.remove())
                .startsWith("POST /api/releases/abc/current?merge=years&rename=A%3DB&rename=C%3DD%26E ");
        assertThat(outcome.err()).contains("Release def is held. Too many.").doesNotContain("Exception");
        assertThat(outcome.exit()).isEqualTo(1);
    }

    @Test
    void aRefusalIsBadInputWithTheServersReason() {
        answers.add(new Answer(422, "{\"title\":\"Unreadable\",\"detail\":\"asfrRR.txt, line 1: no header.\"}"));
        Outcome outcome = Outcome.of("import", folder, "--url", url);
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains("asfrRR.txt, line 1: no header.");
    }

    @Test
    void aGatewaysErrorPageIsAPlainFailure() {
        answers.add(new Answer(502, "<html>Bad gateway</html>"));
        Outcome outcome = Outcome.of("import", folder, "--url", url);
        assertThat(outcome.exit()).isEqualTo(1);
        assertThat(outcome.err()).contains("status 502").doesNotContain("Exception");
    }

    @Test
    void aMissingPathSendsNothing() {
        assertThat(Outcome.of("import", folder.resolve("none"), "--url", url).exit())
                .isEqualTo(2);
        assertThat(requests).isEmpty();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("Authorization") + "\n"
                    + new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            Answer answer = answers.remove();
            byte[] body = answer.body().getBytes(StandardCharsets.UTF_8);
            exchange.sendResponseHeaders(answer.status(), body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
