package org.fertcast.system.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A process of {@code fertcast up}, the command that runs all four services in one program. */
public record Standalone(Program program, Path home, int port) implements AutoCloseable {
    /**
     * The environment variables that make the launcher script {@code fertcast} skip its own build, and run the jars
     * that Maven has just packaged.
     */
    public static final Map<String, String> PACKAGED = Map.of("FERTCAST_NO_BUILD", "1");

    public static final String SCRIPT = Workspace.ROOT.resolve("fertcast").toString();

    private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m";

    /** Starts {@code fertcast up} with a new, empty folder for its stored data, and waits until it is ready. */
    public static Standalone start(String name, Map<String, String> settings, String... paths) {
        Map<String, String> environment = new HashMap<>(PACKAGED);
        environment.putAll(settings);
        return start(SCRIPT, Workspace.folder(name), environment, paths);
    }

    /**
     * Starts {@code fertcast up} with the given copy of the launcher script. The program keeps its data and its log
     * under {@code folder}.
     */
    public static Standalone start(String script, Path folder, Map<String, String> settings, String... paths) {
        Path home = folder.resolve("my home");
        int port = TestPorts.free();
        List<String> command =
                new ArrayList<>(List.of(script, "up", "--home", home.toString(), "--port", Integer.toString(port)));
        command.addAll(List.of(paths));
        Map<String, String> environment = new HashMap<>(Map.of("JAVA_OPTS", QUICK_START));
        environment.putAll(settings);
        Standalone standalone =
                new Standalone(new Program(command, environment, folder.resolve("console.log")), home, port);
        standalone.restart();
        return standalone;
    }

    /** Runs a command of the command line to its end. */
    public static Program.Result command(String... arguments) {
        Map<String, String> environment = new HashMap<>(PACKAGED);
        environment.put("JAVA_OPTS", QUICK_START);
        return Program.run(
                environment,
                Stream.concat(Stream.of(SCRIPT), Stream.of(arguments)).toArray(String[]::new));
    }

    /** Restarts the program after a kill or a stop, and waits until it is ready. */
    public void restart() {
        program.start().awaitThat("readiness", () -> api().isReady());
    }

    public Api api() {
        return Api.at(port);
    }

    @Override
    public void close() {
        program.close();
    }
}
