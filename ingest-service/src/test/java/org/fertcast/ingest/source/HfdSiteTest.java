package org.fertcast.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests against a mock on loopback that behaves as public client programs describe the HFD site. */
class HfdSiteTest {
    private static final String FILE = "/File/Download/Files/zip/HFD.zip";
    private static final String PASSWORD = "p&ss wörd";
    private static final String FORM = """
            <!DOCTYPE html><html><form method="post"><input name="Email"><input type="password" name="Password">
            <input value="t+1" type="hidden" name="__RequestVerificationToken"></form></html>""";

    @TempDir
    Path folder;

    private HttpServer server;
    private volatile String form = FORM;
    private volatile HttpHandler download = exchange -> {
        exchange.getResponseHeaders().add("ETag", "\"1\"");
        boolean unchanged = "\"1\"".equals(exchange.getRequestHeaders().getFirst("If-None-Match"));
        answer(exchange, unchanged ? 304 : 200, unchanged ? "" : "the data");
    };

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/Account/Login", exchange -> {
            String sent = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            String right = "Email=a%40example.org&Password=" + URLEncoder.encode(PASSWORD, StandardCharsets.UTF_8)
                    + "&__RequestVerificationToken=t%2B1";
            if (sent.equals(right) && hasCookie(exchange, "antiforgery=1")) {
                exchange.getResponseHeaders().add("Set-Cookie", "session=1; Path=/");
                exchange.getResponseHeaders().add("Location", "/");
                answer(exchange, 302, "");
            } else {
                exchange.getResponseHeaders().add("Set-Cookie", "antiforgery=1; Path=/");
                answer(exchange, 200, form);
            }
        });
        server.createContext(FILE, exchange -> {
            if (hasCookie(exchange, "session=1")) {
                download.handle(exchange);
            } else {
                answer(exchange, 200, FORM);
            }
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void logsInAndDownloadsOnlyWhatHasChanged() {
        WebSession.Page page = fetch(PASSWORD, Validators.NONE);

        assertThat(page.text()).isEqualTo("the data");
        assertThat(fetch(PASSWORD, page.validators()).status()).isEqualTo(304);
    }

    @Test
    void aRefusedLoginSaysSoWithoutThePasswordAndWaitsADay() {
        assertThatThrownBy(() -> fetch("wrong-secret", Validators.NONE))
                .hasMessageContaining("refused the login")
                .hasMessageNotContaining("wrong-secret")
                .isInstanceOfSatisfying(
                        CheckFailed.class,
                        failure -> assertThat(failure.leastWait()).isEqualTo(Duration.ofDays(1)));
    }

    @Test
    void anotherLoginFormIsAChangedLayout() {
        form = "<html><a href='/sso'>Sign in</a></html>";

        assertThatThrownBy(() -> fetch(PASSWORD, Validators.NONE)).hasMessageContaining("layout has changed");
    }

    @Test
    void aWebPageInPlaceOfTheFileIsAChangedLayout() {
        download = exchange -> answer(exchange, 200, "\n<!-- new --><html>Moved</html>");

        assertThatThrownBy(() -> fetch(PASSWORD, Validators.NONE)).hasMessageContaining("layout has changed");
    }

    @Test
    void theUserAgreementInPlaceOfTheFileSaysWhatToDo() {
        server.createContext(
                "/Account/UserAgreement",
                exchange -> answer(exchange, 200, "<html><form><button>I agree</button></form></html>"));
        download = exchange -> {
            exchange.getResponseHeaders().add("Location", "/Account/UserAgreement");
            answer(exchange, 302, "");
        };
        assertThatThrownBy(() -> fetch(PASSWORD, Validators.NONE)).hasMessageContaining("in a browser and accept it");

        download = exchange -> answer(exchange, 200, "<html><h2>New User Agreement</h2></html>");
        assertThatThrownBy(() -> fetch(PASSWORD, Validators.NONE)).hasMessageContaining("in a browser and accept it");

        download = exchange -> answer(exchange, 200, "<html><h2>Moved</h2><a href='/terms'>User agreement</a></html>");
        assertThatThrownBy(() -> fetch(PASSWORD, Validators.NONE)).hasMessageContaining("layout has changed");
    }

    @Test
    void halfAFileIsAFailedCheck() {
        download = exchange -> {
            exchange.sendResponseHeaders(200, 1000);
            exchange.getResponseBody().write(new byte[500]);
            exchange.getResponseBody().flush();
            throw new IOException("The mock hangs up");
        };

        assertThatThrownBy(() -> fetch(PASSWORD, Validators.NONE)).hasMessageContaining("broke off");
    }

    @Tag("slow")
    @Test
    void aDownloadThatStallsTimesOut() {
        download = exchange -> exchange.sendResponseHeaders(200, 1000);

        assertThatThrownBy(() -> site(PASSWORD).fetch(new WebSession(Duration.ofSeconds(2), folder), Validators.NONE))
                .hasMessageContaining("timed out");
    }

    @Test
    void theServersWishToWaitIsKept() {
        download = exchange -> {
            exchange.getResponseHeaders().add("Retry-After", "7200");
            answer(exchange, 429, "");
        };

        assertThatThrownBy(() -> fetch(PASSWORD, Validators.NONE))
                .isInstanceOfSatisfying(
                        CheckFailed.class,
                        failure -> assertThat(failure.leastWait()).isEqualTo(Duration.ofHours(2)));
    }

    @Test
    void theWaitDoublesUpToTheInterval() {
        assertThat(IntStream.of(0, 1, 2, 100)
                        .mapToObj(failures -> Poller.backOff(Duration.ofMinutes(15), Duration.ofDays(1), failures)
                                .toMinutes()))
                .containsExactly(15L, 30L, 60L, 1440L);
    }

    private HfdSite site(String password) {
        return new HfdSite(
                URI.create("http://127.0.0.1:" + server.getAddress().getPort()), FILE, "a@example.org", password);
    }

    private WebSession.Page fetch(String password, Validators known) {
        return site(password).fetch(new WebSession(Duration.ofMinutes(1), folder), known);
    }

    private static boolean hasCookie(HttpExchange exchange, String cookie) {
        return String.valueOf(exchange.getRequestHeaders().get("Cookie")).contains(cookie);
    }

    private static void answer(HttpExchange exchange, int status, String text) throws IOException {
        byte[] body = text.getBytes(StandardCharsets.UTF_8);
        try (exchange) {
            exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
