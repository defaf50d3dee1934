package org.fertcast.system.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** A process that a test owns. It can be killed and started again, and does not outlive the tests. */
public final class Program implements AutoCloseable {
    /** How long a test waits for anything. It is generous, as it only matters when something is broken. */
    public static final Duration PATIENCE = Duration.ofMinutes(8);

    private static final Set<Program> RUNNING = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(Program::closeAll));
    }

    private final ProcessBuilder builder;
    private final Path log;
    private volatile Process process;

    /**
     * Prepares a program without starting it. Its output goes to the log, and it inherits none of Fertcast's settings.
     */
    public Program(List<String> command, Map<String, String> environment, Path log) {
        this.log = log;
        builder = new ProcessBuilder(command)
                .directory(log.getParent().toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(log.toFile()));
        builder.environment().keySet().removeIf(name -> name.matches("(FERTCAST|KAFKA|QUARKUS)_.*"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
    }

    private static void closeAll() {
        RUNNING.forEach(program -> program.process.destroy());
        RUNNING.forEach(Program::close);
    }

    /** Runs a command to its end. */
    public static Result run(Map<String, String> environment, String... command) {
        try {
            Path folder = Files.createDirectories(Workspace.ROOT.resolve("system-tests/target/work/commands"));
            Program program = new Program(List.of(command), environment, Files.createTempFile(folder, "", ".err"));
            Path out = Files.createTempFile(folder, "", ".out");
            program.builder
                    .redirectError(program.log.toFile())
                    .redirectErrorStream(false)
                    .redirectOutput(out.toFile());
            return new Result(program.start().awaitExit(), Files.readString(out), program.log());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Result run(String... command) {
        return run(Map.of(), command);
    }

    /** The exit status, standard output and standard error of a command. */
    public record Result(int status, String out, String err) {
        /** Checks that the command succeeded, and returns its standard output. */
        public String checked() {
            assertThat(status).as("exit status after%n%s%s", out, err).isZero();
            return out;
        }
    }

    public Program start() {
        try {
            process = builder.start();
            RUNNING.add(this);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for a condition. Fails at once, with the log, if the program ends first. */
    public void awaitThat(String what, Callable<Boolean> condition) {
        await(what + " (see " + log + ")")
                .atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(250))
                .until(() -> {
                    if (!isAlive()) {
                        throw new AssertionError("Ended before " + what + ":\n" + log());
                    }
                    return condition.call();
                });
    }

    /** Sends SIGKILL. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    /** Sends a signal by its name, such as STOP or CONT. */
    public void signal(String name) {
        run("sh", "-c", "kill -" + name + " " + process.pid()).checked();
    }

    /** Sends SIGTERM, and returns the exit status. */
    public int stop() {
        process.destroy();
        return awaitExit();
    }

    public int awaitExit() {
        return awaitExit(PATIENCE);
    }

    public int awaitExit(Duration patience) {
        await("the end of " + builder.command())
                .atMost(patience)
                .pollDelay(Duration.ZERO)
                .until(() -> !isAlive());
        RUNNING.remove(this);
        return process.exitValue();
    }

    public boolean isAlive() {
        return process != null && process.isAlive();
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    /** Returns all that the program has printed, across all its restarts. */
    public String log() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Asks the program to stop, and kills it if it does not. */
    @Override
    public void close() {
        if (isAlive()) {
            process.destroy();
            process.onExit()
                    .completeOnTimeout(process, 30, TimeUnit.SECONDS)
                    .join()
                    .destroyForcibly();
        }
        RUNNING.remove(this);
    }
}
