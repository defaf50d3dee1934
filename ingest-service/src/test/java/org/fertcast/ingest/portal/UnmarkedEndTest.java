package org.fertcast.ingest.portal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.fertcast.ingest.source.PolledSources;
import org.fertcast.ingest.source.PortalFeeds;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests a server that ends each reply by closing the connection, which the JDK's own server never does. */
class UnmarkedEndTest extends PortalFixture {
    private final AtomicBoolean breaksOnce = new AtomicBoolean(true);

    @ParameterizedTest
    @ValueSource(strings = {"sdmx", "plain"})
    void aTableThatBreaksOffAfterAWholePlaceIsRefused(String kind) throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            new Thread(() -> serve(socket)).start();
            String prefix = PortalFeeds.PREFIX + "office.";
            PolledSources sources = start(Map.of(
                    prefix + "kind",
                    kind,
                    prefix + "dataset",
                    "office",
                    prefix + "requests.all.address",
                    "http://127.0.0.1:" + socket.getLocalPort() + "/all"));

            assertRefused(sources, "may be cut short");
            assertImported(sources);
        }
    }

    private void serve(ServerSocket socket) {
        while (!socket.isClosed()) {
            try (Socket client = socket.accept()) {
                new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8))
                        .lines()
                        .takeWhile(line -> !line.isEmpty())
                        .forEach(line -> {});
                client.getOutputStream()
                        .write(("HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n" + table())
                                .getBytes(StandardCharsets.UTF_8));
            } catch (IOException closed) {
                return;
            }
        }
    }

    private String table() {
        return office.cells().stream()
                .limit(office.cells().size() / (breaksOnce.getAndSet(false) ? 2 : 1))
                .map(cell -> "%s,%d,%d,%d,%d\n"
                        .formatted(cell.place(), cell.year(), cell.age(), cell.value("births"), cell.value("women")))
                .collect(Collectors.joining("", "REF_AREA,TIME_PERIOD,AGE,births,women\n", ""));
    }
}
