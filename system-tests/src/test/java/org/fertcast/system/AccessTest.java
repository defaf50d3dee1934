package org.fertcast.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Route;
import org.fertcast.system.harness.Service;
import org.fertcast.system.harness.Shared;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.Test;

/** Tests the access rules on running systems. The cluster has a token, and the standalone program has none. */
class AccessTest {
    @Test
    void everyRouteThatWritesRefusesAMissingOrWrongToken() {
        int checked = 0;
        for (Service service : Service.values()) {
            Api api = Shared.cluster().replica(service).api();
            for (Route route : Route.of(api).stream().filter(Route::writes).toList()) {
                assertThat(route.call(api)
                                .expect(401)
                                .headers()
                                .firstValue("WWW-Authenticate")
                                .orElseThrow())
                        .startsWith("Bearer");
                assertThat(route.call(api.withToken("wrong-" + Shared.TOKEN))
                                .expect(401)
                                .body())
                        .doesNotContain(Shared.TOKEN);
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(1);
    }

    @Test
    void aLargeUploadWithNoTokenStillGetsItsAnswer() {
        Api ingest = Shared.cluster().replica(Service.INGEST).api();

        assertThat(ingest.send("POST", "/api/releases", new byte[20 << 20])
                        .expect(401)
                        .json()
                        .get("detail")
                        .asText())
                .contains("token");
    }

    @Test
    void aServiceRefusesToStartOpenToTheNetworkWithNoToken() {
        // The address 192.0.2.1 is reserved for documentation, so nothing would be exposed to the network even if the
        // service wrongly tried to listen on it without a token.
        Program open = Shared.cluster()
                .prepare(Service.FORECAST, Map.of("QUARKUS_HTTP_HOST", "192.0.2.1", "FERTCAST_TOKEN", ""))
                .program()
                .start();

        assertThat(open.awaitExit()).isNotZero();
        assertThat(open.log()).contains("open to the network, with no token");
    }

    @Test
    void withNoTokenAForeignPageCannotWrite() {
        Standalone system = Shared.standalone();
        Api foreign = system.api().with("Origin", "https://other.example");

        assertThat(Route.of(system.api()))
                .filteredOn(Route::writes)
                .isNotEmpty()
                .allSatisfy(route -> route.call(foreign).expect(403));
        system.api()
                .with("Origin", "http://127.0.0.1:" + system.port())
                .upload("own-page", Workspace.folder("empty"))
                .expect(422);
    }

    @Test
    void onLoopbackAForeignHostNameIsRefused() throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), Shared.standalone().port())) {
            socket.getOutputStream()
                    .write("GET /api/releases HTTP/1.1\r\nHost: other.example\r\nConnection: close\r\n\r\n"
                            .getBytes(StandardCharsets.US_ASCII));

            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 403");
        }
    }

    @Test
    void everyAnswerHasTheSecurityHeaders() {
        for (String path : List.of("/", "/api/releases", "/api/nothing", "/q/health")) {
            var headers = Shared.standalone().api().get(path).headers();
            assertThat(headers.firstValue("Content-Security-Policy").orElseThrow())
                    .contains("default-src 'self'", "frame-ancestors 'none'");
            assertThat(headers.firstValue("X-Content-Type-Options")).contains("nosniff");
        }
    }

    @Test
    void aBodyIsBoundedAndFinishedRequestsGiveUpTheirPlace() {
        Api api = Shared.standalone().api();

        api.with("Content-Type", "application/json")
                .send("POST", "/api/jobs", new byte[9 << 20])
                .expect(413);
        for (int request = 0; request < 100; request++) {
            api.get("/api/nothing").expect(404);
        }
    }

    @Test
    void clientsThatHangUpLeaveNoPlaceTaken() throws IOException {
        Standalone system = Shared.standalone();
        byte[] request =
                "GET /api/forecasts?dataset=simulated&origin=1800-2100&measure=asfr HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n"
                        .getBytes(StandardCharsets.US_ASCII);
        for (int client = 0; client < 100; client++) {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), system.port())) {
                socket.getOutputStream().write(request);
            }
        }
        await().atMost(Duration.ofMinutes(1))
                .during(Duration.ofSeconds(1))
                .until(() -> system.api().get("/api/releases").status() == 200);
    }
}
