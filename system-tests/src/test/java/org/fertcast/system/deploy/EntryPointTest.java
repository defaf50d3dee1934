package org.fertcast.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import org.fertcast.system.harness.Program;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests when the images' entry point ends a service. The service is an idle process, and a mock answers for it. */
class EntryPointTest {
    private static final int NO_ANSWER = 0;
    private static final int ENDED_BY_SIGTERM = 143;
    private static final int ENDED_BY_SIGKILL = 137;

    private final AtomicInteger checks = new AtomicInteger();

    @TempDir
    private Path folder;

    private HttpServer health;
    private Program service;

    @AfterEach
    void stop() {
        service.kill();
        health.stop(0);
    }

    @Test
    void sixFailuresInARowStopTheService() throws IOException {
        start("", check -> check <= 2 ? 200 : 503);

        assertThat(service.awaitExit()).isEqualTo(ENDED_BY_SIGTERM);
        assertThat(checks).hasValue(2 + 6);
        assertThat(service.log()).contains("Liveness failed");
    }

    @Test
    void aServiceThatStopsAnsweringAndIgnoresTheSignalIsKilled() throws IOException {
        start("trap '' TERM", check -> check == 1 ? 200 : NO_ANSWER);

        assertThat(service.awaitExit()).isEqualTo(ENDED_BY_SIGKILL);
    }

    @Test
    void neitherASlowStartNorFiveFailuresInARowStopIt() throws IOException {
        start("", check -> check < 12 ? NO_ANSWER : check % 6 == 0 ? 200 : 503);

        service.awaitThat("thirty checks", () -> checks.get() >= 30);
        assertThat(service.stop()).as("a signal reaches the service itself").isEqualTo(ENDED_BY_SIGTERM);
        assertThat(service.log()).isEmpty();
    }

    /** Starts the service. The mock takes the status of each answer from the check's number, which starts at 1. */
    private void start(String preamble, IntUnaryOperator statuses) throws IOException {
        health = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        health.createContext("/q/health/live", exchange -> {
            int status = statuses.applyAsInt(checks.incrementAndGet());
            if (status != NO_ANSWER) {
                exchange.sendResponseHeaders(status, -1);
            }
            exchange.close();
        });
        health.start();
        Path java = Files.writeString(folder.resolve("java"), "#!/bin/sh\n" + preamble + "\nexec sleep 3600\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        service = new Program(
                        List.of(
                                "bash",
                                Descriptions.DEPLOY.resolve("compose/start").toString(),
                                java.toString()),
                        Map.of(
                                "LIVENESS_PERIOD", "0.05",
                                "QUARKUS_HTTP_PORT",
                                        Integer.toString(health.getAddress().getPort()),
                                "TMPDIR", folder.toString()),
                        folder.resolve("log"))
                .start();
    }
}
