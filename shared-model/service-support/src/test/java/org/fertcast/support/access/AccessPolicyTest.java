package org.fertcast.support.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessPolicyTest {
    private static final String WRITE = "write-0123456789abcdef";
    private static final String READ = "read-0123456789abcdef";
    private static final Map<String, String> CLOSED = Map.of("fertcast.token", WRITE, "fertcast.read-token", READ);

    @ParameterizedTest
    @CsvSource({
        "POST, 127.0.0.1:8080, , 200",
        "POST, localhost:8080, http://localhost:8080, 200",
        "POST, [::1]:8080, http://[::1]:8080, 200",
        "POST, 127.0.0.1:8080, https://other.example, 403",
        "POST, 127.0.0.1:8080, http://127.0.0.1:9090, 403",
        "DELETE, 127.0.0.1:8080, null, 403",
        "POST, other.example:8080, http://other.example:8080, 403",
        "GET, other.example:8080, , 403",
        "GET, 127.0.0.1.other.example, , 403",
        "GET, , , 403"
    })
    void onLoopbackOnlyItsOwnPagesAndPlainClientsGetIn(String method, String host, String origin, int expected) {
        assertThat(status(
                        policy("127.0.0.1", Map.of()),
                        new AccessPolicy.Request(method, "/api/releases", host, origin, null)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "POST, /api/releases, Bearer " + WRITE + ", 200",
        "POST, /api/releases, bearer " + WRITE + ", 200",
        "POST, /api/releases, Bearer " + READ + ", 403",
        "POST, /api/releases, Bearer " + WRITE + "x, 401",
        "POST, /api/releases, " + WRITE + ", 401",
        "POST, /index.html, , 401",
        "GET, /api/scores, Bearer " + READ + ", 200",
        "GET, /api/scores, Bearer " + WRITE + ", 200",
        "HEAD, /api/scores, , 401",
        "GET, /api/releases/a.js, , 401",
        "GET, /q/metrics, , 401",
        "GET, /, , 200",
        "GET, /dashboard/lib/dom.js, , 200",
        "GET, /q/health/ready, , 200"
    })
    void closedReadingLeavesOnlyTheDashboardsFilesAndTheProbesOpen(
            String method, String path, String authorization, int expected) {
        assertThat(status(
                        policy("0.0.0.0", CLOSED),
                        new AccessPolicy.Request(method, path, "office.example", null, authorization)))
                .isEqualTo(expected);
    }

    @Test
    void aProxysNameCanBeAllowedOnLoopback() {
        AccessPolicy policy = policy("127.0.0.1", Map.of("fertcast.token", WRITE, "fertcast.hosts", "Office.example"));

        assertThat(status(policy, new AccessPolicy.Request("GET", "/api/scores", "office.example", null, null)))
                .isEqualTo(200);
        assertThat(status(policy, new AccessPolicy.Request("POST", "/api/jobs", "office.example", null, null)))
                .isEqualTo(401);
    }

    @Test
    void settingsThatLeaveItOpenAreRefused() {
        assertThatThrownBy(() -> policy("0.0.0.0", Map.of("fertcast.token", " ")))
                .hasMessageContaining("open to the network");
        assertThatThrownBy(() -> policy("127.0.0.1", Map.of("fertcast.hosts", "office.example")))
                .hasMessageContaining("FERTCAST_TOKEN");
        assertThatThrownBy(() -> policy("127.0.0.1", Map.of("fertcast.read-token", READ)))
                .hasMessageContaining("FERTCAST_TOKEN");
        assertThatThrownBy(() -> policy("127.0.0.1", Map.of("fertcast.token", "hunter2")))
                .hasMessageContaining("16 or more")
                .hasMessageNotContaining("hunter2");
    }

    private static AccessPolicy policy(String address, Map<String, String> settings) {
        return AccessPolicy.of(new SmallRyeConfigBuilder()
                .withDefaultValue("quarkus.http.host", address)
                .withDefaultValues(settings)
                .build());
    }

    private static int status(AccessPolicy policy, AccessPolicy.Request request) {
        return policy.refusal(request).map(AccessPolicy.Refusal::status).orElse(200);
    }
}
