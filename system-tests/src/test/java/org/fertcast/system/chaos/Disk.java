package org.fertcast.system.chaos;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.fertcast.servers.Folders;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Workspace;

/**
 * One server's disk, which can fill or be lost. It is a file system in memory, mounted in a Linux namespace that a
 * sleeping process keeps open, so that it needs no privilege and outlives the server's restarts.
 */
final class Disk implements AutoCloseable {
    private static final String FULL = "No space left on device";

    /** How long a full disk waits for the server to need room. */
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final Path mount;
    private final Program keeper;

    Disk(Path folder) throws IOException {
        mount = Files.createDirectories(folder.resolve("disk"));
        String script = "mount -t tmpfs -o size=900m tmpfs \"$0\" && echo mounted && exec sleep infinity";
        keeper = new Program(
                        List.of(Workspace.tool("unshare"), "-rm", "sh", "-c", script, mount.toString()),
                        Map.of(),
                        folder.resolve("disk.log"))
                .start();
        keeper.awaitThat("the disk", () -> keeper.log().contains("mounted"));
    }

    /** Returns the start of a command line whose program sees this disk. */
    List<String> launcher() {
        String keeperId = Long.toString(keeper.handle().pid());
        return List.of(Workspace.tool("nsenter"), "-t", keeperId, "-U", "-m", "--preserve-credentials");
    }

    /** Returns the server's data folder, as a program sees it that was started through {@link #launcher}. */
    Path data() {
        return mount.resolve("data");
    }

    /** Returns the server's data folder, as the test sees it. */
    Path seenData() {
        return Path.of("/proc/" + keeper.handle().pid() + "/root" + data());
    }

    void wipe() throws IOException {
        Folders.delete(seenData());
    }

    /**
     * Keeps the disk full until the server has logged a lack of room or has ended, and for the given time after that. Returns
     * whether the server did lack room.
     */
    boolean fill(Program server, Duration length) throws IOException, InterruptedException {
        int logged = server.log().length();
        Path ballast = seenData().resolveSibling("ballast");
        boolean lacked = false;
        try (OutputStream file = Files.newOutputStream(ballast, StandardOpenOption.CREATE_NEW)) {
            for (Instant end = Instant.now().plus(PATIENCE); Instant.now().isBefore(end); Thread.sleep(500)) {
                takeAllRoom(file);
                if (!lacked && (!server.isAlive() || server.log().indexOf(FULL, logged) >= 0)) {
                    lacked = true;
                    end = Instant.now().plus(length);
                }
            }
        } finally {
            Files.delete(ballast);
        }
        return lacked;
    }

    private static void takeAllRoom(OutputStream file) throws IOException {
        byte[] block = new byte[1 << 20];
        try {
            while (true) {
                file.write(block);
            }
        } catch (IOException e) {
            if (!String.valueOf(e.getMessage()).contains(FULL)) {
                throw e;
            }
        }
    }

    @Override
    public void close() {
        keeper.close();
    }
}
