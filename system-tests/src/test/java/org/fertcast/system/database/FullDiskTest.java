package org.fertcast.system.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.OwnServers;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.TestPorts;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.Test;

/** Fills the disk of {@code fertcast up}: a small file system in memory, which only that process has mounted. */
@OwnServers
class FullDiskTest {
    private static final long MEGABYTE = 1 << 20;
    private static final String STOPPED = "fertcast_disk_writes_stopped";

    @Test
    void itWarnsThenStopsWritingThenResumes() throws IOException {
        Path folder = Workspace.folder("full-disk");
        Path disk = Files.createDirectory(folder.resolve("disk"));
        Path old = SmallData.folder(3221);
        try (Standalone system = start(disk, old)) {
            Api api = system.api();
            Program program = system.program();
            Path seen = Path.of("/proc/" + program.handle().pid() + "/root" + disk);
            assertThat(seen.toFile().getTotalSpace())
                    .as("the small file system")
                    .isEqualTo(500 * MEGABYTE);
            String finished = Office.firstRelease(system);
            api.awaitDone(finished);
            String forecasts = "/api/forecasts?release=" + finished + "&method=rw";
            String served = api.csv(forecasts);
            assertThat(program.log()).doesNotContain("The disk");

            leave(seen, "first", 100 * MEGABYTE);
            program.awaitThat("the warning", () -> program.log().contains("Make room: writing stops below 50 MB."));
            Path data = SmallData.folder(3222);
            Path refused = SmallData.folder(3223);
            String interrupted = api.submit("interrupted", data);
            leave(seen, "second", 20 * MEGABYTE);

            program.awaitThat("the stop", () -> program.log().contains("Writing has stopped"));
            Office.awaitMetric(system, 1, STOPPED);
            assertThat(api.upload("refused", refused).expect(503).body()).contains("The disk is nearly full");
            assertThat(api.send("DELETE", "/api/datasets/simulated", new byte[0])
                            .expect(503)
                            .body())
                    .contains("The disk is nearly full");
            assertThat(api.csv(forecasts)).isEqualTo(served);
            api.json("/api/scores?release=" + finished);
            assertThat(api.get("/api/runs/" + interrupted).body()).doesNotContain("\"done\"");
            assertThat(Office.values(Office.metrics(api), "fertcast_database_fault"))
                    .containsOnly(0.0);

            Files.delete(seen.resolve("second"));
            program.awaitThat("the resumption", () -> program.log().contains("Work resumes. "));
            Office.verify(api, interrupted, data);
            Office.awaitMetric(system, 0, STOPPED);
        }
    }

    /** Adds a file that leaves so many bytes free. */
    private static void leave(Path disk, String name, long bytes) throws IOException {
        byte[] block = new byte[(int) MEGABYTE];
        try (OutputStream file = Files.newOutputStream(disk.resolve(name))) {
            while (disk.toFile().getUsableSpace() > bytes) {
                file.write(block);
            }
        }
    }

    private static Standalone start(Path disk, Path data) {
        String unshare = Workspace.tool("unshare");
        assumeTrue(Program.run(unshare, "-rm", "true").status() == 0, "Skipped: needs user namespaces");
        int port = TestPorts.free();
        Path home = disk.resolve("home");
        Map<String, String> settings = new HashMap<>(SmallData.SETTINGS);
        settings.putAll(Standalone.PACKAGED);
        settings.putAll(Map.of(
                "JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m",
                "FERTCAST_DISK_WARN_BELOW", "150M",
                "FERTCAST_DISK_STOP_BELOW", "50M"));
        List<String> command = List.of(
                unshare,
                "-rm",
                "sh",
                "-c",
                "mount -t tmpfs -o size=500m tmpfs \"$0\" && exec \"$@\"",
                disk.toString(),
                Standalone.SCRIPT,
                "up",
                "--home",
                home.toString(),
                "--port",
                Integer.toString(port),
                data.toString());
        Standalone system =
                new Standalone(new Program(command, settings, disk.resolveSibling("console.log")), home, port);
        system.restart();
        return system;
    }
}
