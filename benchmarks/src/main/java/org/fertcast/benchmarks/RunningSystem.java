package org.fertcast.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.method.Methods;
import org.jspecify.annotations.Nullable;

/**
 * Starts {@code fertcast up} with a new data folder, and measures the time, memory and disk that the jobs for an upload
 * of data take. Memory is read from Linux's /proc.
 */
final class RunningSystem implements AutoCloseable {
    private static final double MEGABYTE = 1 << 20;

    /**
     * The time, memory and disk that it took to run all the jobs for one upload of data. Times are in seconds, and
     * those of the jobs' progress count from the start of the upload.
     *
     * @param preferred when every population had a forecast from its last observed year by the default method
     * @param current when every population had such a forecast by every method
     * @param slowest the 95th percentile of the time to answer for a population's observations during the run
     * @param memory the peak, in MB, of the processes' proportional set sizes, PostgreSQL's included
     * @param disk the growth of Fertcast's data folder, in MB
     */
    record Cost(
            double preferred, double current, double done, double slowest, double memory, double disk, JsonNode run) {}

    final double startUp;
    final Client client = new Client();
    private final Path home;
    private final Bench bench;
    private final Map<String, String> environment;
    private Process process;

    RunningSystem(Bench bench, String name) throws IOException, InterruptedException {
        this(bench, name, Map.of());
    }

    RunningSystem(Bench bench, String name, Map<String, String> environment) throws IOException, InterruptedException {
        this.bench = bench;
        this.environment = environment;
        home = bench.scratch().resolve(name);
        // The system is given a tiny file, because with no file it would load and run the whole simulated dataset.
        Path seed = Files.write(
                bench.scratch().resolve(name + ".csv"),
                Stream.concat(
                                Stream.of("population,year,age,rate"),
                                IntStream.rangeClosed(15, 49).mapToObj(age -> "SIMULATED,2000," + age + ",0.05"))
                        .toList());
        Clock clock = new Clock();
        process = start(List.of(seed.toString()));
        startUp = clock.seconds();
    }

    /** Stops {@code fertcast up} if it is running, and starts it again on the same data folder with no file to load. */
    void restart() throws IOException, InterruptedException {
        close();
        process = start(List.of());
    }

    private Process start(List<String> files) throws IOException, InterruptedException {
        List<String> arguments =
                new ArrayList<>(List.of("up", "--home", home.toString(), "--port", Integer.toString(client.port)));
        arguments.addAll(files);
        ProcessBuilder up = bench.fertcast(arguments.toArray(String[]::new));
        up.environment().putAll(environment);
        Process started = up.start();
        client.awaitReady(started);
        return started;
    }

    Cost run(List<Path> files) throws IOException, InterruptedException {
        return run(files, null);
    }

    Cost run(List<Path> files, @Nullable String dataset) throws IOException, InterruptedException {
        double diskBefore = disk();
        Clock clock = new Clock();
        String release = client.upload(files, dataset);
        JsonNode populations = client.json("/api/releases/" + release).get("populations");
        String preferredMethod = Methods.preferred().id();
        List<Double> answers = new ArrayList<>();
        double preferred = Double.NaN;
        double current = Double.NaN;
        double memory = 0;
        while (true) {
            Thread.sleep(1000);
            JsonNode run = client.json("/api/runs/" + release);
            double now = clock.seconds();
            memory = Math.max(memory, memory());
            if (Double.isNaN(current)) {
                JsonNode jobs = client.json("/api/runs/" + release + "/jobs?kind=current");
                if (Set.copyOf(jobs.findValuesAsText("population")).size() == populations.size()) {
                    Set<String> waiting = jobs.findParents("state").stream()
                            .filter(job -> job.get("state").asText().equals("pending"))
                            .map(job -> job.get("subject").asText())
                            .collect(Collectors.toSet());
                    preferred = Double.isNaN(preferred) && !waiting.contains(preferredMethod) ? now : preferred;
                    current = waiting.isEmpty() ? now : current;
                }
            }
            Clock answer = new Clock();
            client.text("/api/observations?year=2000&release=" + release + "&population="
                    + populations
                            .get(answers.size() % populations.size())
                            .get("code")
                            .asText());
            answers.add(answer.seconds());
            if (run.get("state").asText().equals("done")) {
                Collections.sort(answers);
                return new Cost(
                        preferred,
                        current,
                        now,
                        answers.get((int) (0.95 * (answers.size() - 1))),
                        memory,
                        disk() - diskBefore,
                        run);
            }
        }
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }

    /** Returns the memory that the system and its PostgreSQL processes use, as proportional set size in MB. */
    double memory() throws IOException {
        Set<Long> pids = new HashSet<>(List.of(process.pid()));
        ProcessHandle.of(Long.parseLong(Files.readAllLines(home.resolve("postgres/postmaster.pid"))
                        .get(0)))
                .ifPresent(server -> {
                    pids.add(server.pid());
                    server.descendants().forEach(child -> pids.add(child.pid()));
                });
        return pids.stream().mapToLong(RunningSystem::kilobytes).sum() / 1024.0;
    }

    private static long kilobytes(long pid) {
        try (Stream<String> lines = Files.lines(Path.of("/proc/" + pid + "/smaps_rollup"))) {
            return lines.filter(line -> line.startsWith("Pss:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException | UncheckedIOException ended) {
            return 0;
        }
    }

    /**
     * Returns the disk space that Fertcast's data folder takes, in MB. It asks du, since Kafka's indexes are sparse
     * files.
     */
    double disk() throws IOException {
        Process du = new ProcessBuilder("du", "-sk", home.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return Long.parseLong(new String(du.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                        .replaceFirst("(?s)\\s.*", ""))
                * 1024
                / MEGABYTE;
    }
}
