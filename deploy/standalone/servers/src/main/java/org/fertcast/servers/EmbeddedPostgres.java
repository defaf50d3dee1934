package org.fertcast.servers;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A PostgreSQL server that runs as a child process, listens on loopback and has a generated password. The caller must
 * have locked Fertcast's data folder with {@link Home#open}, so that no other instance uses the same files.
 */
public final class EmbeddedPostgres implements Server {
    public static final String USER = "fertcast";

    private static final String PATIENCE_SECONDS = "300";
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Path home;
    private final Path data;
    private final Path passwordFile;
    private final Path log;
    private final int port = Ports.free();
    private @Nullable Process watchdog;

    /** Creates a server, not yet started, that keeps its data in {@code postgres} under the given folder. */
    public EmbeddedPostgres(Path home) {
        this.home = home.toAbsolutePath();
        this.data = this.home.resolve("postgres");
        this.passwordFile = this.home.resolve("postgres-password");
        this.log = this.home.resolve("logs").resolve("postgres.log");
    }

    /** Returns the value for {@code fertcast.db.url}. With the prefix {@code jdbc:} it is the JDBC URL. */
    public String url() {
        return url(Integer.toString(port));
    }

    private static String url(String port) {
        return "postgresql://" + Ports.LOOPBACK + ":" + port + "/postgres";
    }

    /**
     * Returns the URL of the PostgreSQL server that is running on this database's files, whichever process started it,
     * or empty if none is running.
     */
    Optional<String> runningUrl() throws IOException {
        // The fourth line of postmaster.pid holds the port.
        List<String> status = isRunning() ? Files.readAllLines(data.resolve("postmaster.pid")) : List.of();
        return status.size() > 3 ? Optional.of(url(status.get(3).strip())) : Optional.empty();
    }

    /** Returns the password of {@link #USER}. It is generated on first use, in a file that only its owner can read. */
    public synchronized String password() {
        try {
            if (!Files.exists(passwordFile)) {
                createPassword();
            }
            return Files.readString(passwordFile).strip();
        } catch (IOException e) {
            throw new StartupException("Cannot use the database's password file " + passwordFile + ": " + e, e);
        }
    }

    @Override
    public synchronized void start() {
        if (watchdog != null) {
            return;
        }
        try {
            Files.createDirectories(home.resolve("logs"));
            PostgresPrograms programs = programs();
            if (!Files.exists(data)) {
                initialise(programs);
            }
            stopOrphan(programs);
            configure();
            Files.deleteIfExists(log);
            watchdog = watch(programs);
            programs.run("pg_ctl", "start", "-D", data.toString(), "-l", log.toString(), "-s", "-t", PATIENCE_SECONDS);
        } catch (IOException e) {
            dismissWatchdog();
            throw new StartupException("PostgreSQL did not start: " + e.getMessage() + "\nIts log is " + log, e);
        }
    }

    @Override
    public void stop() {
        shutDown("fast");
    }

    /** Stops the server with no checkpoint, as a crash does. The next start recovers from the write-ahead log. */
    public void crash() {
        shutDown("immediate");
    }

    private synchronized void shutDown(String mode) {
        if (watchdog == null) {
            return;
        }
        try {
            if (isRunning()) {
                programs().run("pg_ctl", "stop", "-D", data.toString(), "-m", mode, "-t", PATIENCE_SECONDS);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            dismissWatchdog();
        }
    }

    private PostgresPrograms programs() throws IOException {
        return PostgresPrograms.in(home.resolve("programs"));
    }

    private void createPassword() throws IOException {
        if (Files.exists(data)) {
            throw new StartupException("The database's password file " + passwordFile
                    + " is missing. Put it back from a backup, or start with a new --home.");
        }
        byte[] secret = new byte[24];
        RANDOM.nextBytes(secret);
        Files.createDirectories(home);
        Path draft = Files.createFile(Folders.draftOf(passwordFile), Folders.rights("rw-------"));
        Files.writeString(draft, HexFormat.of().formatHex(secret), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, passwordFile);
    }

    private void initialise(PostgresPrograms programs) throws IOException {
        if (password().isEmpty()) {
            throw new StartupException("The database's password file " + passwordFile + " is empty. Delete it.");
        }
        Path draft = Folders.draftOf(data);
        programs.run(
                "initdb",
                "--pgdata=" + draft,
                "--username=" + USER,
                "--pwfile=" + passwordFile,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--data-checksums");
        Files.writeString(
                draft.resolve("postgresql.conf"),
                "include 'fertcast.conf'\n",
                StandardOpenOption.APPEND,
                StandardOpenOption.SYNC);
        Files.move(draft, data);
    }

    private void configure() throws IOException {
        try (InputStream fixed = Objects.requireNonNull(EmbeddedPostgres.class.getResourceAsStream("postgres.conf"))) {
            String settings = new String(fixed.readAllBytes(), StandardCharsets.UTF_8);
            Files.writeString(
                    data.resolve("fertcast.conf"),
                    settings + syncMethod(System.getProperty("os.name")) + "port = " + port + "\n");
        }
    }

    /**
     * Returns the setting that makes commits durable on macOS, where a plain fsync leaves data in the drive's cache.
     * Other systems get no setting: Linux refuses it, and does not need it.
     */
    static String syncMethod(String system) {
        return system.startsWith("Mac") ? "wal_sync_method = fsync_writethrough\n" : "";
    }

    /** Stops a server that outlived a killed Fertcast. An unrelated process with the server's old id is left alone. */
    private void stopOrphan(PostgresPrograms programs) throws IOException {
        if (isRunning()) {
            try {
                programs.run("pg_ctl", "stop", "-D", data.toString(), "-m", "fast", "-t", PATIENCE_SECONDS);
            } catch (IOException e) {
                if (isRunning()) {
                    throw e;
                }
            }
        }
        if (recordedProcess().isPresent()) {
            Files.deleteIfExists(data.resolve("postmaster.pid"));
        }
    }

    private boolean isRunning() {
        return recordedProcess()
                .flatMap(process -> process.info().commandLine())
                .filter(command -> command.endsWith("postgres -D " + data))
                .isPresent();
    }

    private Optional<ProcessHandle> recordedProcess() {
        try {
            return ProcessHandle.of(Long.parseLong(Files.readString(data.resolve("postmaster.pid"))
                    .lines()
                    .findFirst()
                    .orElse("")));
        } catch (IOException | NumberFormatException absentOrCutShort) {
            return Optional.empty();
        }
    }

    /**
     * Starts a watchdog shell that stops the server when the shell's input closes, which happens however this process
     * dies.
     */
    private Process watch(PostgresPrograms programs) throws IOException {
        List<String> command = new ArrayList<>(
                List.of("/bin/sh", "-c", "trap '' HUP INT TERM; read -r _; exec \"$@\"", "fertcast-watchdog"));
        command.addAll(programs.command("pg_ctl", "stop", "-D", data.toString(), "-m", "fast"));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(Redirect.DISCARD)
                .start();
    }

    private void dismissWatchdog() {
        if (watchdog != null) {
            watchdog.toHandle().destroyForcibly();
            watchdog = null;
        }
    }
}
